package org.changediag.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.model.Alarms;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.RandomChains;

/** Invariants over random chains with episodes. */
class EpisodePropertiesTest {
    private static final Solver REGRESSION = RegressionSolver.defaults().withPaths(1500);
    private static final Solver THRESHOLDS = ThresholdSolver.defaults().withPaths(400);
    private static final Solver GRID = GridSolver.defaults().withPoints(3000);

    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void everyRuleLiesBetweenTheGridsBoundAndSilence(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int states) {
        Problem problem = RandomChains.withEpisodes(seed, states, 1);
        Policy grid = GRID.solve(problem);
        Policy silent = Policy.of(problem, (posterior, memory) -> 0);
        Policy likeliest = Policy.of(
                problem, (posterior, memory) -> posterior.probability(0) < 0.5 ? posterior.cheapestCause() : 0);
        List<Policy> policies = List.of(silent, likeliest, grid, REGRESSION.solve(problem), THRESHOLDS.solve(problem));

        Comparison comparison = Evaluator.defaults().withPaths(2000).compare(policies, Execution.defaults());

        Estimate silence = comparison.evaluation(0).risk();
        assertThat(silence.mean())
                .isCloseTo(comparison.evaluation(0).silentRisk(), within(4 * silence.standardError()));
        for (int k = 0; k < policies.size(); k++) {
            Estimate risk = comparison.evaluation(k).risk();
            assertThat(grid.findings().lowerBound().orElseThrow())
                    .isLessThan(risk.mean() + 4 * risk.standardError() + 1e-9);
            if (k >= 2) {
                Estimate excess = comparison.difference(k);
                assertThat(excess.mean()).isLessThanOrEqualTo(4 * excess.standardError());
            }
        }
    }

    @Property(tries = 4, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void riskScalesWithTheCosts(@ForAll long seed) {
        for (Solver solver : List.of(REGRESSION, THRESHOLDS, GRID)) {
            double risk = risk(solver, RandomChains.withEpisodes(seed, 3, 1));

            assertThat(risk(solver, RandomChains.withEpisodes(seed, 3, 64))).isCloseTo(64 * risk, within(1e-6 * risk));
        }
    }

    private static double risk(Solver solver, Problem problem) {
        return Evaluator.defaults()
                .withPaths(500)
                .evaluate(solver.solve(problem))
                .risk()
                .mean();
    }

    @Tag("slow")
    @Property(tries = 4, seed = "3", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aSingleStopOnAChainThatReturnsMatchesTheGrid(@ForAll long seed) {
        Problem problem = RandomChains.withEpisodes(seed, 3, 1).toBuilder()
                .alarms(Alarms.ONCE)
                .falseAlarmCost(30)
                .misdiagnosisCost(15)
                .build();
        Policy grid = GridSolver.defaults().withPoints(20_000).solve(problem);
        double least = grid.findings().lowerBound().orElseThrow();

        for (Policy policy :
                List.of(grid, RegressionSolver.defaults().withPaths(8000).solve(problem))) {
            Estimate risk =
                    Evaluator.defaults().withPaths(10_000).evaluate(policy).risk();
            assertThat(risk.mean())
                    .isBetween(least - 4 * risk.standardError() - 1e-9, 1.01 * least + 4 * risk.standardError());
        }
    }
}
