package org.changediag.model;

import org.changediag.model.internal.StreamFilter;

/**
 * The posterior of one stream of real observations. It copes with values at which every density underflows, and a
 * regime can come back however unlikely it has become. Mutable, and for one thread.
 */
public final class Filter {
    private final StreamFilter filter;

    private Filter(Problem problem) {
        filter = new StreamFilter(problem);
    }

    /** A filter that has seen nothing yet. */
    public static Filter of(Problem problem) {
        return new Filter(problem);
    }

    /**
     * Takes in an observation, with one number a column, and returns {@link #posterior()}. A symbol is given as its
     * index from 0. NaN marks a missing value: the other columns still count, and the prior moves on.
     *
     * @throws org.changediag.InvalidInputException if no regime allows the observation; the filter can then go on as if
     *     it had not been offered
     */
    public Posterior update(double... observation) {
        filter.update(observation);
        return posterior();
    }

    /** A view of the posterior, which changes with each observation. */
    public Posterior posterior() {
        return filter.posterior();
    }
}
