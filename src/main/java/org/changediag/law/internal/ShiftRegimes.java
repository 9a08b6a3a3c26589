package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;

/**
 * Gaussian regimes that differ in their means alone. For whitened z and a whitened shift d, the log likelihood ratio is
 * d z - |d|^2 / 2, which costs O(1) for a cause that moves one sensor.
 */
final class ShiftRegimes implements Regimes {
    private final int count;
    private final int dimension;
    private final UnaryOperator<double[]> whiten;

    /** The nonzero entries of regime i's shift lie from start[i] up to start[i + 1]. */
    private final int[] start;

    private final int[] owners;
    private final int[] columns;
    private final double[] shifts;

    /** Minus half the squared length of each shift; negative infinity in the padding. */
    private final double[] offsets;

    /** The shifts as one row a column and then the offsets, or empty where the sparse form is faster. */
    private final double[] dense;

    /** With one column, the padded shifts. */
    private final double[] slopes;

    ShiftRegimes(List<Law> laws) {
        count = laws.size();
        dimension = laws.get(0).outcomes().size();
        whiten = whitener(laws.get(0));
        double[][] full = laws.stream().map(law -> whiten.apply(mean(law))).toArray(double[][]::new);
        start = new int[count + 1];
        offsets = new double[Kernels.padded(count)];
        Arrays.fill(offsets, Double.NEGATIVE_INFINITY);
        IntStream.Builder nonzero = IntStream.builder();
        for (int i = 0; i < count; i++) {
            start[i + 1] = start[i];
            offsets[i] = -0.5 * Kernels.BEST.dot(full[i], full[i], dimension);
            for (int k = 0; k < dimension; k++) {
                if (full[i][k] != 0) {
                    nonzero.add(k);
                    start[i + 1]++;
                }
            }
        }
        columns = nonzero.build().toArray();
        owners = new int[columns.length];
        shifts = new double[columns.length];
        boolean sparse = dimension > 4 && 6L * columns.length < (long) dimension * count;
        dense = new double[sparse ? 0 : (dimension + 1) * offsets.length];
        for (int i = 0; i < count; i++) {
            for (int at = start[i]; at < start[i + 1]; at++) {
                owners[at] = i;
                shifts[at] = full[i][columns[at]];
                if (!sparse) {
                    dense[columns[at] * offsets.length + i] = shifts[at];
                }
            }
        }
        if (!sparse) {
            System.arraycopy(offsets, 0, dense, dimension * offsets.length, offsets.length);
        }
        slopes = Arrays.copyOf(dense, dimension == 1 ? offsets.length : 0);
    }

    static boolean fits(List<Law> laws) {
        if (laws.get(0) instanceof Gaussian first) {
            double[] sd = first.sd();
            return laws.stream().allMatch(law -> law instanceof Gaussian other && Arrays.equals(sd, other.sd()));
        }
        if (laws.get(0) instanceof CorrelatedGaussian first) {
            double[][] covariance = first.covariance();
            return laws.stream()
                    .allMatch(law -> law instanceof CorrelatedGaussian other
                            && Arrays.deepEquals(covariance, other.covariance()));
        }
        return false;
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
                double z = (observation[k] - mean[k]) / sd[k];
                white[k] = Math.abs(z) > Gaussian.WILDEST ? Math.copySign(Gaussian.WILDEST, z) : z;
            }
            return white;
        };
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        double[] white = whiten.apply(observation);
        if (dimension == 1 && out.length == offsets.length) {
            Kernels.BEST.affine(white[0], slopes, offsets, out);
        } else {
            logRatios(white, out);
        }
    }

    private void logRatios(double[] white, double[] out) {
        System.arraycopy(offsets, 0, out, 0, count);
        for (int at = 0; at < shifts.length; at++) {
            out[owners[at]] += shifts[at] * white[columns[at]];
        }
    }

    private void addShift(int regime, double[] white) {
        for (int at = start[regime]; at < start[regime + 1]; at++) {
            white[columns[at]] += shifts[at];
        }
    }

    @Override
    public Source source(RandomStream random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] white = new double[dimension + 1];
        white[dimension] = 1;
        double[] likelihoods = new double[offsets.length];
        // Short shifts can neither overflow nor underflow the exponential, and so need no search for the largest ratio.
        boolean mild = Arrays.stream(offsets, 0, count).allMatch(offset -> offset > -18);
        return regime -> {
            for (int k = 0; k < dimension; k++) {
                white[k] = normal.sample();
            }
            addShift(regime, white);
            if (dimension == 1) {
                Kernels.BEST.affine(white[0], slopes, offsets, likelihoods);
            } else if (dense.length > 0) {
                Kernels.BEST.combine(white, dimension + 1, dense, likelihoods);
            } else {
                Arrays.fill(likelihoods, count, likelihoods.length, Double.NEGATIVE_INFINITY);
                logRatios(white, likelihoods);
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
        return 10 + 3.0 * dimension + count + (dense.length > 0 ? 0.15 * dense.length : columns.length);
    }
}
