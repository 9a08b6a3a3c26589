package org.changediag.regression;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Folds;
import org.changediag.model.Problem;
import org.changediag.model.Recorded.Trace;
import org.changediag.policy.Policy;
import org.changediag.risk.Comparison;
import org.changediag.risk.Evaluator;
import org.changediag.risk.internal.TunedHysteresis;

/**
 * The regression on held-out runs, raced against the threshold. A fit to so few paths can follow their accidents, so each
 * run is scored by rules that were found without it.
 */
final class RecordedTraining {

    private static final int SWEEPS = 3;

    /** The rows that the paths of one regression walk through, in all. */
    private static final double ROWS = 3e5;

    /** The regression must win by this many standard errors, and by this share of the risk. */
    private static final double MARGIN = 2, LEAST_GAIN = 0.05;

    private static final int FEWEST_RUNS = 12;

    private final Recipe recipe;
    private final long paths;
    private final double effort;
    private final int sweeps;
    private final Execution execution;

    RecordedTraining(Recipe recipe, long paths, double effort, int sweeps, Execution execution) {
        this.recipe = recipe;
        this.paths = paths;
        this.effort = effort;
        this.sweeps = sweeps == RegressionSolver.AUTOMATIC ? SWEEPS : sweeps;
        this.execution = execution;
    }

    /** With the default recipe, the threshold is returned unless the regression beats it. Logs get two thresholds. */
    Policy run(Problem problem) {
        var recorded = problem.recorded().orElseThrow();
        if (!recipe.equals(RegressionSolver.DEFAULT_RECIPE)) {
            Policy policy = problem.hasEpisodes()
                    ? new SwitchingTraining(problem, recipe, paths, effort, execution).run(sweeps)
                    : training(problem).lastSweep(sweeps);
            return policy.withDiagnostic(
                    "warnings",
                    List.of("this rule was fitted to the runs that score it, so its figures are too hopeful:"
                            + " the default basis is checked on runs that it has not seen"));
        } else if (problem.hasEpisodes()) {
            TunedHysteresis tuned = TunedHysteresis.of(problem, 0, execution);
            return tuned.describe(Policy.of(problem, tuned.rule())
                    .withSetting("method", "threshold")
                    .withSetting("seed", execution.seed()));
        }
        PooledTraining whole = training(problem);
        int[] runs = recorded.traces().stream()
                .filter(trace -> trace.cause() > 0 && problem.prior(trace.cause()) > 0)
                .sorted(Comparator.comparingInt(Trace::cause))
                .mapToInt(Trace::run)
                .distinct()
                .toArray();
        if (runs.length < FEWEST_RUNS) {
            return threshold(whole);
        }
        Map<Integer, Integer> folds = new HashMap<>();
        IntStream.range(0, runs.length).forEach(k -> folds.put(runs[k], Folds.of(k)));
        List<Comparison> races = IntStream.range(0, Folds.COUNT)
                .mapToObj(fold -> race(problem, run -> folds.getOrDefault(run, Folds.of(run)) == fold))
                .toList();
        double threshold = mean(races, race -> race.evaluation(0).risk().mean());
        double regression = mean(races, race -> race.evaluation(1).risk().mean());
        double error = Math.sqrt(mean(races, race -> Math.pow(race.difference(1).standardError(), 2)) / Folds.COUNT);
        boolean won = regression < threshold - Math.max(MARGIN * error, LEAST_GAIN * threshold);
        Map<String, Object> findings = new LinkedHashMap<>();
        findings.put("runs", (long) recorded.runs());
        findings.put("folds", (long) Folds.COUNT);
        findings.put("threshold_risk", threshold);
        findings.put("regression_risk", regression);
        findings.put("difference_se", error);
        findings.put("regression_won", won);
        return (won ? whole.lastSweep(sweeps) : threshold(whole)).withDiagnostic("cross_validation", findings);
    }

    private static Policy threshold(PooledTraining training) {
        return training.threshold().withSetting("method", "threshold");
    }

    private static double mean(List<Comparison> races, ToDoubleFunction<Comparison> figure) {
        return races.stream().mapToDouble(figure).average().orElseThrow();
    }

    /** The threshold, first, and the regression, found without some runs and scored on those. */
    private Comparison race(Problem problem, IntPredicate leftOut) {
        PooledTraining training = training(only(problem, leftOut.negate()));
        Problem test = only(problem, leftOut);
        List<Policy> rivals = List.of(
                training.threshold().withProblem(test),
                training.lastSweep(sweeps).withProblem(test));
        return Evaluator.defaults().compare(rivals, execution);
    }

    private static Problem only(Problem problem, IntPredicate runs) {
        return problem.toBuilder()
                .recorded(problem.recorded().orElseThrow().only(runs))
                .build();
    }

    private PooledTraining training(Problem problem) {
        double length = problem.recorded().orElseThrow().traces().stream()
                .mapToInt(Trace::rows)
                .average()
                .orElseThrow();
        long usual = (long) Math.max(100, Math.min(2000, ROWS / length));
        return new PooledTraining(
                problem, recipe, paths == RegressionSolver.AUTOMATIC ? usual : paths, effort, execution);
    }
}
