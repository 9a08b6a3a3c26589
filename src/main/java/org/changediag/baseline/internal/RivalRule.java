package org.changediag.baseline.internal;

import org.changediag.baseline.RuleStatistics;
import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Rule;

/** Declares the offered cause of the highest rank among those whose statistics reach both thresholds. */
public record RivalRule(RuleStatistics statistics, double detection, double isolation) implements Rule {
    public RivalRule {
        Checks.finite("detection", detection);
        Checks.finite("isolation", isolation);
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        Choice choice = new Choice(this);
        statistics.update(posterior, memory, choice);
        return choice.cause;
    }

    @Override
    public int memorySize(Problem problem) {
        return statistics.memorySize(problem);
    }

    @Override
    public boolean isStationary() {
        return statistics.isStationary();
    }

    private static final class Choice implements RuleStatistics.Candidates {
        private final RivalRule rule;
        private int cause = GO_ON;
        private double highest;

        Choice(RivalRule rule) {
            this.rule = rule;
        }

        @Override
        public void offer(int offered, double detection, double isolation, double rank) {
            if (detection >= rule.detection && isolation >= rule.isolation && (cause == GO_ON || rank > highest)) {
                cause = offered;
                highest = rank;
            }
        }

        @Override
        public double leastDetection() {
            return rule.detection;
        }

        @Override
        public double leastIsolation() {
            return rule.isolation;
        }
    }
}
