package org.changediag.estimation.internal.learners;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.evidence.internal.ClassifierNetwork;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.internal.Series;

/** Trains a {@link ClassifierNetwork} by stochastic gradient descent on the log loss, with dropout and noise on its inputs. */
public final class NetworkLearner {
    private static final double FIRST_RATE = 0.008;
    private static final double INPUT_NOISE = 0.6;

    /** The share of the inputs and of the units that a step keeps.  */
    private static final double KEPT = 0.75;

    /** A step reads its masks and noise from tables, at one of so many offsets. */
    private static final int OFFSETS = 4096;

    /** A smaller gradient is not worth its update. */
    private static final double LEAST_GRADIENT = 1e-3;

    private final ClassifierNetwork network;
    private final RandomStream random;
    private final double[] gains;
    private final double[] masks;
    private final double[] noise;
    private final double[] inputs;

    private NetworkLearner(double[] gains, int classes, RandomStream random) {
        this.gains = gains;
        this.random = random;
        var gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        double[][] hidden = new double[FitSettings.UNITS][gains.length + 1];
        double[][] output = new double[classes][FitSettings.UNITS + 1];
        Arrays.stream(hidden).forEach(row -> Arrays.setAll(row, k -> 0.5 * gaussian.sample() / Math.sqrt(row.length)));
        Arrays.stream(output).forEach(row -> Arrays.setAll(row, k -> 0.1 * gaussian.sample()));
        network = new ClassifierNetwork(hidden, output);
        masks = random.doubles(OFFSETS + gains.length)
                .map(chance -> chance < KEPT ? 1 / KEPT : 0)
                .toArray();
        noise = gaussian.samples(masks.length).map(value -> INPUT_NOISE * value).toArray();
        inputs = new double[gains.length + 1];
        inputs[gains.length] = 1;
    }

    /**
     * Learns from some rows of a table of standardised features.
     *
     * @param gains by feature, its strength beside the noise; a network leans on the stronger ones
     */
    public static ClassifierNetwork learn(
            float[][] features, int[] labels, int classes, int[] rows, double[] gains, RandomStream random) {
        NetworkLearner learner = new NetworkLearner(gains, classes, random);
        int steps = FitSettings.NETWORK_STEPS;
        for (int step = 0; step < steps; step++) {
            int row = rows[random.nextInt(rows.length)];
            learner.step(features[row], labels[row], FIRST_RATE * (steps - step) / steps);
        }
        ClassifierNetwork network = learner.network;
        for (double[] row : network.hidden()) {
            Arrays.setAll(row, k -> Series.roundWithin(row[k] * (k < gains.length ? gains[k] : 1), 1));
        }
        Arrays.stream(network.output()).forEach(row -> Arrays.setAll(row, k -> Series.roundWithin(row[k], 1)));
        return network;
    }

    private void step(float[] features, int label, double rate) {
        int mask = random.nextInt(OFFSETS);
        int offset = random.nextInt(OFFSETS);
        for (int k = 0; k < features.length; k++) {
            inputs[k] = features[k] * gains[k] * masks[mask + k] + noise[offset + k];
        }
        int count = network.hidden().length;
        double[] units = new double[count + 1];

        for (int unit = 0; unit < count; unit++) {
            units[unit] = random.nextDouble() < KEPT ? network.activation(unit, inputs) / KEPT : 0;
        }
        units[count] = 1;
        double[] errors = network.softmax(units);
        errors[label] -= 1;
        double[] gradient = new double[count];
        for (int k = 0; k < network.output().length; k++) {
            if (Math.abs(errors[k]) > LEAST_GRADIENT) {
                Kernels.BEST.addScaled(errors[k], network.output()[k], gradient, 0, count);
                Kernels.BEST.addScaled(-rate * errors[k], units, network.output()[k], 0, units.length);
            }
        }
        for (int unit = 0; unit < count; unit++) {
            if (units[unit] > 0 && Math.abs(gradient[unit]) > LEAST_GRADIENT) {
                Kernels.BEST.addScaled(-rate * gradient[unit] / KEPT, inputs, network.hidden()[unit], 0, inputs.length);
            }
        }
    }
}
