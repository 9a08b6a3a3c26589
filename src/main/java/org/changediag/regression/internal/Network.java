package org.changediag.regression.internal;

import java.util.Arrays;
import org.changediag.internal.Checks;
import org.changediag.internal.NormalEquations;
import org.changediag.internal.RandomStream;
import org.changediag.regression.Fit;
import org.changediag.regression.Regressor;
import org.jspecify.annotations.Nullable;

/**
 * Least squares, and then a small neural network on what that leaves. Costs are noisy enough to mislead a network, so the
 * newest rows are held out, and its output is shrunk to the share that they confirm.
 *
 * @param units the number of rectified hidden units
 */
public record Network(int units) implements Regressor {
    private static final int MOST_ROWS = 150_000;

    /** The most numbers in all the rows of one fit. */
    private static final int MOST_NUMBERS = 12_000_000;

    /** So many leading features have a linear coefficient for each cause. */
    private static final int TERMS_BY_CAUSE = 5;

    /** The linear part's ridge and the causes' own terms are held back by so many imaginary rows with target 0. */
    private static final double RIDGE_ROWS = 1, SHRINKAGE = 300;

    /** One row in so many is held out. */
    private static final int HELD_OUT = 6;

    public Network {
        Checks.between("units", units, 1, 1000);
    }

    @Override
    public int mostRows(int features) {
        return Math.min(MOST_ROWS, MOST_NUMBERS / features);
    }

    @Override
    public Fit fit(double[][] features, double[] targets, double[] weights, long seed) {
        int[] causes = new int[targets.length];
        Arrays.fill(causes, 1);
        return fit(features, causes, targets, weights, null, seed, 0);
    }

    @Override
    public Fit fit(
            double[][] features, int[] causes, double[] targets, double[] weights, @Nullable Fit previous, long seed) {
        return fit(features, causes, targets, weights, previous, seed, Math.min(TERMS_BY_CAUSE, features[0].length));
    }

    private NetworkFit fit(
            double[][] features,
            int[] causes,
            double[] targets,
            double[] weights,
            @Nullable Fit previous,
            long seed,
            int terms) {
        int size = features[0].length;
        NormalEquations equations =
                new NormalEquations(size, terms, Arrays.stream(causes).max().orElseThrow());
        for (int row = 0; row < targets.length; row++) {
            equations.add(features[row], causes[row] - 1, targets[row], weights[row]);
        }
        LinearFit linear = LinearFit.of(equations.solve(RIDGE_ROWS / targets.length, SHRINKAGE), terms);
        double[] residuals = new double[targets.length];
        Arrays.setAll(residuals, row -> targets[row] - linear.predict(features[row], causes[row]));

        int heldOut = targets.length / HELD_OUT;
        NetworkTraining training = new NetworkTraining(features, weights, units, RandomStream.of(seed, "network", 0));
        if (previous instanceof NetworkFit start) {
            training.startFrom(start);
        }
        NetworkFit fit = training.run(linear, residuals, heldOut);
        double products = 0;
        double squares = 0;
        for (int row = 0; row < heldOut; row++) {
            double output = fit.network(features[row]);
            products += weights[row] * output * residuals[row];
            squares += weights[row] * output * output;
        }
        double share = products > 0 ? Math.min(1, products / squares) : 0;
        double[] outputs =
                Arrays.stream(fit.outputs()).map(output -> share * output).toArray();
        return new NetworkFit(linear, fit.weights(), fit.biases(), outputs);
    }
}
