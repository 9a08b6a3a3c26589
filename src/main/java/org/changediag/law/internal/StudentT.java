package org.changediag.law.internal;

import java.util.Optional;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Checks;
import org.changediag.law.internal.Statistic.Kind;

/** Heavy tails: z = (x - location) / scale has density proportional to (1 + z^2 / df)^(-(df + 1) / 2). */
final class StudentT extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private static final double[] FITTED_DF = {100, 30, 15, 10, 7, 5, 4, 3, 2.5, 2, 1.5, 1};

    private final double location;
    private final double scale;
    private final double df;
    private final double logScale;

    StudentT(double[] values) {
        super(Family.STUDENT_T, values);
        location = Checks.finite("location", values[0]);
        scale = Checks.positive("scale", values[1]);
        df = shape("df", values[2]);
        logScale = LogBeta.value(df / 2, 0.5) + 0.5 * Math.log(df) + Math.log(scale);
    }

    @Override
    double logDensity(double x) {
        // Far out, the mass beyond x is the density times |x| / df.
        return Math.abs(x) >= Edges.HIGH ? atDistance(Edges.HIGH) - Math.log(df) : atDistance(Math.abs(x - location));
    }

    private double atDistance(double distance) {
        double z = distance / scale;
        double log = z < Gaussian.LARGEST_DEVIATE
                ? Math.log1p(z * z / df)
                : 2 * (Math.log(distance) - Math.log(scale)) - Math.log(df);
        return -0.5 * (df + 1) * log - logScale;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ContinuousSampler t = df < Edges.SMALL_SHAPE ? byLogs(random) : TSampler.of(random, df);
        return observation ->
                observation[0] = Math.max(-Edges.HIGH, Math.min(location + scale * t.sample(), Edges.HIGH));
    }

    /** A normal variate over the root of a chi-squared one for each degree of freedom. */
    private ContinuousSampler byLogs(UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        ContinuousSampler logGamma = Edges.logGamma(random, df / 2);
        return () -> normal.sample() * Math.exp(0.5 * (Math.log(df / 2) - logGamma.sample()));
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        double reach = Math.min(Expansion.REACH * scale, Expansion.REACH);
        return Expansion.of(
                location - reach,
                location + reach,
                -logScale,
                Kind.LOG_OF_SQUARE.term(-0.5 * (df + 1), location, 1 / (scale * Math.sqrt(df))));
    }

    /**
     * Maximum likelihood: EM steps for location and scale, down a ladder of degrees of freedom while the fit improves.
     */
    static double[] fit(double[] sample) {
        double location = mean(sample);
        double variance = Checks.positive("the spread", variance(sample));
        double least = 1e-20 * variance;
        double[] best = {};
        double bestFit = Double.NEGATIVE_INFINITY;
        for (double df : FITTED_DF) {
            double previous = 0;
            for (int step = 0; step < 20 && Math.abs(variance - previous) > 2e-3 * variance; step++) {
                double weights = 0;
                double shift = 0;
                double squares = 0;
                for (double x : sample) {
                    double deviation = x - location;
                    double weight = variance / (df * variance + deviation * deviation);
                    weights += weight;
                    shift += weight * deviation;
                    squares += weight * deviation * deviation;
                }
                previous = variance;
                location += shift / weights;
                variance = Math.max(squares / weights, least);
            }
            double[] values = {location, Math.sqrt(variance), df};
            double fit = new StudentT(values).meanLogDensity(sample);
            if (fit < bestFit) {
                break;
            }
            best = values;
            bestFit = fit;
        }
        return best;
    }

    /** It takes one log for many values, of their product. */
    private double meanLogDensity(double[] sample) {
        double inverse = 1 / (scale * Math.sqrt(df));
        double logs = 0;
        double product = 1;
        for (double x : sample) {
            double u = (x - location) * inverse;
            product *= 1 + u * u;
            if (product > Gaussian.LARGEST_DEVIATE) {
                logs += Math.log(product);
                product = 1;
            }
        }
        return -0.5 * (df + 1) * (logs + Math.log(product)) / sample.length - logScale;
    }
}
