package org.changediag.law.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.law.Law;

/**
 * Where doubles end. A law with a small shape has much of its mass nearer to 0, or further out, than a double can tell.
 * All such values count as one outcome, whose density is their mass over the width of the edge. The density at a
 * single point of the edge would give wrong likelihood ratios.
 */
final class Edges {
    /** The values from 0 up to this one are the lower edge. */
    static final double LOW = Double.MIN_NORMAL;

    /** The values from this one on are the upper edge, which counts as this wide. */
    static final double HIGH = 1e300;

    static final double LOG_LOW = Math.log(LOW);
    static final double LOG_HIGH = Math.log(HIGH);

    /** Below this shape, the usual samplers may overflow on their way, so draws are made from their logs. */
    static final double SMALL_SHAPE = 0.05;

    private Edges() {}

    /**
     * Draws the log of a gamma variate of scale 1, which is that of shape + 1 times a uniform to the power 1 / shape.
     */
    static ContinuousSampler logGamma(UniformRandomProvider random, double shape) {
        ContinuousSampler larger = AhrensDieterMarsagliaTsangGammaSampler.of(random, shape + 1, 1);
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        return () -> Math.log(larger.sample()) - exponential.sample() / shape;
    }

    /** Keeps draws above 0 and finite. */
    static Law.Sampler positive(ContinuousSampler sampler) {
        return observation -> {
            double x = sampler.sample();
            observation[0] = x < LOW ? LOW : x < HIGH ? x : HIGH;
        };
    }
}
