package org.changediag.baseline;

import org.changediag.Execution;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.CostThresholds;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.internal.RivalReadings;
import org.changediag.risk.internal.TunedHysteresis;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * Finds the best single threshold on the stopping cost h. Where causes are alike, this is as good as any rule. With
 * episodes it finds the best two thresholds on a cause's probability: one to raise, and one to clear.
 */
public final class ThresholdSolver implements Solver {
    private final long paths;
    private final long horizon;

    private ThresholdSolver(long paths, long horizon) {
        this.paths = paths;
        this.horizon = horizon;
    }

    public static ThresholdSolver defaults() {
        return new ThresholdSolver(TunedThreshold.AUTOMATIC, TunedThreshold.ENDLESS);
    }

    /** Sets the number of training paths. */
    public ThresholdSolver withPaths(long paths) {
        Checks.between("paths", paths, 1, Integer.MAX_VALUE);
        return new ThresholdSolver(paths, horizon);
    }

    /** Solves the problem that must stop after this many observations. */
    public ThresholdSolver withHorizon(int horizon) {
        Checks.between("horizon", horizon, 0, Integer.MAX_VALUE);
        return new ThresholdSolver(paths, horizon);
    }

    @Override
    public Policy solve(Problem problem, Execution execution) {
        if (SensingSpec.isOpen(problem)) {
            return RivalReadings.best(problem, this, execution);
        }
        boolean endless = horizon == TunedThreshold.ENDLESS;
        if (!endless) {
            SingleAlarm.require(problem, "a horizon");
        } else if (paths == TunedThreshold.AUTOMATIC
                && GenerativeEvidence.of(problem).isPresent()) {
            return CostThresholds.policy(problem);
        } else if (problem.hasEpisodes()) {
            TunedHysteresis tuned = TunedHysteresis.of(problem, paths, execution);
            return tuned.describe(described(Policy.of(problem, tuned.rule()), tuned.paths(), execution));
        }
        TunedThreshold tuned = TunedThreshold.of(
                problem, horizon, endless ? RareChangeShortcut.of(problem) : RareChangeShortcut.NONE, paths, execution);
        Policy policy = described(Policy.of(problem, new ThresholdRule(tuned.threshold())), tuned.paths(), execution)
                .withDiagnostic("threshold", tuned.threshold());
        return endless ? policy : policy.withHorizon((int) horizon);
    }

    private static Policy described(Policy policy, long paths, Execution execution) {
        return policy.withSetting("method", "threshold")
                .withSetting("seed", execution.seed())
                .withSetting("paths", paths);
    }
}
