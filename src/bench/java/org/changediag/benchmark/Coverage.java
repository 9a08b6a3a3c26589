package org.changediag.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.changediag.Execution;
import org.changediag.grid.GridSolver;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Certifier;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;

/** How often the certificate's lower bound, less 2 standard errors, lies below the optimum that the grid finds. */
final class Coverage {
    private static final int MODELS = 60;
    private static final int SEEDS = 3;
    private static final Certifier CERTIFIER = Certifier.defaults()
            .withEffort(0.002)
            .withEvaluator(Evaluator.defaults().withPaths(20_000));

    private Coverage() {}

    static void run() {
        Map<String, UnaryOperator<Policy>> rules = new LinkedHashMap<>();
        rules.put("the grid's", grid -> grid);
        rules.put(
                "regression on 2,000 paths",
                grid -> RegressionSolver.defaults().withPaths(2000).solve(grid.problem()));
        rules.put("stops too early", grid -> stopsBelow(0.6, grid.problem()));
        rules.put("stops too late", grid -> stopsBelow(0.01, grid.problem()));
        rules.put("stops at once", grid -> stopsBelow(2, grid.problem()));
        Map<String, Integer> covered = new LinkedHashMap<>();
        for (int model = 0; model < MODELS; model++) {
            Policy grid = GridSolver.defaults().solve(dice(new Random(model), 1 + model % 3));
            double optimum = grid.findings().lowerBound().orElseThrow()
                    + grid.findings().gridError().orElseThrow();
            for (var rule : rules.entrySet()) {
                covered.merge(rule.getKey(), covers(rule.getValue().apply(grid), optimum, model), Integer::sum);
            }
        }
        Table table = new Table("Rule | Covered | Share", "%s | %d of %d | %.1f%%");
        covered.forEach((name, count) -> table.row(name, count, MODELS * SEEDS, 100.0 * count / (MODELS * SEEDS)));
    }

    private static int covers(Policy policy, double optimum, int model) {
        int count = 0;
        for (int seed = model * SEEDS; seed < (model + 1) * SEEDS; seed++) {
            Estimate bound = CERTIFIER
                    .certify(policy, Execution.defaults().withSeed(seed))
                    .lowerBound();
            count += bound.mean() - 2 * bound.standardError() <= optimum * (1 + 1e-9) ? 1 : 0;
        }
        return count;
    }

    private static Policy stopsBelow(double unchanged, Problem problem) {
        return Policy.of(
                problem,
                (posterior, memory) -> posterior.probability(0) < unchanged ? posterior.cheapestCause() : Rule.GO_ON);
    }

    private static Problem dice(Random random, int causes) {
        ProblemBuilder builder = Problem.builder()
                .change(0.05 * random.nextDouble(), 0.02 + 0.1 * random.nextDouble())
                .before(die(random));
        for (int cause = 1; cause <= causes; cause++) {
            builder.cause("cause " + cause, die(random));
        }
        return builder.delayCost(1)
                .falseAlarmCost(20 + 80 * random.nextDouble())
                .misdiagnosisCost(5 + 60 * random.nextDouble())
                .build();
    }

    private static Law die(Random random) {
        double[] weights = random.doubles(4, 0.1, 1).toArray();
        double total = Arrays.stream(weights).sum();
        return Laws.categorical(Arrays.stream(weights).map(w -> w / total).toArray());
    }
}
