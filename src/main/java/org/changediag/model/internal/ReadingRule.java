package org.changediag.model.internal;

import java.io.Serializable;

/** The half of a rule that chooses what to read. It is immutable, and a function of the stage and the posterior. */
@FunctionalInterface
public interface ReadingRule extends Serializable {
    /** The columns of the next row, numbered from 0, in rising order. Nobody may change the array. */
    int[] read(PosteriorState posterior);

    /** A rough cost of one choice, in nanoseconds, from which default numbers of paths follow. */
    default double work() {
        return 60;
    }
}
