package org.changediag.law.internal;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Checks;
import org.changediag.law.internal.Statistic.Kind;

/** Waiting times x from 0, with density rate exp(-rate x). */
final class Exponential extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double rate;
    private final double logRate;

    Exponential(double[] values) {
        super(Family.EXPONENTIAL, values);
        rate = Checks.positive("rate", values[0]);
        logRate = Math.log(rate);
    }

    @Override
    double logDensity(double x) {
        return x >= 0 ? logRate - Math.min(rate * x, LARGEST_TERM) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return Edges.positive(ZigguratSampler.Exponential.of(random, 1 / rate));
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        return Expansion.of(0, Expansion.REACH, logRate, Kind.LINEAR.term(-rate, 0, 1));
    }

    static double[] fit(double[] sample) {
        return new double[] {1 / mean(sample)};
    }
}
