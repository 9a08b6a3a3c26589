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
 * the first law whitens it, so one pass over the products of its columns weighs all regimes.
 */
final class CovarianceLikelihoods extends GeneralLikelihoods {
    /** So many draws from one regime are weighed at once. */
    private static final int BATCH = 4;

    /** Regimes beyond this number share their batches, so that a source stays small. */
    private static final int MOST_BATCHES = 64;

    private final CorrelatedGaussian first;
    private final int width;

    /** A padded row for each product of two elements of the whitened observation, which ends with a 1. */
    private final double[] weights;

    /** By regime, the matrix that turns standard normal values and a last 1 into its whitened observation. */
    private final double[][] colourings;

    private CovarianceLikelihoods(List<Law> laws, int listed) {
        super(laws, listed);
        first = (CorrelatedGaussian) laws.get(0);
        colourings = new double[count][0];
        width = Math.max(8, Kernels.padded(count));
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
        return new Batches(random);
    }

    /** The log ratios of some draws from one regime, of which the first {@code left} are not yet used. */
    private final class Batch {
        private final double[] ratios = new double[BATCH * width];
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
            System.arraycopy(batch.ratios, --batch.left * width, likelihoods, 0, count);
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
            Kernels.BEST.combineFour(products, weights, batch.ratios);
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
