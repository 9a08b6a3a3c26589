package org.changediag.regression;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.basis.Basis;
import org.changediag.internal.Blocks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.regression.internal.LeastSquares;
import org.changediag.regression.internal.RefinedRule;
import org.changediag.regression.internal.RegressionRule;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.Rollout;
import org.changediag.simulation.internal.RolloutPlan;

/**
 * Fits the correction of a {@link RefinedRule}. Paths visit states near the first rule's boundary, and the cost of going
 * on from each is measured on several branches. A branch is far shorter than a whole path, and is spent where an error
 * would change a decision.
 *
 * @param basis the further features
 */
record Refinement(RolloutPlan plan, RegressionRule first, Basis basis, Regressor regressor) implements Serializable {
    private static final int BRANCHES = 12;
    private static final int BLOCK = 50;
    private static final int PILOT_PATHS = 200;

    /** The limits on the default number of paths. With fewer than the first, a correction would be mostly noise. */
    private static final long FEWEST_PATHS = 250, USUAL_PATHS = 3000, MOST_PATHS = 20_000;

    /** Seconds of one core. Unequal costs need more as M grows, since more declarations are nearly the cheapest. */
    private static final double SECONDS = 0.18, SECONDS_A_PAIR = 2e-4, MOST_SECONDS = 2.5;

    /** A state whose first fit is this many delay costs from the boundary has an even chance to be measured. */
    private static final double REACH = 0.5;

    /** The ridge and the causes' own terms are held back by so many imaginary rows with no error. */
    private static final double RIDGE_ROWS = 2, SHRINKAGE = 200;

    /** Some rows, the sum of their squared targets, and roughly the nanoseconds that they took. */
    private record Sample(TrainingRows rows, double squares, double work) implements Serializable {
        Sample merge(Sample other) {
            return new Sample(rows.merge(other.rows, 1), squares + other.squares, work + other.work);
        }
    }

    /** The default number of paths, from the work on a pilot. */
    long usualPaths(Execution execution) {
        CompiledProblem tables = CompiledProblem.of(plan.problem());
        double pairs = tables.losses.uniform ? 0 : Math.pow(tables.causes, 2);
        double seconds = Math.max(SECONDS, Math.min(MOST_SECONDS, SECONDS_A_PAIR * pairs));
        double affordable = 1e9 * seconds * PILOT_PATHS / sample(PILOT_PATHS, "sizing the refinement", execution).work;
        // Where paths are very long, the floor gives way before the time becomes absurd.
        return (long) Math.min(MOST_PATHS, Math.max(affordable, Math.min(USUAL_PATHS, 20 * affordable)));
    }

    /** The corrected rule, with the findings of a sweep. It is empty where there are too few paths, or no rows. */
    Optional<FittedRule> run(long paths, Execution execution) {
        if (paths < FEWEST_PATHS) {
            return Optional.empty();
        }
        Regressor held = regressor instanceof LeastSquares linear
                ? new LeastSquares(Math.max(linear.penalty(), RIDGE_ROWS / paths))
                : regressor;
        Sample sample = new Refinement(plan, first, basis, held).sample(paths, "refining", execution);
        long rows = sample.rows.count();
        if (rows == 0) {
            return Optional.empty();
        }
        TrainingRows.Fitted fitted = sample.rows.inDelayCosts().fit(null, execution.seed());
        double unit = plan.problem().delayCost();
        Map<String, Object> findings = new LinkedHashMap<>();
        findings.put("paths", paths);
        findings.put("rows", rows);
        findings.put("residual", unit * fitted.residual());
        findings.put("change", unit * Math.sqrt(Math.max(0, sample.squares / rows - Math.pow(fitted.residual(), 2))));
        return Optional.of(new FittedRule(new RefinedRule(first, basis, fitted.fit()), findings));
    }

    private Sample sample(long paths, String purpose, Execution execution) {
        int block = (int) Math.max(BLOCK, Math.min(100_000, paths / 40));
        return Blocks.reduce(execution, purpose, paths, block, this::sample, Sample::merge);
    }

    private Sample sample(RandomStream random, int paths) {
        Problem problem = plan.problem();
        Policy policy = Policy.of(problem, first);
        RefinedRule rule = new RefinedRule(first, basis, (features, cause) -> 0);
        PosteriorPath path = PosteriorPath.of(problem, random);
        PosteriorState posterior = path.posterior();
        Rollout branches = new Rollout(plan, random);
        double[] features = new double[rule.size(problem)];
        int terms = first.basis().termsByCause(problem);
        TrainingRows rows = TrainingRows.of(regressor, features.length, terms, problem.causeCount(), SHRINKAGE);
        double squares = 0;
        long steps = paths;
        for (int number = 0; number < paths; number++) {
            for (path.start(number, plan.cut()); !posterior.sureToStop() && !path.ended(); path.step()) {
                if (!RegressionRule.inBand(posterior, first.ceiling())) {
                    continue;
                }
                double excess = first.excess(posterior, features);
                boolean near = RefinedRule.isNear(posterior, excess);
                if (near && random.nextDouble() * (1 + excess * excess / (REACH * REACH)) < 1) {
                    rule.complete(posterior, excess, features);
                    double cost = branches.meanCostOfGoingOn(posterior, policy, BRANCHES);
                    double error = (cost - posterior.stoppingCost()) / problem.delayCost() - excess;
                    rows.add(features, posterior.cheapestCause(), error, 1);
                    squares += error * error;
                }
                // The corrected rule may go on where this one stops, so some paths do too.
                if (excess >= 0 && (!near || random.nextBoolean())) {
                    break;
                }
            }
            steps += posterior.stage();
        }
        double work = posterior.tables.work();
        return new Sample(rows, squares, work * steps + (work + RolloutPlan.WORK_A_STEP) * branches.steps());
    }
}
