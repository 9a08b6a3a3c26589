package org.changediag.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.grid.GridSolver;
import org.changediag.io.ModelFile;
import org.changediag.law.Laws;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.solving.ThresholdRival;

/** Default rules for hidden chains, beside the grid, and the time of a large sparse chain. */
@SuppressWarnings("deprecation")
final class Chains {
    private Chains() {}

    static void run() throws IOException, InterruptedException {
        Table table = new Table(
                "Model | Risk | Above the grid's rule | Certified | Grid's bound below that rule | Threshold above ours",
                "%s | %s | %+.3f%% ± %.3f | %.2f%% | %.2f%% | %.1f%%");
        for (String name : List.of("wear", "growth", "sizes", "flicker", "modes", "transient", "ageing")) {
            Policy grid = GridSolver.defaults().solve(Models.named(name));
            Policy policy = RegressionSolver.defaults().solve(grid.problem());
            Comparison comparison = Evaluator.defaults()
                    .withPaths(300_000)
                    .compare(
                            List.of(grid, policy, ThresholdRival.of(policy, Execution.defaults())),
                            Execution.defaults());
            double percent = 100 / comparison.evaluation(0).risk().mean();
            Estimate excess = comparison.difference(1);
            table.row(
                    name,
                    comparison.evaluation(1).risk(),
                    percent * excess.mean(),
                    percent * excess.standardError(),
                    100 * Certifier.defaults().certify(policy).relativeGap(),
                    100 - percent * grid.findings().lowerBound().orElseThrow(),
                    percent * (comparison.difference(2).mean() - excess.mean()));
        }
        Policy split = RegressionSolver.defaults().solve(Models.named("growth-40"));
        Certificate certificate = Certifier.defaults()
                .withEvaluator(Evaluator.defaults().withPaths(500_000))
                .certify(split);
        new Table("Model | Risk | Certified", "%s | %s | %.2f%%")
                .row("growth-40", certificate.evaluation().risk(), 100 * certificate.relativeGap());

        Path sparse = Files.createDirectories(Path.of("target/benchmark")).resolve("sparse.yaml");
        ModelFile.write(sparse(), sparse);
        double seconds = Timed.changediag("2g", "solve", sparse.toString()).seconds();
        double peer =
                Timed.changediag("2g", "solve", Models.file("sensors-1000")).seconds();
        new Table("100 causes of 10 states, s | sensors-1000, s | Ratio", "%.1f | %.1f | %.2f")
                .row(seconds, peer, seconds / peer);
    }

    /** A fault on one of 100 sensors grows in ten stages. */
    private static Problem sparse() {
        double[] ones = new double[100];
        Arrays.fill(ones, 1);
        Map<String, Double> onsets = new LinkedHashMap<>();
        IntStream.range(0, ones.length).forEach(sensor -> onsets.put(sensor + "-1", 0.0002));
        ProblemBuilder builder = Problem.builder()
                .state(HiddenState.normal("normal", Laws.gaussian(new double[ones.length], ones))
                        .to(onsets));
        for (int sensor = 0; sensor < ones.length; sensor++) {
            for (int stage = 1; stage <= 10; stage++) {
                double[] mean = new double[ones.length];
                mean[sensor] = 0.2 * stage;
                HiddenState state = HiddenState.faulty(sensor + "-" + stage, "c" + sensor, Laws.gaussian(mean, ones))
                        .withDelayCost(0.3 * stage);
                builder.state(stage < 10 ? state.to(sensor + "-" + (stage + 1), 0.2) : state);
            }
        }
        return builder.delayCost(1).falseAlarmCost(100).misdiagnosisCost(50).build();
    }
}
