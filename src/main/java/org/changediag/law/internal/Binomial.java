package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Outcome;
import org.changediag.law.internal.Statistic.Kind;

/** The number k of successes in n trials, with mass C(n, k) p^k (1 - p)^(n - k). */
public final class Binomial extends ScalarLaw {
    private static final long serialVersionUID = 1L;
    private static final double MOST_TRIALS = 1e9;

    private final double probability;
    private final double trials;
    private final double logSuccess;
    private final double logFailure;
    private final double logOrders;

    Binomial(double probability, double trials) {
        super(
                trials == 1 ? Family.BERNOULLI : Family.BINOMIAL,
                trials == 1 ? new double[] {probability} : new double[] {probability, trials});
        if (!isCount(trials) || trials < 1 || trials > MOST_TRIALS) {
            throw new InvalidInputException("trials is " + trials + ": give a whole number from 1 to 1e9");
        }
        this.probability = Checks.probability("probability", probability);
        this.trials = trials;
        logSuccess = Math.log(probability);
        logFailure = Math.log1p(-probability);
        logOrders = logFactorial(trials);
    }

    @Override
    public List<Outcome> outcomes() {
        return List.of(Outcome.COUNT);
    }

    @Override
    double logDensity(double x) {
        if (!isCount(x) || x > trials) {
            return Double.NEGATIVE_INFINITY;
        }
        double successes = x == 0 ? 0 : x * logSuccess;
        double failures = x == trials ? 0 : (trials - x) * logFailure;
        return logOrders - logFactorial(x) - logFactorial(trials - x) + successes + failures;
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        // By Bernstein's inequality, the counts beyond this reach have less mass than one step of a uniform double.
        double reach = 30 + 9 * Math.sqrt(trials * probability * (1 - probability));
        int least = (int) Math.max(0, trials * probability - reach);
        int most = (int) Math.min(trials, trials * probability + reach);
        double[] masses = IntStream.rangeClosed(least, most)
                .mapToDouble(count -> Math.exp(logDensity(count)))
                .toArray();
        DiscreteSampler excess = GuideTableDiscreteSampler.of(random, masses);
        return observation -> observation[0] = least + excess.sample();
    }

    @Override
    Optional<Expansion> expansion(double typical) {
        return Expansion.of(
                0,
                trials,
                logOrders + trials * logFailure,
                Kind.LINEAR.term(logSuccess - logFailure, 0, 1),
                Kind.LOG_FACTORIAL.term(-1, 0, 1),
                Kind.LOG_FACTORIAL.term(-1, trials, -1));
    }

    /** The probability of success. Half a success is added, in one more trial, so that no count is impossible. */
    public static double probability(double[] sample, double trials) {
        return (Arrays.stream(sample).sum() + 0.5) / (sample.length * trials + 1);
    }

    /** It takes the largest count as the number of trials. */
    static double[] fit(double[] sample) {
        double trials = Arrays.stream(sample).reduce(1, Math::max);
        return new double[] {probability(sample, trials), trials};
    }
}
