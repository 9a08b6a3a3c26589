package org.changediag.benchmark;

import java.util.List;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;

/** The default rule's risk on many fresh paths, beside risks found by independent code. */
final class Risks {
    /** The least risk up to M = 3, and beyond it the best known, with its standard error. */
    private record Known(String name, double risk, double standardError, long paths) {}

    private static final List<Known> CASES = List.of(
            new Known("shiryaev", 0.13321, 0.00001, 200_000),
            new Known("wald", 7.6427, 0.001, 400_000),
            new Known("gauss-2", 19.332, 0.006, 200_000),
            new Known("sensors-10", 16.337, 0.005, 200_000),
            new Known("levels-10", 29.059, 0.007, 200_000),
            new Known("dice-10", 35.644, 0.009, 200_000),
            new Known("components-15", 11.724, 0.003, 200_000),
            new Known("dice-30", 41.074, 0.012, 200_000),
            new Known("dice-100", 50.001, 0.018, 100_000),
            new Known("sensors-100", 20.755, 0.011, 200_000),
            new Known("sensors-1000", 25.12, 0.04, 20_000));

    private Risks() {}

    static void run() {
        Table table = new Table(
                "Model | Risk | Known | Above the known | Threshold above ours, paired",
                "%s | %s | %s | %+.2f%% ± %.2f | %+.2f%% ± %.2f");
        for (Known known : CASES) {
            Problem problem = Models.named(known.name);
            List<Policy> policies = List.of(
                    RegressionSolver.defaults().solve(problem),
                    ThresholdSolver.defaults().solve(problem));
            Comparison comparison = Evaluator.defaults().withPaths(known.paths).compare(policies, Execution.defaults());
            Estimate risk = comparison.evaluation(0).risk();
            double percent = 100 / known.risk;
            table.row(
                    known.name,
                    risk,
                    known.risk,
                    percent * (risk.mean() - known.risk),
                    percent * Math.hypot(risk.standardError(), known.standardError),
                    percent * comparison.difference(1).mean(),
                    percent * comparison.difference(1).standardError());
        }
        shortCut();
    }

    private static void shortCut() {
        Policy policy = RegressionSolver.defaults()
                .solve(Models.named("sensors-10").toBuilder().change(0, 0.001).build());
        Estimate cut = Evaluator.defaults().withPaths(400_000).evaluate(policy).risk();
        Estimate whole = Evaluator.defaults()
                .withPaths(40_000)
                .withoutShortCut()
                .evaluate(policy)
                .risk();
        double percent = 100 / whole.mean();
        new Table("Model | Short cut | Brute force | Difference", "%s | %s | %s | %+.2f%% ± %.2f")
                .row(
                        "sensors-10, p = 0.001",
                        cut,
                        whole,
                        percent * (cut.mean() - whole.mean()),
                        percent * Math.hypot(cut.standardError(), whole.standardError()));
    }
}
