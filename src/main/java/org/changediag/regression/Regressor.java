package org.changediag.regression;

import java.io.Serializable;

/** A way to fit targets to features. {@link Regressors} makes the built-in ones. */
@FunctionalInterface
public interface Regressor extends Serializable {
    /** Fits weighted rows, of which there is at least one. The same arguments must give the same fit. */
    Fit fit(double[][] features, double[] targets, double[] weights, long seed);
}
