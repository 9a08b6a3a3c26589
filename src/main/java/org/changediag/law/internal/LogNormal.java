package org.changediag.law.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Checks;
import org.changediag.law.internal.Statistic.Kind;

/** Values above 0 whose log is normal, with mean mu and standard deviation sigma. */
final class LogNormal extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double mu;
    private final double sigma;
    private final double logScale;

    LogNormal(double[] values) {
        super(Family.LOGNORMAL, values);
        mu = Checks.finite("mu", values[0]);
        sigma = Checks.positive("sigma", values[1]);
        logScale = Gaussian.LOG_ROOT_TWO_PI + Math.log(sigma);
    }

    @Override
    double logDensity(double x) {
        if ((x >= 0 && x <= Edges.LOW) || x >= Edges.HIGH) {
            double logEdge = x < 1 ? Edges.LOG_LOW : Edges.LOG_HIGH;
            double mass = Erfc.value((x < 1 ? mu - logEdge : logEdge - mu) / (sigma * Math.sqrt(2))) / 2;
            if (mass > 0) {
                return Math.log(mass) - logEdge;
            }
        }
        if (!(x > 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        double log = Math.log(x);
        double z = (log - mu) / sigma;
        return -0.5 * Math.min(z * z, LARGEST_TERM) - log - logScale;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return Edges.positive(LogNormalSampler.of(ZigguratSampler.NormalizedGaussian.of(random), mu, sigma));
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        double unit = Expansion.unit(typical);
        double offset = mu - Math.log(unit);
        double precision = 1 / (sigma * sigma);
        return Expansion.of(
                1 / Expansion.REACH,
                Expansion.REACH,
                -0.5 * precision * offset * offset - Math.log(unit) - logScale,
                Kind.LOG.term(precision * offset - 1, 0, 1 / unit),
                Kind.SQUARED_LOG.term(-0.5 * precision, 0, 1 / unit));
    }

    static double[] fit(double[] sample) {
        double[] logs = Arrays.stream(sample).map(Math::log).toArray();
        return new double[] {mean(logs), Math.sqrt(variance(logs))};
    }
}
