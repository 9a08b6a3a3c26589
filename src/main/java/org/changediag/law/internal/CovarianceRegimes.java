package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;

/**
 * Gaussian regimes with covariances of their own. Every log likelihood ratio is a quadratic form in the observation as
 * the first law whitens it, so one pass over the products of its columns weighs all regimes.
 */
final class CovarianceRegimes extends GeneralRegimes {
    private final List<CorrelatedGaussian> laws;
    private final int width;

    /** A padded row for each product of two elements of the whitened observation, which ends with a 1. */
    private final double[] weights;

    private CovarianceRegimes(List<Law> laws, int listed) {
        super(laws, listed);
        this.laws = laws.stream().map(CorrelatedGaussian.class::cast).toList();
        width = Kernels.padded(count);
        weights = new double[(dimension + 1) * (dimension + 2) / 2 * width];
        for (int i = 1; i < count; i++) {
            int at = i;
            for (double[] row : this.laws.get(i).logRatioTo(this.laws.get(0))) {
                for (double weight : row) {
                    weights[at] = weight;
                    at += width;
                }
            }
        }
    }

    /** Laws that are too far apart for this form, whose terms would cancel, are weighed one by one. */
    static Regimes of(List<Law> laws, int listed) {
        CovarianceRegimes regimes = new CovarianceRegimes(laws, listed);
        return Arrays.stream(regimes.weights).allMatch(weight -> Math.abs(weight) < LARGEST_SUM)
                ? regimes
                : new GeneralRegimes(laws, listed);
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        double[] ratios = new double[width];
        double[] white = new double[dimension + 1];
        whiten(observation, white);
        Kernels.BEST.quadratic(white, weights, ratios);
        System.arraycopy(ratios, 0, out, 0, count);
    }

    private void whiten(double[] observation, double[] white) {
        double[] padded = laws.get(0).whiten(observation);
        for (int k = 0; k < dimension; k++) {
            white[k] = Gaussian.tamed(padded[k]);
        }
        white[dimension] = 1;
    }

    @Override
    public Source source(RandomStream random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        Law.Sampler[] samplers = laws.stream().map(law -> law.sampler(random)).toArray(Law.Sampler[]::new);
        double[] observation = new double[dimension];
        double[] white = new double[dimension + 1];
        white[dimension] = 1;
        double[] likelihoods = new double[width];
        return regime -> {
            if (regime == 0) {
                for (int k = 0; k < dimension; k++) {
                    white[k] = normal.sample();
                }
            } else {
                samplers[regime].sample(observation);
                whiten(observation, white);
            }
            Kernels.BEST.quadratic(white, weights, likelihoods);
            return exponentiate(regime, likelihoods);
        };
    }

    @Override
    public double work() {
        return 30 + 4.0 * dimension + count + 0.07 * weights.length;
    }
}
