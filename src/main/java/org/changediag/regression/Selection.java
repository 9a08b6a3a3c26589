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

/** Compares candidate rules on paths of their own, paired and with control variates. */
final class Selection {
    private static final int BLOCK = 500;
    private static final double[] NO_MEMORY = {};

    private Selection() {}

    /** The cost of each rule less that of the first, none of them stopping where h is above the ceiling. */
    static List<Estimate> excessCosts(
            List<Rule> candidates, RolloutPlan plan, double ceiling, long paths, Execution execution) {
        Rule[] rules = candidates.toArray(Rule[]::new);
        Blocks.Paths<Moments> block = (random, count) -> {
            Rollout rollout = new Rollout(plan, random);
            Moments moments = new Moments(rules.length);
            double[] costs = new double[rules.length];
            for (int path = 0; path < count; path++) {
                rollout.start(path, ceiling);
                race(rules, rollout, costs);
                double first = costs[0];
                Arrays.setAll(costs, k -> costs[k] - first);
                moments.add(costs);
            }
            return moments;
        };
        Moments moments = Blocks.reduce(execution, "selecting", paths, BLOCK, block, Moments::merge);
        return IntStream.range(0, rules.length)
                .mapToObj(k -> new Estimate(moments.mean(k), moments.standardErrorOf(k)))
                .toList();
    }

    private static void race(Rule[] rules, Rollout rollout, double[] costs) {
        PosteriorState belief = rollout.belief();
        Arrays.fill(costs, Double.NaN);
        for (int running = rules.length; ; rollout.step()) {
            for (int k = 0; k < rules.length; k++) {
                if (Double.isNaN(costs[k])) {
                    boolean stops = rules[k].decide(belief, NO_MEMORY) != Rule.GO_ON;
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
