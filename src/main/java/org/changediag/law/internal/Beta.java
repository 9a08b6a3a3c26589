package org.changediag.law.internal;

import java.util.Optional;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.Trigamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.changediag.internal.Checks;
import org.changediag.law.internal.Statistic.Kind;

/** Shares x from 0 to 1, with density proportional to x^(alpha - 1) (1 - x)^(beta - 1). */
final class Beta extends ScalarLaw {
    private static final long serialVersionUID = 1L;
    private static final double BELOW_ONE = Math.nextDown(1.0);

    /** The width of the values that round to 1, or to the number below it. */
    private static final double UPPER_EDGE = 1.5 * (1 - BELOW_ONE);

    /** From this shape on, less than a millionth of the mass is so near to 1 that the rounding of a draw matters. */
    private static final double SMOOTH = 0.4;

    private final double alpha;
    private final double beta;
    private final double logScale;

    Beta(double[] values) {
        super(Family.BETA, values);
        alpha = shape("alpha", values[0]);
        beta = shape("beta", values[1]);
        logScale = LogBeta.value(alpha, beta);
    }

    @Override
    double logDensity(double x) {
        if (!(x >= 0 && x <= 1)) {
            return Double.NEGATIVE_INFINITY;
        }
        return logPower(x, alpha - 1, Edges.LOW) + logPower(1 - x, beta - 1, UPPER_EDGE) - logScale;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ContinuousSampler share = alpha < Edges.SMALL_SHAPE || beta < SMOOTH
                ? byLogOdds(random)
                : ChengBetaSampler.of(random, alpha, beta);
        return Edges.positive(() -> Math.min(share.sample(), BELOW_ONE));
    }

    private ContinuousSampler byLogOdds(UniformRandomProvider random) {
        ContinuousSampler first = Edges.logGamma(random, alpha);
        ContinuousSampler second = Edges.logGamma(random, beta);
        return () -> {
            double logOdds = first.sample() - second.sample();
            double lesser = 1 / (1 + Math.exp(Math.abs(logOdds)));
            return logOdds > 0 ? 1 - lesser : lesser;
        };
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        return Expansion.of(
                1 / Expansion.REACH,
                Math.nextDown(BELOW_ONE),
                -logScale,
                Kind.LOG.term(alpha - 1, 0, 1),
                Kind.LOG.term(beta - 1, 1, -1));
    }

    /** Maximum likelihood, by Newton's method from the moment estimate. A step at most halves a parameter. */
    static double[] fit(double[] sample) {
        double mean = mean(sample);
        double size = Math.max(mean * (1 - mean) / variance(sample) - 1, 0.01);
        double meanLog = Checks.finite("the mean log", mean(sample, Math::log));
        double meanLogRest = Checks.finite("the mean log", mean(sample, x -> Math.log1p(-x)));
        double a = mean * Checks.finite("alpha + beta", size);
        double b = size - a;
        for (int step = 0; step < 50; step++) {
            double slopeA = meanLog - Digamma.value(a) + Digamma.value(a + b);
            double slopeB = meanLogRest - Digamma.value(b) + Digamma.value(a + b);
            double joint = Trigamma.value(a + b);
            double curveA = Trigamma.value(a) - joint;
            double curveB = Trigamma.value(b) - joint;
            double determinant = curveA * curveB - joint * joint;
            a = Math.max(a / 2, a + (curveB * slopeA + joint * slopeB) / determinant);
            b = Math.max(b / 2, b + (curveA * slopeB + joint * slopeA) / determinant);
        }
        return new double[] {a, b};
    }
}
