package org.changediag.simulation.internal;

import org.changediag.model.internal.PosteriorFilter;
import org.changediag.model.internal.Prices;

/** The rows of one path after another, with their truth. The row at the change time is changed. */
interface PathSource {
    /** Begins a path with the next random numbers, and takes the filter back to stage 0. */
    void begin(PosteriorFilter filter);

    /** Gives the filter what an action sees of the next row. */
    void feed(PosteriorFilter filter, Action action);

    /** Whether there is no further row. */
    boolean ended();

    /** The true regime of the latest row. */
    int regime();

    /** The true cost of waiting at the latest row. */
    default double delayCost(Prices prices) {
        return prices.delay(regime());
    }

    /** The cost of ending with no alarm. */
    default double missCost(Prices prices) {
        return rowsLeftOut() * prices.delay(regime()) + prices.miss(regime());
    }

    /** How many faulty rows came after the last that this source holds. */
    default int rowsLeftOut() {
        return 0;
    }
}
