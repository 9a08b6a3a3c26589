package org.changediag.regression;

import org.changediag.regression.internal.Boosting;
import org.changediag.regression.internal.Forest;
import org.changediag.regression.internal.LeastSquares;
import org.changediag.regression.internal.Network;

/** The built-in regressors. */
public final class Regressors {
    private Regressors() {}

    /** Least squares. It copes with a singular design, and keeps no rows in memory. */
    public static Regressor leastSquares() {
        return new LeastSquares(0);
    }

    /** Ridge regression. The penalty on each coefficient is this share of its feature's sum of squares. */
    public static Regressor ridge(double penalty) {
        return new LeastSquares(penalty);
    }

    /** Least squares, and a neural network with one layer of this many hidden units on what that leaves. */
    public static Regressor neural(int units) {
        return new Network(units);
    }

    /** Gradient boosting with this many small trees. */
    public static Regressor boosting(int trees) {
        return new Boosting(trees);
    }

    /** A random forest of this many trees. */
    public static Regressor forest(int trees) {
        return new Forest(trees);
    }
}
