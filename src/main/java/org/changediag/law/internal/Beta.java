package org.changediag.law.internal;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** Shares x from 0 to 1, with density proportional to x^(alpha - 1) (1 - x)^(beta - 1). */
final class Beta extends ScalarLaw {
    private static final long serialVersionUID = 1L;
    private static final double BELOW_ONE = Math.nextDown(1.0);

    private final double alpha;
    private final double beta;
    private final double logScale;

    Beta(double alpha, double beta) {
        super(Family.BETA, alpha, beta);
        this.alpha = shape("alpha", alpha);
        this.beta = shape("beta", beta);
        logScale = LogBeta.value(alpha, beta);
    }

    @Override
    double logDensity(double x) {
        if (!(x >= 0 && x <= 1)) {
            return Double.NEGATIVE_INFINITY;
        }
        double rest = 1 - (x == 1 && beta < 1 ? BELOW_ONE : x);
        return logPower(x, alpha - 1) + logPower(rest, beta - 1) - logScale;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ContinuousSampler share = ChengBetaSampler.of(random, alpha, beta);
        return positive(() -> Math.min(share.sample(), BELOW_ONE));
    }
}
