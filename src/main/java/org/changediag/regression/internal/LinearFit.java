package org.changediag.regression.internal;

import org.changediag.internal.Kernels;
import org.changediag.regression.Fit;

/**
 * A linear function of the features.
 *
 * @param terms how many leading features have a further coefficient for each cause
 * @param byCause those coefficients, cause after cause
 */
public record LinearFit(double[] coefficients, int terms, double[] byCause) implements Fit {
    @Override
    public double predict(double[] features, int cheapestCause) {
        double sum = Kernels.BEST.dot(coefficients, features, coefficients.length);
        for (int k = 0, at = (cheapestCause - 1) * terms; k < terms; k++) {
            sum += byCause[at + k] * features[k];
        }
        return sum;
    }
}
