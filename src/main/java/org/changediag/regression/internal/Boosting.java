package org.changediag.regression.internal;

import org.changediag.internal.Checks;
import org.changediag.regression.Fit;
import org.changediag.regression.Regressor;
import smile.base.cart.Loss;
import smile.math.MathEx;
import smile.regression.GradientTreeBoost;

/** Smile's gradient boosting of small trees, on squared errors. */
public record Boosting(int trees) implements Regressor {
    private static final int DEPTH = 4;
    private static final int LEAVES = 8;
    private static final double SUBSAMPLE = 0.5;

    /** The sum of the trees' learning rates: more trees take smaller steps. */
    private static final double LEARNING = 6;

    public Boosting {
        Checks.between("trees", trees, 1, 10_000);
    }

    @Override
    public Fit fit(double[][] features, double[] targets, double[] weights, long seed) {
        TreeTraining training = new TreeTraining(features, targets, weights, seed);
        if (training.leaves() * SUBSAMPLE < 2) {
            return training.fit(training.meanTarget(), 0);
        }
        double rate = Math.min(1, LEARNING / trees);
        MathEx.setSeed(seed);
        GradientTreeBoost model = GradientTreeBoost.fit(
                TreeTraining.FORMULA,
                training.frame(),
                Loss.ls(),
                trees,
                DEPTH,
                LEAVES,
                TreeTraining.LEAF_ROWS,
                rate,
                SUBSAMPLE);
        return training.fit(training.meanTarget(), rate, model.trees());
    }
}
