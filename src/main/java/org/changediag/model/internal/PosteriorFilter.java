package org.changediag.model.internal;

/** Keeps the posterior of one stream of observations. */
public interface PosteriorFilter {
    /** A view that changes with each observation. */
    PosteriorState posterior();

    /** Goes back to stage 0, and forgets the stream. */
    void restart();

    /** Takes in one number a column, where NaN is a missing value. */
    void update(double[] observation);
}
