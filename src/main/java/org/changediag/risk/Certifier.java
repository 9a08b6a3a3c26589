package org.changediag.risk;

import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.Moments;
import org.changediag.model.internal.Tables;
import org.changediag.policy.Policy;
import org.changediag.simulation.internal.RolloutPlan;

/** Bounds the least risk from below, at any M, with the dual of a policy that is a function of the stage and posterior. */
public final class Certifier {
    private static final double SECONDS = 20;
    private static final int MOST_INNER = 1024;
    private static final int PILOT_PATHS = 32;
    private static final int FEWEST_PATHS = 200;
    private static final int MOST_PATHS = 8000;

    private final Evaluator evaluator;
    private final double effort;

    private Certifier(Evaluator evaluator, double effort) {
        this.evaluator = evaluator;
        this.effort = effort;
    }

    public static Certifier defaults() {
        return new Certifier(Evaluator.defaults(), 1);
    }

    /** Sets how the policy's own risk is measured, and whether the short cut for rare changes may be used. */
    public Certifier withEvaluator(Evaluator evaluator) {
        return new Certifier(evaluator, effort);
    }

    /** Multiplies the default work. More work narrows the gap towards the policy's true distance from the optimum. */
    public Certifier withEffort(double effort) {
        return new Certifier(evaluator, Checks.effort(effort));
    }

    /** Certifies with the default seed, on all cores. */
    public Certificate certify(Policy policy) {
        return certify(policy, Execution.defaults());
    }

    public Certificate certify(Policy policy, Execution execution) {
        if (policy.newMemory().length > 0) {
            throw new InvalidInputException(
                    "this rule keeps statistics of its own, and only a function of the posterior"
                            + " can be certified: certify a regression rule for the same model, whose lower bound holds for all");
        }
        Evaluation evaluation = evaluator.evaluate(policy, execution);
        double stepsPerSecond = 1e9 / (Tables.of(policy.problem()).work() + RolloutPlan.WORK_A_STEP);
        double steps = effort * SECONDS * stepsPerSecond;
        long stops = (long) Math.max(100, Math.min(2000, 0.02 * steps / (evaluation.steps() + 200)));
        RolloutPlan plan =
                RolloutPlan.fit(policy, evaluation.cut(), evaluation.risk().mean(), stops, execution);
        DualPaths dual =
                new DualPaths(policy, plan, (int) Math.max(64, Math.min(1e6, MOST_INNER * Math.pow(effort, 0.6))));
        // The pilot only sizes the run; its gaps are not used.
        double stepsAPath =
                dual.run(PILOT_PATHS, "sizing the certificate", execution).mean(DualPaths.STEPS);
        long paths = (long) Math.max(FEWEST_PATHS, Math.min(effort * MOST_PATHS, steps / (stepsAPath + 1)));
        Moments gaps = dual.run(paths, "certifying", execution);
        return new Certificate(
                evaluation,
                new Estimate(gaps.mean(DualPaths.GAP), gaps.standardErrorOf(DualPaths.GAP)),
                paths,
                Math.round(gaps.mean(DualPaths.INNER_PATHS) * paths));
    }
}
