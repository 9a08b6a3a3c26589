package org.changediag.law.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.internal.Weights.Entry;

/**
 * Gaussian regimes that differ in their means alone. For whitened z and a whitened shift d, the log likelihood ratio is
 * d z - |d|^2 / 2, which costs O(1) for a cause that moves one sensor.
 */
final class ShiftLikelihoods implements LikelihoodKernel {
    private final int count;
    private final int dimension;
    private final UnaryOperator<double[]> whiten;

    /** By regime, the columns in which its shift is not 0, and the shift in each. */
    private final int[][] columns;

    private final double[][] shifts;

    /** The columns that any regime shifts. No other needs to be drawn. */
    private final int[] moved;

    /** Minus half the squared length of each shift; negative infinity in the padding. */
    private final double[] offsets;

    private final Weights weights;

    /** With one column, the padded shifts. */
    private final double[] slopes;

    ShiftLikelihoods(List<Law> laws) {
        count = laws.size();
        dimension = laws.get(0).outcomes().size();
        whiten = whitener(laws.get(0));
        columns = new int[count][];
        shifts = new double[count][];
        offsets = new double[Kernels.padded(count)];
        slopes = new double[offsets.length];
        Arrays.fill(offsets, Double.NEGATIVE_INFINITY);
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] shift = whiten.apply(mean(laws.get(i)));
            columns[i] =
                    IntStream.range(0, dimension).filter(k -> shift[k] != 0).toArray();
            shifts[i] = Arrays.stream(columns[i]).mapToDouble(k -> shift[k]).toArray();
            offsets[i] = -0.5 * Kernels.BEST.dot(shift, shift, dimension);
            slopes[i] = shift[0];
            for (int k : columns[i]) {
                entries.add(new Entry(k, i, shift[k]));
            }
        }
        moved = entries.stream().mapToInt(Entry::row).distinct().sorted().toArray();
        weights = new Weights(dimension, entries, Arrays.copyOf(offsets, count));
    }

    static boolean fits(List<Law> laws) {
        if (laws.get(0) instanceof Gaussian first) {
            double[] sd = first.sd();
            return laws.stream().allMatch(law -> law instanceof Gaussian other && Arrays.equals(sd, other.sd()));
        }
        return laws.get(0) instanceof CorrelatedGaussian first
                && laws.stream()
                        .allMatch(law -> law instanceof CorrelatedGaussian other && other.hasCovarianceOf(first));
    }

    private static double[] mean(Law law) {
        return law instanceof Gaussian gaussian ? gaussian.mean() : ((CorrelatedGaussian) law).mean();
    }

    private static UnaryOperator<double[]> whitener(Law before) {
        if (before instanceof CorrelatedGaussian correlated) {
            return correlated::whiten;
        }
        double[] mean = mean(before);
        double[] sd = ((Gaussian) before).sd();
        return observation -> {
            double[] white = new double[mean.length];
            for (int k = 0; k < mean.length; k++) {
                white[k] = Gaussian.clipped((observation[k] - mean[k]) / sd[k]);
            }
            return white;
        };
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        logRatios(whiten.apply(observation), out);
    }

    private void logRatios(double[] white, double[] out) {
        if (out.length != offsets.length) {
            double[] padded = new double[offsets.length];
            logRatios(white, padded);
            System.arraycopy(padded, 0, out, 0, count);
        } else if (dimension == 1) {
            Kernels.BEST.affine(white[0], slopes, offsets, out);
        } else {
            weights.apply(white, weights.newScratch(), out);
        }
    }

    private void addShift(int regime, double[] white) {
        int[] own = columns[regime];
        for (int at = 0; at < own.length; at++) {
            white[own[at]] += shifts[regime][at];
        }
    }

    /** Columns that no cause moves need none. Where all move, a plain loop makes a step a fifth quicker. */
    private void drawNoise(ZigguratSampler.NormalizedGaussian normal, double[] white) {
        if (moved.length == white.length) {
            for (int k = 0; k < white.length; k++) {
                white[k] = normal.sample();
            }
        } else {
            for (int k : moved) {
                white[k] = normal.sample();
            }
        }
    }

    @Override
    public Sampler source(RandomStream random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] white = new double[dimension];
        double[] scratch = weights.newScratch();
        double[] likelihoods = new double[offsets.length];
        // Short shifts can neither overflow nor underflow the exponential, and so need no search for the largest ratio.
        boolean mild = Arrays.stream(offsets, 0, count).allMatch(offset -> offset > -18);
        return regime -> {
            if (dimension == 1) {
                Kernels.BEST.affine(normal.sample() + slopes[regime], slopes, offsets, likelihoods);
            } else {
                drawNoise(normal, white);
                addShift(regime, white);
                weights.apply(white, scratch, likelihoods);
            }
            Kernels.BEST.exp(likelihoods, mild ? 0 : Kernels.BEST.max(likelihoods), likelihoods);
            return likelihoods;
        };
    }

    @Override
    public double[] distancesFrom(int regime) {
        double[] centre = new double[dimension];
        addShift(regime, centre);
        double[] ratios = new double[count];
        logRatios(centre, ratios);
        // At a regime's own mean, the log ratio to another is half their squared distance; this distance is an eighth.
        return Arrays.stream(ratios)
                .map(ratio -> Math.max(0, (ratios[regime] - ratio) / 4))
                .toArray();
    }

    @Override
    public double work() {
        return 10 + 3.0 * moved.length + count + weights.work();
    }
}
