package org.changediag.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.grid.GridSolver;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;

/** Default rules for models with episodes, beside the grid and the two thresholds, and the time for 100 causes. */
final class Episodes {
    private Episodes() {}

    static void run() throws IOException, InterruptedException {
        Table table = new Table(
                "Model | Risk | Grid's bound | Above the grid's rule | Two thresholds above ours | Silence",
                "%s | %s | %.5f | %+.2f%% ± %.2f | %.1f%% | %.4f");
        for (String name : List.of("bursts", "short-and-long", "handover", "healing", "three-faults")) {
            Problem problem = Models.named(name);
            List<Policy> policies = Stream.of(
                            GridSolver.defaults(), RegressionSolver.defaults(), ThresholdSolver.defaults())
                    .map(solver -> solver.solve(problem))
                    .toList();
            Comparison comparison = Evaluator.defaults().compare(policies, Execution.defaults());
            double percent = 100 / comparison.evaluation(0).risk().mean();
            Estimate excess = comparison.difference(1);
            table.row(
                    name,
                    comparison.evaluation(1).risk(),
                    policies.get(0).findings().lowerBound().orElseThrow(),
                    percent * excess.mean(),
                    percent * excess.standardError(),
                    percent * (comparison.difference(2).mean() - excess.mean()),
                    comparison.evaluation(1).silentRisk());
        }

        Problem sensors = Models.named("sensors-100");
        ProblemBuilder builder = sensors.toBuilder().alarmCost(5);
        IntStream.rangeClosed(1, sensors.causeCount()).forEach(cause -> builder.ends(sensors.causeName(cause), 0.02));
        Path ending = Files.createDirectories(Path.of("target/benchmark")).resolve("ending.yaml");
        ModelFile.write(builder.build(), ending);
        Timed own = Timed.median("2g", "solve", ending.toString());
        double peer = Timed.median("2g", "solve", Models.file("sensors-100")).seconds();
        new Table("100 causes that end, s | Standard error | sensors-100, s | Ratio", "%.1f | %.2f%% | %.1f | %.2f")
                .row(own.seconds(), 100 * own.get("risk_se") / own.get("risk"), peer, own.seconds() / peer);
    }
}
