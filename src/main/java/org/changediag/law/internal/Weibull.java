package org.changediag.law.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Checks;
import org.changediag.law.internal.Expansion.Term;
import org.changediag.law.internal.Statistic.Kind;

/** Lifetimes from 0 that exceed x with probability exp(-(x / scale)^shape). */
final class Weibull extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;
    private final double logScale;

    Weibull(double[] values) {
        super(Family.WEIBULL, values);
        shape = shape("shape", values[0]);
        scale = Checks.positive("scale", values[1]);
        logScale = shape * Math.log(scale) - Math.log(shape);
    }

    @Override
    double logDensity(double x) {
        if (!(x >= 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (x >= Edges.HIGH) {
            return -hazard(Edges.HIGH) - Edges.LOG_HIGH;
        }
        if (x <= Edges.LOW && hazard(Edges.LOW) > 1e-20) {
            return Math.log(-Math.expm1(-hazard(Edges.LOW))) - Edges.LOG_LOW;
        }
        return logPower(x, shape - 1, Edges.LOW) - hazard(x) - logScale;
    }

    /** The cumulative hazard (x / scale)^shape. */
    private double hazard(double x) {
        return Math.min(
                shape < Edges.SMALL_SHAPE
                        ? Math.exp(shape * (Math.log(x) - Math.log(scale)))
                        : Math.pow(x / scale, shape),
                LARGEST_TERM);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random);
        if (shape < Edges.SMALL_SHAPE) {
            return Edges.positive(() -> Math.exp(Math.log(scale) + Math.log(exponential.sample()) / shape));
        }
        return Edges.positive(() -> scale * Math.pow(exponential.sample(), 1 / shape));
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        double unit = Expansion.unit(typical);
        return Expansion.of(
                1 / Expansion.REACH,
                Expansion.REACH,
                -logScale,
                Kind.LOG.term(shape - 1, 0, 1),
                new Term(-hazard(unit), new Statistic(Kind.POWER, 0, 1 / unit, shape)));
    }

    /** Maximum likelihood, by Newton's method on the equation of the shape, from the spread of the logs. */
    static double[] fit(double[] sample) {
        double top = Arrays.stream(sample).max().orElseThrow();
        double[] logs = Arrays.stream(sample).map(x -> Math.log(x / top)).toArray();
        double meanLog = mean(logs);
        double shape = Math.PI / Math.sqrt(6 * Checks.positive("the spread", variance(logs)));
        double previous = 0;
        double powers = 0;
        for (int step = 0; step < 50 && Math.abs(shape - previous) > 1e-7 * shape; step++) {
            double first = 0;
            double second = 0;
            powers = 0;
            for (double log : logs) {
                double power = Math.exp(shape * log);
                powers += power;
                first += power * log;
                second += power * log * log;
            }
            double centre = first / powers;
            previous = shape;
            shape -= Math.min(
                    shape / 2,
                    (centre - 1 / shape - meanLog) / (second / powers - centre * centre + 1 / (shape * shape)));
        }
        return new double[] {shape, top * Math.pow(powers / logs.length, 1 / shape)};
    }
}
