package org.changediag.policy.internal;

import java.util.stream.IntStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.Prices;
import org.changediag.policy.Policy;

/**
 * The thresholds that follow from the costs, with no training. A cause is declared once the expected cost of being wrong
 * is under that of one more row's delay, and cleared once raising it again is expected to cost less than one stale row.
 * They serve where the faults of simulated paths are only a guess, to which a rule should not be fitted.
 */
public final class CostThresholds {
    private CostThresholds() {}

    public static Policy policy(Problem problem) {
        double delay = problem.delayCost();
        if (!problem.hasEpisodes()) {
            return described(Policy.of(problem, new ThresholdRule(delay))).withDiagnostic("threshold", delay);
        }
        double wrong = IntStream.rangeClosed(1, problem.causeCount())
                .mapToDouble(cause -> Prices.of(problem).raise(0, cause))
                .max()
                .orElseThrow();
        double raise = Math.max(0.5, wrong / (wrong + delay));
        double stale = problem.staleCost();
        HysteresisRule rule =
                new HysteresisRule(raise, Math.max(1e-3, Math.min(0.5, stale / (stale + problem.alarmCost() + delay))));
        return described(Policy.of(problem, rule))
                .withDiagnostic("raise_threshold", rule.raise())
                .withDiagnostic("clear_threshold", rule.clear())
                .withDiagnostic("raise_credit", rule.credit());
    }

    private static Policy described(Policy policy) {
        return policy.withSetting("method", "threshold");
    }
}
