package org.changediag.solving;

import java.util.Optional;
import java.util.OptionalDouble;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.internal.TunedHysteresis;

/**
 * The simple rule that a solver's rule should beat: the best threshold on the cost of stopping.
 *
 * @deprecated Use {@link ThresholdSolver}.
 */
@Deprecated(since = "0.3.0")
public final class ThresholdRival {
    private ThresholdRival() {}

    /** For the policy's problem and horizon: the threshold that its solver tuned on the way, or else a new one. With
     * sensing, it reads in the better of the two simple ways. */
    public static Policy of(Policy policy, Execution execution) {
        Optional<Rule> thresholds = TunedHysteresis.recordedIn(policy);
        if (thresholds.isPresent()) {
            return Policy.of(policy.problem(), thresholds.get());
        }
        boolean sensing = policy.problem().sensing().isPresent();
        if (policy.diagnostics().containsKey("reading_risks")
                && "threshold".equals(policy.settings().get("method"))) {
            return policy;
        }
        OptionalDouble threshold = policy.findings().threshold();
        if (threshold.isPresent() && !sensing) {
            Policy rival = Policy.of(policy.problem(), new ThresholdRule(threshold.getAsDouble()));
            return policy.horizon().isPresent()
                    ? rival.withHorizon(policy.horizon().getAsInt())
                    : rival;
        }
        ThresholdSolver solver = ThresholdSolver.defaults();
        if (policy.horizon().isPresent()) {
            solver = solver.withHorizon(policy.horizon().getAsInt());
        }
        return solver.solve(policy.problem(), execution);
    }
}
