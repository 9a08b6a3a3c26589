package org.changediag.simulation;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.model.Problem;
import org.changediag.simulation.internal.ModelSource;
import org.jspecify.annotations.Nullable;

/** Streams of observations, with their truth. A source is immutable. */
@FunctionalInterface
public interface Source extends Serializable {
    /** The observations of a model's laws. Its costs, and how it would weigh them, play no part. */
    static Source of(Problem model) {
        return new ModelSource(model);
    }

    /** Begins a stream, which takes all its randomness from the given generator. */
    Observations open(UniformRandomProvider random);

    /** One stream, for one thread. */
    interface Observations {
        /**
         * The next observation, which need only hold until the one after it, or null where the stream has ended. A
         * change that has had no alarm by then is missed.
         */
        double @Nullable [] next();

        /** The true regime of the latest observation: 0 before the change, and then the cause from 1 to M. */
        int regime();
    }
}
