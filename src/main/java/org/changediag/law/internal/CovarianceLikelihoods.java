package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;

/**
 * Gaussian regimes with covariances of their own. Every log likelihood ratio is a quadratic form in the observation as
 * the first law whitens it, so one pass over the products of its columns weighs all regimes. Simulated rows are
 * weighed in single precision where that is safe, which halves the time and errs by about a millionth.
 */
final class CovarianceLikelihoods extends GeneralLikelihoods {
    /** So many draws from one regime are weighed at once. */
    private static final int BATCH = 4;

    /** Regimes beyond this number share their batches, so that a source stays small. */
    private static final int MOST_BATCHES = 64;

    /** Single precision is used while the terms of a log ratio sum to less than this in size. */
    private static final double LARGEST_SINGLE_SUM = 1e4;

    private final CorrelatedGaussian first;
    private final int width;

    /** A padded row for each product of two elements of the whitened observation, which ends with a 1. */
    private final double[] weights;

    /** The same in single precision, or empty where that would lose too much. */
    private final float[] singleWeights;

    /** By regime, the matrix that turns standard normal values and a last 1 into its whitened observation. */
    private final double[][] colourings;

    private CovarianceLikelihoods(List<Law> laws, int listed) {
        super(laws, listed);
        first = (CorrelatedGaussian) laws.get(0);
        colourings = new double[count][0];
        width = (count + 7) / 8 * 8;
        weights = new double[(dimension + 1) * (dimension + 2) / 2 * width];
        for (int i = 1; i < count; i++) {
            CorrelatedGaussian law = (CorrelatedGaussian) laws.get(i);
            colourings[i] = Arrays.stream(first.imagesOf(law))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            int at = i;
            for (double[] row : law.logRatioTo(first)) {
                for (double weight : row) {
                    weights[at] = weight;
                    at += width;
                }
            }
        }
        singleWeights = new float[largestSum() < LARGEST_SINGLE_SUM ? weights.length : 0];
        for (int at = 0; at < singleWeights.length; at++) {
            singleWeights[at] = (float) weights[at];
        }
    }

    /** A bound on the mean size of all the terms of any log ratio, under any regime. */
    private double largestSum() {
        double[] sizes = new double[dimension + 1];
        Arrays.fill(sizes, 1);
        for (double[] colouring : colourings) {
            for (int k = 0; k < dimension; k++) {
                double squares = 0;
                for (int at = k; at < colouring.length; at += Kernels.padded(dimension)) {
                    squares += colouring[at] * colouring[at];
                }
                sizes[k] = Math.max(sizes[k], Math.sqrt(squares));
            }
        }
        double[] sums = new double[width];
        for (int i = 0, at = 0; i <= dimension; i++) {
            for (int j = 0; j <= i; j++) {
                for (int regime = 0; regime < width; regime++) {
                    sums[regime] += Math.abs(weights[at++]) * sizes[i] * sizes[j];
                }
            }
        }
        return Kernels.BEST.max(sums);
    }

    /** Laws that are too far apart for this form, whose terms would cancel, are weighed one by one. */
    static LikelihoodKernel of(List<Law> laws, int listed) {
        CovarianceLikelihoods regimes = new CovarianceLikelihoods(laws, listed);
        return Arrays.stream(regimes.weights).allMatch(weight -> Math.abs(weight) < LARGEST_SUM)
                ? regimes
                : new GeneralLikelihoods(laws, listed);
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        double[] white = Arrays.copyOf(first.whiten(observation), dimension + 1);
        white[dimension] = 1;
        double[] products = new double[weights.length / width];
        for (int i = 0, at = 0; i < white.length; i++) {
            white[i] = Gaussian.clipped(white[i]);
            for (int j = 0; j <= i; j++) {
                products[at++] = white[i] * white[j];
            }
        }
        double[] ratios = new double[width];
        Kernels.BEST.combine(products, products.length, weights, ratios);
        System.arraycopy(ratios, 0, out, 0, count);
    }

    @Override
    public Sampler source(RandomStream random) {
        return singleWeights.length > 0 ? new Batches(random) : super.source(random);
    }

    /** The log ratios of some draws from one regime, of which the first {@code left} are not yet used. */
    private final class Batch {
        private final float[] ratios = new float[BATCH * width];
        private int regime;
        private long restarts;
        private int left;
    }

    private final class Batches implements Sampler {
        private final RandomStream random;
        private final ContinuousSampler normal;
        private final Batch[] batches =
                Stream.generate(Batch::new).limit(Math.min(count, MOST_BATCHES)).toArray(Batch[]::new);
        private final double[] standard = new double[dimension + 1];
        private final double[] coloured = new double[Kernels.padded(dimension)];
        private final double[] interleaved = new double[BATCH * (dimension + 1)];
        private final double[] products = new double[BATCH * (weights.length / width)];
        private final double[] likelihoods = new double[Kernels.padded(count)];

        Batches(RandomStream random) {
            this.random = random;
            normal = ZigguratSampler.NormalizedGaussian.of(random);
            standard[dimension] = 1;
            Arrays.fill(interleaved, 1);
        }

        @Override
        public double[] draw(int regime) {
            Batch batch = batches[regime % MOST_BATCHES];
            if (batch.left == 0 || batch.regime != regime || batch.restarts != random.restarts()) {
                fill(batch, regime);
            }
            batch.left--;
            for (int i = 0; i < count; i++) {
                likelihoods[i] = batch.ratios[batch.left * width + i];
            }
            return exponentiate(regime, likelihoods);
        }

        private void fill(Batch batch, int regime) {
            for (int draw = 0; draw < BATCH; draw++) {
                for (int k = 0; k < dimension; k++) {
                    standard[k] = normal.sample();
                }
                if (regime > 0) {
                    Kernels.BEST.combine(standard, standard.length, colourings[regime], coloured);
                }
                double[] white = regime > 0 ? coloured : standard;
                for (int k = 0; k < dimension; k++) {
                    interleaved[BATCH * k + draw] = white[k];
                }
            }
            Kernels.BEST.fourProducts(interleaved, products);
            Kernels.BEST.combineFour(products, singleWeights, batch.ratios);
            batch.regime = regime;
            batch.restarts = random.restarts();
            batch.left = BATCH;
        }
    }

    @Override
    public double work() {
        return 30 + 4.0 * dimension + count + 0.04 * weights.length;
    }
}
