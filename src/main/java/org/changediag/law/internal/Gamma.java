package org.changediag.law.internal;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.changediag.internal.Checks;

/** Values x from 0, with density proportional to x^(shape - 1) exp(-x / scale). */
final class Gamma extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;
    private final double logScale;

    Gamma(double shape, double scale) {
        super(Family.GAMMA, shape, scale);
        this.shape = shape("shape", shape);
        this.scale = Checks.positive("scale", scale);
        logScale = LogGamma.value(shape) + shape * Math.log(scale);
    }

    @Override
    double logDensity(double x) {
        return x >= 0
                ? logPower(x, shape - 1) - Math.min(x / scale, LARGEST_TERM) - logScale
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        return positive(AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale));
    }
}
