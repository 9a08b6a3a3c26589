package org.changediag.basis.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;

/**
 * A linear part, and random Fourier features cos(w x + b) of the coordinates x, which approximate a Gaussian kernel.
 *
 * @param waves for each feature, w and then b
 */
@SuppressWarnings("ArrayRecordComponent")
public record RandomFeatures(Coordinates coordinates, double[][] waves) implements Basis {
    /** The standard deviation of each element of w. */
    private static final double FREQUENCY = 2;

    public static RandomFeatures of(int count) {
        Checks.between("the number of random features", count, 1, 10_000);
        return drawn(count, Coordinates.plain(), 0);
    }

    private static RandomFeatures drawn(int count, Coordinates coordinates, long seed) {
        RandomStream random = RandomStream.of(seed, "random features", 0);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[][] waves = new double[count][coordinates.count() + 1];
        for (double[] wave : waves) {
            Arrays.setAll(wave, k -> k < wave.length - 1 ? FREQUENCY * normal.sample() : random.nextDouble(Math.PI));
        }
        return new RandomFeatures(coordinates, waves);
    }

    @Override
    public int size(Problem problem) {
        return 1 + coordinates.count() + waves.length;
    }

    @Override
    public int termsByCause(Problem problem) {
        return 1 + Coordinates.MAIN;
    }

    @Override
    public Basis adaptedTo(Problem problem, List<Posterior> sample, long seed) {
        return drawn(waves.length, Coordinates.spanning(sample).weighted(), seed);
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        double[] point = coordinates.of(posterior);
        int next = Coordinates.linear(point, features, offset);
        for (double[] wave : waves) {
            double phase = wave[point.length];
            for (int k = 0; k < point.length; k++) {
                phase += wave[k] * point[k];
            }
            features[next++] = Math.cos(phase);
        }
    }

    @Override
    public String toString() {
        return "RandomFeatures[count=" + waves.length + "]";
    }
}
