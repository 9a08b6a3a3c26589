package org.changediag.law.internal;

import java.util.Optional;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.changediag.internal.Checks;
import org.changediag.law.internal.Statistic.Kind;

/** Values x from 0, with density proportional to x^(shape - 1) exp(-x / scale). */
final class Gamma extends ScalarLaw {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;
    private final double logScale;

    Gamma(double[] values) {
        super(Family.GAMMA, values);
        shape = shape("shape", values[0]);
        scale = Checks.positive("scale", values[1]);
        logScale = LogGamma.value(shape) + shape * Math.log(scale);
    }

    @Override
    double logDensity(double x) {
        return x >= 0
                ? logPower(x, shape - 1, Edges.LOW) - Math.min(x / scale, LARGEST_TERM) - logScale
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        if (shape < Edges.SMALL_SHAPE) {
            ContinuousSampler log = Edges.logGamma(random, shape);
            return Edges.positive(() -> Math.exp(log.sample() + Math.log(scale)));
        }
        return Edges.positive(AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale));
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        return Expansion.of(
                1 / Expansion.REACH,
                Expansion.REACH,
                -logScale,
                Kind.LOG.term(shape - 1, 0, 1),
                Kind.LINEAR.term(-1 / scale, 0, 1));
    }

    /** Maximum likelihood, by Minka's iteration on the inverse of the shape. */
    static double[] fit(double[] sample) {
        double mean = mean(sample);
        double gap = Checks.positive("the spread", -mean(sample, x -> Math.log(x / mean)));
        double shape = 0.5 / gap;
        for (int step = 0; step < 8; step++) {
            double slope = Math.log(shape) - Digamma.value(shape) - gap;
            shape = 1 / (1 / shape + slope / (shape - shape * shape * Trigamma.value(shape)));
        }
        return new double[] {shape, mean / shape};
    }
}
