package org.changediag.law.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Checks;

/** Values above 0 whose log is normal, with mean mu and standard deviation sigma. */
final class LogNormal extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double mu;
    private final double sigma;
    private final double logScale;

    LogNormal(double mu, double sigma) {
        super(Family.LOGNORMAL, mu, sigma);
        this.mu = Checks.finite("mu", mu);
        this.sigma = Checks.positive("sigma", sigma);
        logScale = Gaussian.LOG_ROOT_TWO_PI + Math.log(sigma);
    }

    @Override
    double logDensity(double x) {
        if (!(x > 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        double log = Math.log(x);
        double z = (log - mu) / sigma;
        return -0.5 * Math.min(z * z, LARGEST_TERM) - log - logScale;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return positive(LogNormalSampler.of(ZigguratSampler.NormalizedGaussian.of(random), mu, sigma));
    }
}
