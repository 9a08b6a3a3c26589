package org.changediag.regression;

import java.io.Serializable;

/** A fitted function of the features. It is immutable; as a public record of plain data it can be saved in a policy. */
@FunctionalInterface
public interface Fit extends Serializable {
    /**
     * The cost of going on less the cost of stopping, in units of the delay cost.
     *
     * @param features the basis's features, which may be followed by other numbers
     * @param cheapestCause the cause that stopping would declare, from 1 to M
     */
    double predict(double[] features, int cheapestCause);
}
