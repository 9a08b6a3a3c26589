package org.changediag.model;

import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;

/**
 * A system in suspended animation: K components have independent geometric lifetimes, and the first failure halts the
 * others. That failure is the change, and an index function of the components that fail in its step is the cause.
 */
public final class Components {
    /** An index function is called on every subset of the components. */
    private static final int MOST_FOR_AN_INDEX = 20;

    private static final int MOST_FOR_WHICH = 12;

    private final double changeProbability;
    private final double[] priors;

    /** From the probability of each cause in one step. */
    private Components(double[] rates) {
        double total = Arrays.stream(rates).sum();
        if (total == 0) {
            throw new InvalidInputException("components.failure is 0 throughout: give a probability above 0");
        }
        changeProbability = Math.min(1, total);
        priors = Arrays.stream(rates).map(rate -> rate / total).toArray();
    }

    /** Cause k is that k is the lowest-numbered of the failed components, so M = K. */
    public static Components first(double... failure) {
        check(failure, Problem.MAX_CAUSES);
        double[] rates = new double[failure.length];
        double earlierSurvive = 1;
        for (int k = 0; k < failure.length; k++) {
            rates[k] = earlierSurvive * failure[k];
            earlierSurvive *= 1 - failure[k];
        }
        return new Components(rates);
    }

    /** Cause k is that k components failed together, so M = K. */
    public static Components count(double... failure) {
        check(failure, Problem.MAX_CAUSES);
        double[] failed = new double[failure.length + 1];
        failed[0] = 1;
        for (double probability : failure) {
            for (int k = failure.length; k > 0; k--) {
                failed[k] = failed[k] * (1 - probability) + failed[k - 1] * probability;
            }
            failed[0] *= 1 - probability;
        }
        return new Components(Arrays.copyOfRange(failed, 1, failed.length));
    }

    /** The cause is the sum of 2^(k - 1) over the failed components k, so M = 2^K - 1. */
    public static Components which(double... failure) {
        check(failure, MOST_FOR_WHICH);
        return indexedBy(failed -> failed.stream().mapToInt(k -> 1 << (k - 1)).sum(), failure);
    }

    /**
     * Components with any index function phi. M is the largest value that it takes.
     *
     * @param index gives the cause, from 1, for a non-empty set of failed components, which are numbered from 1
     * @param failure each component's probability of failing at a step
     */
    public static Components indexedBy(ToIntFunction<SortedSet<Integer>> index, double... failure) {
        check(failure, MOST_FOR_AN_INDEX);
        double[] rates = new double[Problem.MAX_CAUSES];
        int causes = 0;
        for (int subset = 1; subset < 1 << failure.length; subset++) {
            SortedSet<Integer> failed = new TreeSet<>();
            double rate = 1;
            for (int k = 0; k < failure.length; k++) {
                boolean fails = (subset >> k & 1) == 1;
                rate *= fails ? failure[k] : 1 - failure[k];
                if (fails) {
                    failed.add(k + 1);
                }
            }
            int cause = index.applyAsInt(failed);
            if (cause < 1 || cause > rates.length) {
                Checks.between("the index of the components " + failed, cause, 1, rates.length);
            }
            rates[cause - 1] += rate;
            causes = Math.max(causes, cause);
        }
        return new Components(Arrays.copyOf(rates, causes));
    }

    private static void check(double[] failure, int most) {
        Checks.between("the number of components in components.failure", failure.length, 1, most);
        for (double probability : failure) {
            Checks.probability("components.failure", probability);
        }
    }

    /** The probability p that some component fails at a step. */
    public double changeProbability() {
        return changeProbability;
    }

    /** The number M of causes. */
    public int causeCount() {
        return priors.length;
    }

    /** The prior probability nu of a cause from 1 to M. */
    public double prior(int cause) {
        return priors[cause - 1];
    }
}
