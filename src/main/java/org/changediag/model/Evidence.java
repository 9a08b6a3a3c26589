package org.changediag.model;

import java.io.Serializable;

/**
 * Turns a stream's observations into a log likelihood for each hidden state. In a plain model the states are the
 * regimes 0 to M. A problem's laws are one kind of evidence, and a classifier learnt from recordings is another.
 *
 * <p>Evidence is immutable: all that it knows of a stream is in that stream's memory. Write your own as a public record
 * of plain data, and a model or policy that uses it can be saved and loaded.
 */
@FunctionalInterface
public interface Evidence extends Serializable {
    /**
     * Weighs one observation, and moves the memory on.
     *
     * @param observation one number a column, where NaN is a missing value; it must not be changed or kept
     * @param logLikelihoods receives one number a state, up to a constant common to all, and never NaN
     */
    void weigh(double[] observation, double[] memory, double[] logLikelihoods);

    /** The memory of a stream that has seen nothing. Its length never changes. */
    default double[] newMemory() {
        return new double[0];
    }

    /** How much each column has lately spoken for a state, or an empty array where that is not known. */
    default double[] blame(double[] memory, int state) {
        return new double[0];
    }
}
