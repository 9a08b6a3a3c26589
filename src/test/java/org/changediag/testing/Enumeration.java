package org.changediag.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;

/** Exact risks of a categorical problem with a short horizon, by summing over every sequence of symbols. */
public final class Enumeration {
    private Enumeration() {}

    public static double leastRisk(Problem problem, int horizon) {
        return cost(problem, null, horizon, 0, prior(problem));
    }

    public static double risk(Policy policy) {
        return cost(policy.problem(), policy, policy.horizon().orElseThrow(), 0, prior(policy.problem()));
    }

    private static double[] prior(Problem problem) {
        double p0 = problem.initialProbability();
        return IntStream.rangeClosed(0, problem.causeCount())
                .mapToDouble(i -> i == 0 ? 1 - p0 : p0 * problem.prior(i))
                .toArray();
    }

    /** The cost from here on, times the probability of getting here. Without a policy, the best choice is made. */
    private static double cost(Problem problem, Policy policy, int horizon, int stage, double[] joint) {
        double total = Arrays.stream(joint).sum();
        if (total == 0) {
            return 0;
        }
        double stop = Double.POSITIVE_INFINITY;
        if (policy == null) {
            stop = IntStream.range(1, joint.length)
                    .mapToDouble(j -> loss(problem, joint, j))
                    .min()
                    .orElseThrow();
            if (stage == horizon) {
                return stop;
            }
        } else {
            double[] pi = Arrays.stream(joint).map(x -> x / total).toArray();
            int decision = policy.decide(Posterior.of(problem, stage, pi), new double[0]);
            if (decision != Rule.GO_ON) {
                return loss(problem, joint, decision);
            }
        }
        double goOn = problem.delayCost() * (total - joint[0]);
        double p = problem.changeProbability();
        for (int symbol = 0; symbol < problem.outcomes().get(0).symbols().size(); symbol++) {
            double[] observation = {symbol};
            double[] next = new double[joint.length];
            for (int i = 0; i < next.length; i++) {
                double before = i == 0 ? joint[0] * (1 - p) : joint[i] + joint[0] * p * problem.prior(i);
                next[i] = before * Math.exp(problem.law(i).logDensity(observation));
            }
            goOn += cost(problem, policy, horizon, stage + 1, next);
        }
        return Math.min(stop, goOn);
    }

    private static double loss(Problem problem, double[] joint, int declared) {
        return IntStream.range(0, joint.length)
                .mapToDouble(i -> joint[i] * problem.cost(i, declared))
                .sum();
    }
}
