package org.changediag.regression.internal;

import org.changediag.internal.Checks;
import org.changediag.internal.NormalEquations;
import org.changediag.regression.Fit;
import org.changediag.regression.Regressor;

/** Least squares with a ridge penalty, which may be 0. The solvers feed it normal equations and store no rows. */
public record LeastSquares(double penalty) implements Regressor {
    public LeastSquares {
        Checks.nonNegative("penalty", penalty);
    }

    @Override
    public Fit fit(double[][] features, double[] targets, double[] weights, long seed) {
        NormalEquations equations = new NormalEquations(features[0].length, 0, 0);
        for (int row = 0; row < targets.length; row++) {
            equations.add(features[row], 0, targets[row], weights[row]);
        }
        return LinearFit.of(equations.solve(penalty, 0), 0);
    }
}
