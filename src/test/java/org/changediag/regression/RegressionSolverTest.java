package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.basis.Bases;
import org.changediag.grid.GridSolver;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RegressionSolverTest {
    private static final RegressionSolver QUICK = RegressionSolver.defaults().withPaths(40_000);

    private static void assertRisk(Policy policy, double known, int paths) {
        Estimate risk = Evaluator.defaults().withPaths(paths).evaluate(policy).risk();
        assertThat(risk.mean()).isCloseTo(known, within(0.002 * known + 3 * risk.standardError()));
    }

    /** The least risks come from independent grids; above M = 3 they are the best known. */
    @ParameterizedTest
    @CsvSource({
        "fig2a, 7.8962", "fig2b, 19.8805", "fig3a, 8.1801", "fig3b, 8.1181", "fig4a, 11.2775", "fig4b, 12.6662",
        "fig5, 22.962", "shiryaev, 0.13321", "wald, 7.6427", "gauss-2, 19.332", "coal, 7.613", "dice-10, 35.644",
        "levels-10, 29.059", "components-15, 11.724", "sensors-10, 16.337"
    })
    void reachesTheKnownRisk(String name, double known) {
        assertRisk(QUICK.solve(Cases.named(name)), known, 150_000);
    }

    @Test
    void beatsTheThresholdWhereCausesAreUnlike() {
        // The best known rule for dice-10 is 1.32% better than a tuned threshold.
        Problem problem = Cases.named("dice-10");
        Comparison comparison = Evaluator.defaults()
                .withPaths(100_000)
                .compare(
                        List.of(QUICK.solve(problem), ThresholdSolver.defaults().solve(problem)), Execution.defaults());
        assertThat(comparison.difference(1).mean() / 35.644).isBetween(0.011, 0.017);
    }

    @Test
    void identicalCopiesOfEachCauseChangeNothing() {
        assertRisk(QUICK.solve(Cases.split(Cases.named("fig4a"), 16)), 11.2775, 100_000);
    }

    @Test
    void unitOfCostChangesNothing() {
        Problem problem = Cases.named("fig4a");
        Evaluator evaluator = Evaluator.defaults().withPaths(20_000);
        double risk = evaluator.evaluate(QUICK.solve(problem)).risk().mean();
        for (double factor : new double[] {0x1p-30, 0x1p30}) {
            Policy scaled = QUICK.solve(Cases.scaled(problem, factor));
            assertThat(evaluator.evaluate(scaled).risk().mean() / factor).isCloseTo(risk, within(1e-9));
        }
    }

    @Test
    void causesWithOneLawAddTheirUnavoidableLoss() {
        // Declaring either is wrong half the time: 25 more than Shiryaev's problem with a false alarm cost of 100.
        Problem twins = Problem.builder()
                .change(0, 0.01)
                .before(Laws.gaussian(0, 1))
                .cause("a", Laws.gaussian(1, 1))
                .cause("b", Laws.gaussian(1, 1))
                .delayCost(1)
                .falseAlarmCost(125)
                .misdiagnosisCost(50)
                .build();
        assertRisk(QUICK.solve(twins), 25 + 13.321, 100_000);
    }

    @Test
    void zeroProbabilitiesMakeTheChangePlain() {
        // Half the changed symbols give the change away. Waiting for one takes a mean of 1 step, and risks nothing.
        Problem problem = Problem.builder()
                .change(0, 0.05)
                .before(Laws.categorical(1, 0, 0))
                .cause("a", Laws.categorical(0.5, 0.5, 0))
                .cause("b", Laws.categorical(0.5, 0, 0.5))
                .delayCost(1)
                .falseAlarmCost(100)
                .misdiagnosisCost(100)
                .build();
        assertRisk(QUICK.solve(problem), 1, 100_000);
    }

    /** Huge costs and impossible symbols strain the control variates; uneven causes need a rule unlike any threshold. */
    static Stream<Problem> awkwardModels() {
        Law fair = Laws.categorical(0.25, 0.25, 0.25, 0.25);
        return Stream.of(
                costing(1e6, 1e5)
                        .before(Laws.gaussian(0, 1))
                        .cause("a", Laws.gaussian(1, 1))
                        .cause("b", Laws.gaussian(2, 1))
                        .build(),
                costing(100, 60)
                        .before(Laws.categorical(0.5, 0.5, 0))
                        .cause("a", Laws.categorical(0.3, 0.6, 0.1))
                        .cause("b", Laws.categorical(0, 0.7, 0.3))
                        .build(),
                costing(300, 80)
                        .before(fair)
                        .cause("plain", 0.9, Laws.categorical(0.7, 0.1, 0.1, 0.1))
                        .cause("faint", 0.1, Laws.categorical(0.22, 0.22, 0.22, 0.34))
                        .build());
    }

    private static ProblemBuilder costing(double falseAlarm, double misdiagnosis) {
        return Problem.builder()
                .change(0, 0.05)
                .delayCost(1)
                .falseAlarmCost(falseAlarm)
                .misdiagnosisCost(misdiagnosis);
    }

    @ParameterizedTest
    @MethodSource("awkwardModels")
    void matchesTheGridOnAwkwardModels(Problem problem) {
        Policy grid = GridSolver.defaults().withPoints(10_000).solve(problem);
        Comparison comparison = Evaluator.defaults()
                .withPaths(100_000)
                .compare(List.of(grid, QUICK.solve(problem)), Execution.defaults());
        Estimate excess = comparison.difference(1);
        assertThat(excess.mean() - 2 * excess.standardError())
                .isLessThan(0.0003 * comparison.evaluation(0).risk().mean());
    }

    @Test
    void theRuleStaysSoundAtStatesThatTheModelMakesRare() {
        // By the time of an alarm, the opposite shift has a probability far below 0.001. Real data may leave it there.
        Problem problem = costing(100, 50)
                .before(Laws.gaussian(0, 1))
                .cause("up", Laws.gaussian(1, 1))
                .cause("down", Laws.gaussian(-1, 1))
                .build();
        Policy grid = GridSolver.defaults().withPoints(10_000).solve(problem);
        for (int seed = 1; seed <= 3; seed++) {
            Policy policy =
                    QUICK.withPaths(4000).solve(problem, Execution.defaults().withSeed(seed));
            for (double unchanged : new double[] {0.03, 0.055}) {
                Posterior state = Posterior.of(problem, 9, unchanged, 0.999 - unchanged, 0.001);
                assertThat(policy.decide(state, new double[0])).isEqualTo(grid.decide(state, new double[0]));
            }
        }
    }

    @Test
    void stopsAtOnceWhereEvidenceIsNotWorthItsCost() {
        Problem problem = Cases.named("wald").toBuilder().delayCost(8).build();
        Policy policy = QUICK.solve(problem);
        assertThat(policy.decide(Posterior.of(problem, 0, 0, 0.5, 0.5), new double[0]))
                .isNotEqualTo(Rule.GO_ON);
        assertThat(Evaluator.defaults().evaluate(policy).risk()).isEqualTo(new Estimate(12.5, 0));
    }

    @Test
    void poorBasisIsReturnedWithAWarning() {
        Policy policy = QUICK.withBasis(Bases.polynomial(0)).withSweeps(3).solve(Cases.named("dice-10"));
        assertThat(policy.findings().warnings().toString()).contains("the fit is poor");
        assertThat(policy.findings().chosenSweep().orElseThrow()).isPositive();
    }

    @Test
    void basisTooLargeForTheHeapIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> QUICK.withBasis(Bases.polynomial(3)).solve(Cases.named("dice-100")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("176,851 features", "lower the degree");
    }
}
