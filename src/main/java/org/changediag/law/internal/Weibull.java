package org.changediag.law.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.internal.Checks;

/** Lifetimes from 0 that exceed x with probability exp(-(x / scale)^shape). */
final class Weibull extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;
    private final double logScale;

    Weibull(double shape, double scale) {
        super(Family.WEIBULL, shape, scale);
        this.shape = shape("shape", shape);
        this.scale = Checks.positive("scale", scale);
        logScale = shape * Math.log(scale) - Math.log(shape);
    }

    @Override
    double logDensity(double x) {
        return x >= 0
                ? logPower(x, shape - 1) - Math.min(Math.pow(x / scale, shape), LARGEST_TERM) - logScale
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random);
        return positive(() -> scale * Math.pow(exponential.sample(), 1 / shape));
    }
}
