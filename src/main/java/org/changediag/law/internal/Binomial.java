package org.changediag.law.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Outcome;

/** The number k of successes in n trials, with mass C(n, k) p^k (1 - p)^(n - k). */
final class Binomial extends ScalarLaw {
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
}
