package org.changediag.regression.internal;

import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.regression.Fit;
import org.changediag.regression.Regressor;
import smile.regression.RandomForest;

/** Smile's random forest. Each split chooses among a third of the features. */
public record Forest(int trees) implements Regressor {
    private static final int DEPTH = 12;
    private static final int MOST_LEAVES = 64;

    public Forest {
        Checks.between("trees", trees, 1, 10_000);
    }

    @Override
    public Fit fit(double[][] features, double[] targets, double[] weights, long seed) {
        TreeTraining training = new TreeTraining(features, targets, weights, seed);
        if (training.leaves() < 2) {
            return training.fit(training.meanTarget(), 0);
        }
        RandomForest model = RandomForest.fit(
                TreeTraining.FORMULA,
                training.frame(),
                trees,
                (features[0].length + 2) / 3,
                DEPTH,
                Math.min(MOST_LEAVES, training.leaves()),
                TreeTraining.LEAF_ROWS,
                1,
                // Smile ignores a seed below 2.
                RandomStream.of(seed, "forest", 0).longs(2, Long.MAX_VALUE));
        return training.fit(0, 1.0 / trees, model.trees());
    }
}
