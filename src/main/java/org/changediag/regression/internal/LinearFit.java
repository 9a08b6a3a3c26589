package org.changediag.regression.internal;

import org.changediag.internal.Kernels;
import org.changediag.internal.NormalEquations;
import org.changediag.regression.Fit;

/**
 * A linear function of the features.
 *
 * @param terms how many leading features have a further coefficient for each cause
 * @param byCause those coefficients, cause after cause
 */
public record LinearFit(double[] coefficients, int terms, double[] byCause) implements Fit {
    /** The fit of a solution whose groups are the causes. */
    public static LinearFit of(NormalEquations.Solution solution, int terms) {
        return new LinearFit(solution.shared(), terms, solution.byGroup());
    }

    @Override
    public double predict(double[] features, int cheapestCause) {
        double sum = Kernels.BEST.dot(coefficients, features, coefficients.length);
        // A cause beyond those that the rows named has no terms of its own.
        for (int k = 0, at = (cheapestCause - 1) * terms; k < terms && at < byCause.length; k++) {
            sum += byCause[at + k] * features[k];
        }
        return sum;
    }
}
