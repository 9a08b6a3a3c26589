package org.changediag.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Moments;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;
import org.changediag.risk.Estimate;
import org.changediag.simulation.internal.Rollout;
import org.changediag.simulation.internal.RolloutPlan;
import org.jspecify.annotations.Nullable;

/** Compares candidate rules on paths of their own, paired and with control variates. */
final class RuleSelection {
    private static final int BLOCK = 250;
    private static final int BRANCHES = 16;
    private static final double[] NO_MEMORY = {};

    private RuleSelection() {}

    /** The cost of each rule less that of the first, none of them stopping where h is above the ceiling. */
    static List<Estimate> excessCosts(
            List<Rule> candidates, RolloutPlan plan, double ceiling, long paths, Execution execution) {
        Rule[] rules = candidates.toArray(Rule[]::new);
        Blocks.Paths<Moments> block = (random, count) -> {
            Rollout rollout = new Rollout(plan, random);
            PosteriorState fork = rollout.posterior().sibling();
            Moments moments = new Moments(rules.length);
            for (int path = 0; path < count; path++) {
                rollout.start(path, ceiling);
                moments.add(differences(rules, rollout, plan.problem().isExact() ? fork : null));
            }
            return moments;
        };
        Moments moments = Blocks.reduce(execution, "selecting", paths, BLOCK, block, Moments::merge);
        return IntStream.range(0, rules.length)
                .mapToObj(k -> new Estimate(moments.mean(k), moments.standardErrorOf(k)))
                .toList();
    }

    /**
     * The cost of each rule less that of the first, on one path. Nothing counts until the rules first disagree, and from
     * there an exact posterior, of which the fork takes a copy, is followed on several branches.
     */
    private static double[] differences(Rule[] rules, Rollout rollout, @Nullable PosteriorState fork) {
        PosteriorState posterior = rollout.posterior();
        double[] differences = new double[rules.length];
        int stopping;
        while ((stopping = stopping(rules, posterior)) == 0 && !rollout.isLeft()) {
            rollout.step();
        }
        if (stopping == 0 || stopping == rules.length) {
            return differences;
        }
        int branches = fork == null || rollout.isLeft() ? 1 : BRANCHES;
        if (fork != null) {
            fork.set(posterior.stage(), posterior.states);
        }
        double[] costs = new double[rules.length];
        for (int branch = 0; branch < branches; branch++) {
            if (fork != null && branch > 0) {
                rollout.resume(fork);
            }
            followAll(rules, rollout, costs);
            for (int k = 0; k < rules.length; k++) {
                differences[k] += (costs[k] - costs[0]) / branches;
            }
        }
        return differences;
    }

    private static int stopping(Rule[] rules, PosteriorState posterior) {
        int count = 0;
        for (Rule rule : rules) {
            count += rule.decide(posterior, NO_MEMORY) == Rule.GO_ON ? 0 : 1;
        }
        return count;
    }

    private static void followAll(Rule[] rules, Rollout rollout, double[] costs) {
        PosteriorState posterior = rollout.posterior();
        Arrays.fill(costs, Double.NaN);
        for (int running = rules.length; ; rollout.step()) {
            for (int k = 0; k < rules.length; k++) {
                if (Double.isNaN(costs[k])) {
                    boolean stops = rules[k].decide(posterior, NO_MEMORY) != Rule.GO_ON;
                    if (stops || rollout.isLeft()) {
                        costs[k] = stops ? rollout.total() : rollout.totalIfLeft();
                        running--;
                    }
                }
            }
            if (running == 0) {
                return;
            }
        }
    }
}
