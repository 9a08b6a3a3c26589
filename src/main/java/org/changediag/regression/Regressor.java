package org.changediag.regression;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A way to fit targets to features. {@link Regressors} makes the built-in ones. */
@FunctionalInterface
public interface Regressor extends Serializable {
    /** Fits weighted rows, of which there is at least one. The same arguments must give the same fit. */
    Fit fit(double[][] features, double[] targets, double[] weights, long seed);

    /**
     * The form that the solvers call. Override it to fit by cause, or to start from the previous fit. The newest rows
     * come first.
     *
     * @param causes for each row, the cause that stopping would declare, from 1 to M
     * @param previous what this regressor returned for the same features at the sweep before, or at the stage after;
     *     null for the first fit
     */
    default Fit fit(
            double[][] features, int[] causes, double[] targets, double[] weights, @Nullable Fit previous, long seed) {
        return fit(features, targets, weights, seed);
    }

    /** The most rows of so many features that one fit is given. The default number of paths grows in proportion. */
    default int mostRows(int features) {
        return 100_000;
    }
}
