package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.baseline.CusumSolver;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.basis.Bases;
import org.changediag.boundary.Compressor;
import org.changediag.grid.GridSolver;
import org.changediag.io.PolicyFile;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.regression.internal.RegressionSwitchingRule;
import org.changediag.risk.Certifier;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.simulation.Source;
import org.changediag.testing.Cases;
import org.changediag.testing.RandomChains;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The least risks come from a grid that was written apart from this project. */
class EpisodesTest {
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "bursts, 0.115766, 0.115766, 1.0",
        "short-and-long, 0.24435, 0.24469, 1.08",
        "handover, 0.24309, 0.24334, 1.04"
    })
    void theRulesReachTheKnownRisks(String name, double lowest, double highest, double knownThresholds) {
        Problem problem = Cases.named(name);
        Policy grid = GridSolver.defaults().solve(problem);
        List<Policy> policies = List.of(
                grid,
                RegressionSolver.defaults().solve(problem),
                ThresholdSolver.defaults().solve(problem));

        Comparison comparison = Evaluator.defaults().compare(policies, Execution.defaults());

        Estimate risk = comparison.evaluation(0).risk();
        assertThat(grid.findings().lowerBound().orElseThrow()).isBetween(0.999 * lowest, 1.00001 * highest);
        assertThat(risk.standardError()).isLessThan(0.002 * risk.mean());
        assertThat(risk.mean()).isCloseTo(highest, within(3 * risk.standardError()));
        assertThat(comparison.difference(1).mean()).isLessThan(0.002 * highest);
        assertThat(comparison.difference(2).mean()).isLessThan((knownThresholds - 0.995) * highest);
    }

    @Tag("slow")
    @Test
    void splittingEachStateChangesNothing() {
        Problem problem = RandomChains.split(Cases.named("short-and-long"), 12);

        Estimate risk = Evaluator.defaults()
                .evaluate(RegressionSolver.defaults().solve(problem))
                .risk();

        assertThat(risk.mean()).isCloseTo(0.24469, within(3 * risk.standardError()));
    }

    /** A quarter of the streams are of a machine that is faulty half the time, and the rest a fifth of the time. */
    @Test
    void silenceWeighsEachKindOfStreamByItsChance() {
        Law law = Laws.categorical(0.5, 0.5);
        Problem problem = Problem.builder()
                .state(HiddenState.normal("new", law).to("poor", 0.1).to("good", 0.3))
                .state(HiddenState.normal("poor", law).to("often", 0.2))
                .state(HiddenState.faulty("often", "fault", law).to("poor", 0.2))
                .state(HiddenState.normal("good", law).to("seldom", 0.01))
                .state(HiddenState.faulty("seldom", "fault", law).to("good", 0.04))
                .delayCost(1)
                .falseAlarmCost(10)
                .build();

        Evaluation evaluation = Evaluator.defaults().withPaths(10).evaluate(Policy.of(problem, HysteresisRule.SILENT));

        assertThat(evaluation.silentRisk()).isCloseTo(0.25 * 0.5 + 0.75 * 0.2, within(1e-9));
    }

    /** Each state has a symbol of its own, so the best rule raises each fault at once and pays only for that. */
    @Test
    void withPerfectEvidenceTheRiskIsTheCostOfTheRaises() {
        Problem problem = Problem.builder()
                .change(0, 0.05)
                .before(Laws.categorical(1, 0, 0))
                .cause("a", Laws.categorical(0, 1, 0))
                .cause("b", Laws.categorical(0, 0, 1))
                .ends("a", 0.1)
                .ends("b", 0.05)
                .delayCost(1)
                .falseAlarmCost(50)
                .misdiagnosisCost(50)
                .alarmCost(2)
                .build();
        // A cycle has 20 normal rows and 15 faulty ones.
        Policy grid = GridSolver.defaults().withPoints(500).solve(problem);
        Evaluation evaluation = Evaluator.defaults()
                .withPaths(10_000)
                .evaluate(RegressionSolver.defaults().withPaths(2000).solve(problem));

        assertThat(grid.findings().lowerBound().orElseThrow()).isCloseTo(2.0 / 35, within(1e-5));
        assertThat(evaluation.risk().mean())
                .isCloseTo(2.0 / 35, within(4 * evaluation.risk().standardError()));
        assertThat(evaluation.silentRisk()).isCloseTo(15.0 / 35, within(1e-9));
        assertThat(evaluation.paths()).isEqualTo(10_000);
        assertThat(evaluation.falseAlarm().mean()
                        + evaluation.misdiagnosis().mean()
                        + evaluation.delay().mean())
                .isCloseTo(0, within(1e-12));
        assertThat(evaluation.rightlyNamed(2)).isOne();
        assertThat(evaluation.meanDelay(2)).isZero();
    }

    /** The true regimes are 0 0 1 1 1 2 2 0 0 0, and the rule shows what each row holds. */
    @Test
    void aSourceIsChargedByWhatCameTrue() {
        Problem problem = Cases.named("handover");
        int[] regimes = {0, 0, 1, 1, 1, 2, 2, 0, 0, 0};
        int[] shown = {0, 2, 0, 1, 1, 1, 1, 1, 0, 0};
        Source source = random -> new Source.Observations() {
            private int rows;

            @Override
            public double[] next() {
                return rows++ < regimes.length ? new double[] {0} : null;
            }

            @Override
            public int regime() {
                return rows == 0 ? 0 : regimes[rows - 1];
            }
        };
        Policy policy = Policy.of(problem, (posterior, memory) -> shown[(int) posterior.stage() - 1]);

        Evaluation evaluation =
                Evaluator.defaults().withSource(source).withPaths(10).evaluate(policy);

        // A false raise and its stale row, a row of delay, a right raise, two rows of a leak, and a stale row.
        assertThat(evaluation.risk().mean()).isCloseTo((70 + 1 + 1 + 10 + 2 * 2 + 1) / 10.0, within(1e-12));
        assertThat(evaluation.silentRisk()).isCloseTo((3 + 2 * 2) / 10.0, within(1e-12));
        assertThat(evaluation.quietRows().orElseThrow().mean()).isCloseTo(5, within(1e-12));
        assertThat(evaluation.meanDelay(1)).isOne();
        assertThat(evaluation.rightlyNamed(2)).isZero();
    }

    @Test
    void aFaultThatNeverEndsGetsAWarningAndAFiniteFigure() {
        Problem problem = Problem.builder()
                .change(0, 0.05)
                .before(Laws.gaussian(0, 1))
                .cause("passing", Laws.gaussian(2, 1))
                .cause("lasting", Laws.gaussian(-2, 1))
                .ends("passing", 0.1)
                .delayCost(1)
                .falseAlarmCost(20)
                .misdiagnosisCost(20)
                .build();

        Evaluation evaluation = Evaluator.defaults()
                .withPaths(1000)
                .evaluate(RegressionSolver.defaults().withPaths(1000).solve(problem));

        assertThat(evaluation.warnings()).singleElement().asString().contains("never ends");
        assertThat(evaluation.risk().mean()).isBetween(0.0, 0.2 * evaluation.silentRisk());
        assertThat(GridSolver.defaults()
                        .withPoints(300)
                        .solve(problem)
                        .findings()
                        .lowerBound()
                        .orElseThrow())
                .isCloseTo(0, within(1e-6));
    }

    @Test
    void anyBasisAndRegressorFindARuleThatBeatsSilence() {
        Problem problem = Cases.named("handover");
        RegressionSolver quick = RegressionSolver.defaults().withPaths(300).withSweeps(3);

        for (Solver solver : List.of(
                quick.withBasis(Bases.polynomial(3)),
                quick.withRegressor(Regressors.boosting(20)),
                quick.withTarget(Target.FITTED))) {
            Policy policy = solver.solve(problem);

            assertThat(policy.rule()).isInstanceOf(RegressionSwitchingRule.class);
            assertThat(Evaluator.defaults()
                            .withPaths(200)
                            .evaluate(policy)
                            .risk()
                            .mean())
                    .isLessThan(0.35);
        }
    }

    @Test
    void thePolicyIsTheSameOnAnyNumberOfThreads(@TempDir Path folder) {
        Solver solver = RegressionSolver.defaults().withPaths(800);
        for (int threads : new int[] {1, 3}) {
            Policy policy = solver.solve(
                    Cases.named("short-and-long"), Execution.defaults().withThreads(threads));
            PolicyFile.write(policy, folder.resolve(threads + ".json"));
        }

        assertThat(folder.resolve("3.json")).hasSameBinaryContentAs(folder.resolve("1.json"));
    }

    @Test
    void thePartsForASingleAlarmSaySo() {
        Problem problem = Cases.named("bursts");
        Policy policy = Policy.of(problem, new HysteresisRule(0.9, 0.2));

        for (Runnable part : List.<Runnable>of(
                () -> BackwardSolver.defaults().solve(problem),
                () -> CusumSolver.defaults().solve(problem),
                () -> GridSolver.defaults().withHorizon(5).solve(problem),
                () -> ThresholdSolver.defaults().withHorizon(5).solve(problem),
                () -> Certifier.defaults().certify(policy),
                () -> Compressor.defaults().compress(policy))) {
            assertThatThrownBy(part::run)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("alarms: once");
        }
    }
}
