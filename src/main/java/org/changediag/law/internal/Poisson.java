package org.changediag.law.internal;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Outcome;
import org.changediag.law.internal.Statistic.Kind;

/** Counts k with mass rate^k exp(-rate) / k!. */
final class Poisson extends ScalarLaw {
    private static final long serialVersionUID = 1L;
    private static final double LARGEST_RATE = 1e9;

    private final double rate;
    private final double logRate;

    Poisson(double[] values) {
        super(Family.POISSON, values);
        rate = Checks.nonNegative("rate", values[0]);
        if (rate > LARGEST_RATE) {
            throw new InvalidInputException("rate is " + rate + ": give at most 1e9, or use a gaussian law");
        }
        logRate = Math.log(rate);
    }

    @Override
    public List<Outcome> outcomes() {
        return List.of(Outcome.COUNT);
    }

    @Override
    double logDensity(double x) {
        if (!isCount(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double count = Math.min(x, Gaussian.LARGEST_DEVIATE);
        return count == 0 ? -rate : count * logRate - rate - logFactorial(count);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        DiscreteSampler count = rate == 0 ? () -> 0 : PoissonSampler.of(random, rate);
        return observation -> observation[0] = count.sample();
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        return Expansion.of(
                0, Expansion.REACH, -rate, Kind.LINEAR.term(logRate, 0, 1), Kind.LOG_FACTORIAL.term(-1, 0, 1));
    }

    /** Half a count is added, so that no count is impossible. */
    static double[] fit(double[] sample) {
        return new double[] {mean(sample) + 0.5 / sample.length};
    }
}
