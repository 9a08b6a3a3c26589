package org.changediag.risk;

import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.Moments;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.policy.ValueRule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.RolloutPlan;

/** Bounds the least risk from below, at any M, with the dual of a policy that is a function of the stage and posterior. */
public final class Certifier {
    /** The work, in seconds of one core. A rule that has values needs less, as they show which states to pass over. */
    private static final double SECONDS = 20, SECONDS_WITH_VALUES = 7;

    private static final int MOST_INNER = 1024;
    private static final int PILOT_PATHS = 32;
    private static final int FEWEST_PATHS = 200;
    private static final int MOST_PATHS = 8000;

    /** A smaller standard error of the gap, as a share of the risk, is not worth waiting for. */
    private static final double SOUGHT_ERROR = 3e-5;

    /** Gaps have heavy tails, so a run is never cut to fewer paths than this. */
    private static final int ENOUGH_PATHS = 1000;

    private final Evaluator evaluator;
    private final double effort;

    private final Solver reference;

    private Certifier(Evaluator evaluator, double effort, Solver reference) {
        this.evaluator = evaluator;
        this.effort = effort;
        this.reference = reference;
    }

    public static Certifier defaults() {
        return new Certifier(Evaluator.defaults(), 1, Certifier::threshold);
    }

    private static Policy threshold(Problem problem, Execution execution) {
        TunedThreshold tuned = TunedThreshold.of(
                problem, TunedThreshold.ENDLESS, RareChangeShortcut.of(problem), TunedThreshold.AUTOMATIC, execution);
        return Policy.of(problem, new ThresholdRule(tuned.threshold()));
    }

    /** Sets how the policy's own risk is measured, and whether the short cut for rare changes may be used. */
    public Certifier withEvaluator(Evaluator evaluator) {
        return new Certifier(evaluator, effort, reference);
    }

    /** Multiplies the default work. More work narrows the gap towards the policy's true distance from the optimum. */
    public Certifier withEffort(double effort) {
        return new Certifier(evaluator, Checks.effort(effort), reference);
    }

    /**
     * The dual needs an exact posterior. Where a policy's is not, the bound comes from this solver's rule for the laws at
     * full weight, and the gap includes what the correction costs. The default is the best threshold.
     */
    public Certifier withReference(Solver solver) {
        return new Certifier(evaluator, effort, solver);
    }

    /** Certifies with the default seed, on all cores. */
    public Certificate certify(Policy policy) {
        return certify(policy, Execution.defaults());
    }

    /** A certificate is about a model's laws. That of a fitted model is of its rule on the fitted laws alone. */
    public Certificate certify(Policy policy, Execution execution) {
        if (evaluator.hasSource()) {
            throw new InvalidInputException("a certificate is about the policy's own model: leave out the truth");
        }
        Problem problem = policy.problem();
        SingleAlarm.require(problem, "a certificate");
        SensingSpec.refuse(problem, "a certificate");
        GenerativeEvidence.refuse(problem, "a certificate");
        if (problem.isExact()) {
            return dual(policy, execution);
        }
        Policy modelled = problem.recorded().isPresent() ? policy.withProblem(problem.lawsAlone()) : policy;
        if (modelled.problem().isExact()) {
            return dual(modelled, execution);
        }
        Evaluation evaluation = evaluator.evaluate(modelled, execution);
        Problem exact =
                problem.lawsAlone().toBuilder().correction(Correction.none()).build();
        Certificate best = dual(reference.solve(exact, execution), execution);
        Estimate bound = best.lowerBound();
        Estimate gap = new Estimate(
                Math.max(0, evaluation.risk().mean() - bound.mean()),
                Math.hypot(evaluation.risk().standardError(), bound.standardError()));
        return new Certificate(evaluation, gap, bound, best.outerPaths(), best.innerPaths());
    }

    private Certificate dual(Policy policy, Execution execution) {
        if (policy.newMemory().length > 0) {
            throw new InvalidInputException(
                    "this rule keeps statistics of its own, and only a function of the posterior"
                            + " can be certified: certify a regression rule for the same model, whose lower bound holds for all");
        }
        Evaluation evaluation = evaluator.evaluate(policy, execution);
        if (!evaluation.warnings().isEmpty()) {
            throw new InvalidInputException(
                    "there can be no certificate, as " + evaluation.warnings().get(0));
        }
        double stepsPerSecond = 1e9 / (CompiledProblem.of(policy.problem()).work() + RolloutPlan.WORK_A_STEP);
        double steps = effort * (policy.rule() instanceof ValueRule ? SECONDS_WITH_VALUES : SECONDS) * stepsPerSecond;
        long stops = (long) Math.max(100, Math.min(2000, 0.02 * steps / (evaluation.steps() + 200)));
        RolloutPlan plan =
                RolloutPlan.fit(policy, evaluation.cut(), evaluation.risk().mean(), stops, execution);
        DualPaths dual =
                new DualPaths(policy, plan, (int) Math.max(64, Math.min(1e6, MOST_INNER * Math.pow(effort, 0.6))));
        long paths = outerPaths(dual, steps, evaluation.risk().mean(), execution);
        Moments gaps = dual.run(paths, "certifying", execution);
        Estimate gap = new Estimate(gaps.mean(DualPaths.GAP), gaps.standardErrorOf(DualPaths.GAP));
        Estimate risk = evaluation.risk();
        return new Certificate(
                evaluation,
                gap,
                new Estimate(risk.mean() - gap.mean(), Math.hypot(risk.standardError(), gap.standardError())),
                paths,
                Math.round(gaps.mean(DualPaths.INNER_PATHS) * paths));
    }

    /** As many as these steps allow, or fewer where the gap varies little. Pilots only size the run, and are not counted. */
    private long outerPaths(DualPaths dual, double steps, double risk, Execution execution) {
        double stepsAPath =
                dual.run(PILOT_PATHS, "sizing the certificate", execution).mean(DualPaths.STEPS);
        long allowed = (long) Math.max(FEWEST_PATHS, Math.min(effort * MOST_PATHS, steps / (stepsAPath + 1)));
        double ample = ENOUGH_PATHS * Math.max(1, effort);
        if (allowed < 2 * ample) {
            return allowed;
        }
        int pilot = ENOUGH_PATHS / 4;
        double error = dual.run(pilot, "ranging the certificate", execution).standardErrorOf(DualPaths.GAP);
        double enough = error == 0 ? 0 : effort * pilot * Math.pow(error / (SOUGHT_ERROR * risk), 2);
        return (long) Math.min((double) allowed, Math.max(ample, enough));
    }
}
