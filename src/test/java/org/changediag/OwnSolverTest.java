package org.changediag;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.Solver;
import org.changediag.risk.Evaluator;
import org.changediag.simulation.SimulatedPath;
import org.changediag.simulation.Simulator;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;

/** Runs the solver that docs/architecture.md shows. It uses public types alone. */
class OwnSolverTest {
    /** Learns a threshold on the cost of stopping for each cause that may be declared. */
    record ThresholdByCause(int paths) implements Solver {
        /** One stage of a path: the cheapest cause, its expected cost, and the path's whole cost if it stops there. */
        record Stage(int cause, double height, double total) implements Serializable {}

        @Override
        public Policy solve(Problem problem, Execution execution) {
            List<List<Stage>> runs = Simulator.of(problem).map("training", paths, execution, ThresholdByCause::follow);
            double[] levels = new double[problem.causeCount() + 1];
            for (int round = 0; round < 2 * problem.causeCount(); round++) {
                int cause = 1 + round % problem.causeCount();
                double[] trial = levels.clone();
                double least = risk(runs, levels);
                for (int step = 1; step < 40; step++) {
                    trial[cause] = step / 40.0 * problem.cost(0, cause);
                    double risk = risk(runs, trial);
                    levels[cause] = risk < least ? trial[cause] : levels[cause];
                    least = Math.min(least, risk);
                }
            }
            return Policy.of(
                    problem,
                    (posterior, memory) ->
                            posterior.sureToStop() || posterior.stoppingCost() <= levels[posterior.cheapestCause()]
                                    ? posterior.cheapestCause()
                                    : Rule.GO_ON);
        }

        static List<Stage> follow(SimulatedPath path) {
            List<Stage> stages = new ArrayList<>();
            do {
                int cause = path.posterior().cheapestCause();
                stages.add(
                        new Stage(cause, path.posterior().stoppingCost(), path.delayCost() + path.stoppingCost(cause)));
            } while (!path.posterior().sureToStop() && path.step());
            return stages;
        }

        static double risk(List<List<Stage>> runs, double[] levels) {
            return runs.stream()
                    .mapToDouble(run -> run.stream()
                            .filter(stage -> stage.height <= levels[stage.cause])
                            .findFirst()
                            .orElse(run.get(run.size() - 1))
                            .total)
                    .sum();
        }
    }

    @Test
    void itComesWithinOnePercentOfTheLeastRisk() {
        Policy policy = new ThresholdByCause(5000).solve(Cases.named("fig4a"));
        // The least risk, from an independent grid.
        assertThat(Evaluator.defaults().evaluate(policy).risk().mean() / 11.2775)
                .isBetween(0.998, 1.01);
    }

    @Test
    void theManualShowsThisSolver() throws IOException {
        String shown = Files.readString(Path.of("docs/architecture.md"))
                .split("```java")[1]
                .split("```")[0];
        assertThat(shown).contains("record ThresholdByCause");
        assertThat(Files.readString(Path.of("src/test/java/org/changediag/OwnSolverTest.java")))
                .containsIgnoringWhitespaces(shown);
    }
}
