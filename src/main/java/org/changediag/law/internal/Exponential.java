package org.changediag.law.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Checks;

/** Waiting times x from 0, with density rate exp(-rate x). */
final class Exponential extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double rate;
    private final double logRate;

    Exponential(double rate) {
        super(Family.EXPONENTIAL, rate);
        this.rate = Checks.positive("rate", rate);
        logRate = Math.log(rate);
    }

    @Override
    double logDensity(double x) {
        return x >= 0 ? logRate - Math.min(rate * x, LARGEST_TERM) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return positive(ZigguratSampler.Exponential.of(random, 1 / rate));
    }
}
