package org.changediag.regression.internal;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;

/** Trains the network of a {@link NetworkFit} by Adam, on random batches of rows. It runs on one thread, so it repeats. */
final class NetworkTraining {
    private static final int BATCH = 256;

    /** The batches of one fit are enough for so many passes over the rows, up to a limit. */
    private static final int PASSES = 12, MOST_BATCHES = 1500;

    /** The first step size, which falls evenly to 0. */
    private static final double RATE = 0.01;

    /** Each step also shrinks the weights, by this multiple of the step size. */
    private static final double DECAY = 0.1;

    private final double[][] features;
    private final double[] rowWeights;
    private final RandomStream random;
    private final Whitening whitening;
    private final int size;
    private final int width;

    /** A padded row for each feature, and a last one for the biases. */
    private final double[] weights;

    private final double[] outputs;

    NetworkTraining(double[][] features, double[] rowWeights, int units, RandomStream random) {
        this.features = features;
        this.rowWeights = rowWeights;
        this.random = random;
        whitening = new Whitening(features);
        size = features[0].length;
        width = Kernels.padded(units + 1);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] white = new double[(size + 1) * width];
        Arrays.setAll(white, at -> at % width >= 1 && at % width <= units ? normal.sample() / Math.sqrt(size + 1) : 0);
        weights = whitening.rawWeights(white);
        outputs = new double[width];
    }

    /** Takes the weights of an earlier fit, if it has the same shape. */
    void startFrom(NetworkFit previous) {
        if (previous.biases().length == width && previous.weights().length == size * width) {
            System.arraycopy(previous.weights(), 0, weights, 0, size * width);
            System.arraycopy(previous.biases(), 0, weights, size * width, width);
            System.arraycopy(previous.outputs(), 0, outputs, 0, width);
        }
    }

    /** Fits what a linear fit leaves, on the rows from the first on. */
    NetworkFit run(LinearFit linear, double[] residuals, int first) {
        int rows = residuals.length - first;
        int batches = (int) Math.min(MOST_BATCHES, 1 + (long) PASSES * rows / BATCH);
        double scale =
                Math.sqrt(Arrays.stream(residuals).map(r -> r * r).average().orElseThrow());
        Adam hidden = new Adam(weights.length);
        Adam output = new Adam(width);
        Batch batch = new Batch();
        for (int number = 0; number < batches; number++) {
            Arrays.fill(batch.outputGradient, 0);
            for (int place = 0; place < BATCH; place++) {
                int row = first + random.nextInt(rows);
                batch.add(place, features[row], residuals[row], rowWeights[row]);
            }
            double rate = RATE * (batches - number) / batches;
            move(weights, whitening.rawWeights(hidden.direction(whitening.whiteGradient(batch.gradient()))), rate, 1);
            move(outputs, output.direction(batch.outputGradient), rate, scale);
        }
        return new NetworkFit(
                linear,
                Arrays.copyOf(weights, size * width),
                Arrays.copyOfRange(weights, size * width, weights.length),
                outputs);
    }

    private static void move(double[] values, double[] direction, double rate, double scale) {
        for (int k = 0; k < values.length; k++) {
            values[k] -= rate * (scale * direction[k] + DECAY * values[k]);
        }
    }

    /** The gradient of the weighted squared errors on some rows. */
    private final class Batch {
        final double[] outputGradient = new double[width];

        /** For each feature, and then for the constant 1, its value in each row. */
        private final double[][] columns = new double[size + 1][BATCH];

        /** For each row, the gradient for the input of each unit. */
        private final double[] slopes = new double[BATCH * width];

        private final double[] units = new double[width];

        void add(int place, double[] row, double target, double weight) {
            for (int k = 0; k < size; k++) {
                columns[k][place] = row[k];
            }
            columns[size][place] = 1;
            Kernels.BEST.combine(row, size, weights, units);
            units[0] += weights[size * width];
            for (int unit = 1; unit < width; unit++) {
                units[unit] = NetworkFit.positivePart(units[unit] + weights[size * width + unit]);
            }
            double error = weight * (Kernels.BEST.dot(units, outputs, width) - target);
            Kernels.BEST.addScaled(error, units, outputGradient, 0, width);
            slopes[place * width] = error * outputs[0];
            for (int unit = 1; unit < width; unit++) {
                slopes[place * width + unit] = error * outputs[unit] * Math.signum(units[unit]);
            }
        }

        double[] gradient() {
            return Whitening.product(columns, slopes);
        }
    }

    /** Kingma and Ba's running moments of a gradient, which give each weight a step of about 1 or less. */
    private static final class Adam {
        private static final double MEAN_MEMORY = 0.9, SQUARE_MEMORY = 0.99;

        private final double[] means;
        private final double[] squares;
        private double seen;

        Adam(int length) {
            means = new double[length];
            squares = new double[length];
        }

        double[] direction(double[] gradient) {
            seen = SQUARE_MEMORY * seen + (1 - SQUARE_MEMORY);
            double[] direction = new double[gradient.length];
            for (int k = 0; k < gradient.length; k++) {
                means[k] = MEAN_MEMORY * means[k] + (1 - MEAN_MEMORY) * gradient[k];
                squares[k] = SQUARE_MEMORY * squares[k] + (1 - SQUARE_MEMORY) * gradient[k] * gradient[k];
                direction[k] = means[k] / (Math.sqrt(squares[k] / seen) + Double.MIN_NORMAL);
            }
            return direction;
        }
    }
}
