package org.changediag.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.changediag.Execution;
import org.changediag.Progress;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.ReadingRule;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.InTurnReading;
import org.changediag.policy.internal.SensingRule;
import org.changediag.regression.internal.RegressionReading;
import org.changediag.risk.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Finds what to read, by policy iteration from about the likeliest causes' columns. Each sweep fits the value of the current
 * rule, and moves the rule's gains toward their fit to all sweeps so far. A move that raised the risk is taken back, and the
 * next ones are shorter. Further paths then pick among the rules of some sweeps.
 */
final class ReadingTraining {
    private static final int SWEEPS = 20, SWEEPS_BETWEEN_CANDIDATES = 3;

    /** The steps of all sweeps: so many, and so many more for each feature, within so many seconds of one core. */
    private static final double STEPS = 1.2e6, STEPS_A_FEATURE = 30_000, MOST_SECONDS = 8;

    private static final int FEWEST_PATHS = 200;

    /** The exploration of the last sweep. That of the first is 1. */
    private static final double LAST_EXPLORATION = 0.3;

    /** The ridge that holds the gains to those before: at first, at least, and its factors after a good and a bad move. */
    private static final double FIRST_RIDGE = 0.01, LEAST_RIDGE = 1e-8, AFTER_GOOD = 0.3, AFTER_BAD = 100;

    /** A move is bad where the risk rose by this share of it, and by two standard errors more. */
    private static final double RISE = 0.005;

    /** The most weight that the equations of V keep from one sweep to the next. */
    private static final double VALUE_CARRY = 0.5;

    private final Problem problem;
    private final Execution execution;
    private final ReadingFeatures features;
    private final List<Map<String, Object>> progress = new ArrayList<>();

    /** The coefficients of the gains in the last good sweep, and the weights of V. */
    private double[] accepted;

    private double[] value;
    private ReadingSweep.@Nullable Rows rows;
    private double ridge = FIRST_RIDGE;
    private int goodSweeps;

    private ReadingTraining(Problem problem, Execution execution) {
        this.problem = problem;
        this.execution = execution;
        features = ReadingFeatures.of(problem, execution.seed());
        accepted = features.start();
        value = new double[features.first().length];
    }

    /** Takes the number of training paths, which may be automatic, its multiple, and the solver of when to stop. */
    static Policy solve(Problem problem, long paths, double effort, Solver stopping, Execution execution) {
        if (Choices.of(CompiledProblem.of(problem)).size == 1) {
            return SensingRule.solve(problem, new InTurnReading(), stopping, execution);
        }
        ReadingTraining training = new ReadingTraining(problem, execution);
        return SensingRule.solve(problem, training.sweepAll(paths, effort), stopping, execution)
                .withDiagnostic("reading_sweeps", training.progress);
    }

    private ReadingRule sweepAll(long paths, double effort) {
        double[] gains = accepted;
        double work =
                3 * features.rule(gains).work() + CompiledProblem.of(problem).work();
        double steps = Math.min(STEPS + STEPS_A_FEATURE * features.size(), MOST_SECONDS * 1e9 / work);
        long count = 0;
        List<RegressionReading> candidates = new ArrayList<>();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            // Early sweeps only find the way, so the paths of a sweep grow with its number.
            double share = effort * 2 * (sweep + 5) / (SWEEPS * (SWEEPS + 9));
            count = paths != RegressionSolver.AUTOMATIC
                    ? (long) Math.ceil(share * paths) + 1
                    : Math.max(FEWEST_PATHS, rows == null ? 0 : (long) (share * steps / (rows.steps() + 1)));
            int done = sweep;
            Progress overall = (phase, part, whole) -> execution
                    .progress()
                    .update("choosing what to read", 100L * done + 100 * part / whole, 100L * SWEEPS);
            double along = sweep / (SWEEPS - 1.0);
            double exploration = Math.pow(LAST_EXPLORATION, along);
            // While the rule is still poor, rows far from its ties must count too.
            double focus = Math.max(0, Math.min(1, 2 * along - 0.5));
            ReadingSweep.Rows fresh = new ReadingSweep(
                            problem, features, features.rule(gains), value, exploration, focus)
                    .run(count, "reading sweep " + sweep, execution.withProgress(overall));

            boolean bad = rows != null && !Arrays.equals(gains, accepted) && rose(rows.risk(), fresh.risk());
            progress.add(new TreeMap<>(Map.of(
                    "paths",
                    count,
                    "risk",
                    fresh.risk().mean(),
                    "risk_se",
                    fresh.risk().standardError(),
                    "kept",
                    !bad)));
            if (rows != null && bad) {
                ridge *= AFTER_BAD;
            } else {
                accepted = gains;
                rows = include(fresh);
            }
            if ((SWEEPS - 1 - sweep) % SWEEPS_BETWEEN_CANDIDATES == 0) {
                candidates.add(features.rule(accepted));
            }
            // The gains of the first sweep had no V to rest on.
            gains = goodSweeps > 1 ? rows.gains().solveNear(accepted, ridge) : accepted;
        }

        return best(candidates, count / 2 + 2);
    }

    /** Runs the rules with no exploration, on the same hidden states. */
    private ReadingRule best(List<RegressionReading> candidates, long paths) {
        List<Double> risks = candidates.stream()
                .map(rule -> new ReadingSweep(problem, features, rule, value, 0, 0)
                        .run(paths, "selecting what to read", execution)
                        .risk()
                        .mean())
                .toList();
        return candidates.get(risks.indexOf(Collections.min(risks)));
    }

    private static boolean rose(Estimate before, Estimate after) {
        // A very bad rule has a wide error too, which must not excuse it.
        double error = Math.hypot(before.standardError(), Math.min(after.standardError(), 3 * before.standardError()));
        return !(after.mean() <= (1 + RISE) * before.mean() + 2 * error);
    }

    /** The rows of the first, poor rules are soon forgotten, and later ones are averaged. */
    private ReadingSweep.Rows include(ReadingSweep.Rows fresh) {
        if (rows != null && goodSweeps > 1) {
            double carry = (goodSweeps - 1.0) / (goodSweeps + 3);
            fresh.gains().merge(rows.gains(), carry);
            fresh.values().merge(rows.values(), Math.min(VALUE_CARRY, carry));
            ridge = Math.max(LEAST_RIDGE, AFTER_GOOD * ridge);
        }
        goodSweeps++;
        value = features.weights(fresh.values().solveWithInstruments(1e-10));
        return fresh;
    }
}
