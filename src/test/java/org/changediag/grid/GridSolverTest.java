package org.changediag.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.cli.Run;
import org.changediag.io.PolicyFile;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Problems;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.ValueRule;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Cases;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridSolverTest {
    private static final GridSolver SMALL = GridSolver.defaults().withPoints(20_000);
    private static final Problem FIG2B = Cases.named("fig2b");

    /** A change shows itself with probability 1/2 a step and never falsely, so waiting for it costs one step. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.001, 0.00001})
    void rareChangesAndZeroProbabilitiesKeepTheExactValue(double p) {
        Problem problem = Problems.shiryaev(0, p, Laws.categorical(1, 0), Laws.categorical(0.5, 0.5), 0.01);

        assertThat(Solution.of(problem, SMALL).lowerBound()).isBetween(0.01 * (1 - 1e-5), 0.01 * (1 + 1e-12));
    }

    /** One toss is right 9 times in 10, and a second is not worth its cost: the risk is 1 + 0.1 x 4. */
    @Test
    void aSequentialTestHasItsValueByHand() {
        Problem problem = Problems.sequentialTest(1)
                .cause("heads", Laws.bernoulli(0.9))
                .cause("tails", Laws.bernoulli(0.1))
                .misdiagnosisCost(4)
                .build();

        assertThat(Solution.of(problem, SMALL).lowerBound()).isCloseTo(1.4, within(1e-9));
    }

    @Test
    void waldsTestStopsOutsideItsKnownInterval() {
        Solution solution =
                Solution.of(Cases.named("wald"), GridSolver.defaults().withPoints(1000));

        assertThat(Stream.of(0.265, 0.269, 0.784, 0.788).map(skewed -> solution.decision(0, 1 - skewed, skewed)))
                .containsExactly(1, Rule.GO_ON, Rule.GO_ON, 2);
    }

    static Stream<Problem> awkward() {
        Law shifted = Laws.categorical(0.7, 0.3);
        return Stream.of(
                FIG2B.toBuilder().name("rare").change(0, 0.001).build(),
                FIG2B.toBuilder()
                        .name("changed at the start")
                        .change(1, 0.05)
                        .misdiagnosisCost(40)
                        .build(),
                FIG2B.toBuilder().name("changing at once").change(0, 1).build(),
                FIG2B.toBuilder().name("free false alarms").falseAlarmCost(0).build(),
                FIG2B.toBuilder().name("free misdiagnoses").misdiagnosisCost(0).build(),
                costs("twins")
                        .before(Laws.categorical(0.3, 0.7))
                        .cause("a", 0.3, shifted)
                        .cause("b", 0.7, shifted)
                        .build(),
                costs("unseen")
                        .before(shifted)
                        .cause("a", shifted)
                        .cause("b", Laws.categorical(0, 1))
                        .build(),
                costs("impossible")
                        .before(Laws.poisson(2))
                        .cause("a", 0, Laws.poisson(1))
                        .cause("b", 1, Laws.poisson(5))
                        .build(),
                RandomProblems.dice(3, 4));
    }

    private static ProblemBuilder costs(String name) {
        return Problem.builder()
                .name(name)
                .change(0, 0.05)
                .delayCost(1)
                .falseAlarmCost(40)
                .misdiagnosisCost(10);
    }

    @ParameterizedTest
    @MethodSource("awkward")
    void theBracketIsNarrowOnAwkwardModels(Problem problem) {
        Solution solution = Solution.of(problem, SMALL.withPoints(problem.causeCount() > 2 ? 200_000 : 20_000));
        Estimate risk = Evaluator.defaults()
                .withPaths(40_000)
                .evaluate(solution.policy())
                .risk();

        assertThat(solution.policy().diagnostics()).doesNotContainKey("warnings");
        assertThat(solution.lowerBound())
                .isBetween(
                        0.995 * risk.mean() - 4 * risk.standardError(), risk.mean() + 4 * risk.standardError() + 1e-9);
    }

    @Test
    void theUnitOfCostOnlyScalesTheValue() {
        Problem tiny = FIG2B.toBuilder()
                .delayCost(1e-60)
                .falseAlarmCost(50e-60)
                .misdiagnosisCost(3e-60)
                .build();

        assertThat(Solution.of(tiny, SMALL).value(0.5, 0.3, 0.2) * 1e60)
                .isCloseTo(Solution.of(FIG2B, SMALL).value(0.5, 0.3, 0.2), withinPercentage(0.001));
    }

    @Test
    void aRuleWithAHorizonUsesTheValueForTheStepsLeft() {
        int horizon = 40;
        ValueRule rule = (ValueRule) SMALL.withHorizon(horizon).solve(FIG2B).rule();
        double[] pi = {0.7, 0.2, 0.1};

        for (int left : new int[] {1, 2, 7, 23, 33, 40}) {
            assertThat(rule.continuationValue(Posterior.of(FIG2B, horizon - left, pi)))
                    .isCloseTo(
                            Solution.of(FIG2B, SMALL.withHorizon(left)).continuationValue(pi), withinPercentage(0.2));
        }
    }

    /** With false alarms at 1 and wrong causes at 6, h is greatest midway between the causes, where it is 3. */
    @Test
    void theTruncationBoundUsesTheGreatestStoppingCost() {
        Problem problem =
                FIG2B.toBuilder().falseAlarmCost(1).misdiagnosisCost(6).build();

        assertThat(Solution.of(problem, SMALL.withHorizon(10)).diagnostic("truncation_bound"))
                .isCloseTo((3 * 3 + 3 / 0.05) / 10, within(1e-12));
    }

    @Test
    void threadsAndSavingChangeNoByte(@TempDir Path folder) {
        GridSolver solver = GridSolver.defaults().withPoints(2000);
        Problem problem = Cases.named("gauss-2");
        Policy policy = solver.solve(problem, Execution.defaults().withThreads(1));
        PolicyFile.write(policy, folder.resolve("one"));
        PolicyFile.write(solver.solve(problem, Execution.defaults().withThreads(3)), folder.resolve("three"));

        assertThat(folder.resolve("three")).hasSameBinaryContentAs(folder.resolve("one"));
        assertThat(PolicyFile.read(folder.resolve("one")).rule())
                .usingRecursiveComparison()
                .isEqualTo(policy.rule());
    }

    @Test
    void aGridTooLargeIsRefusedWithItsSize() {
        assertThatThrownBy(() -> GridSolver.defaults().solve(Cases.named("dice-10")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageMatching(".*M = 10.* at least \\de\\+\\d+ points.*`RegressionSolver`.*");
        assertThatThrownBy(() -> SMALL.withPoints(2_000_000_000).solve(FIG2B))
                .hasMessageContaining("2,000,000,000 points")
                .hasMessageContaining("`RegressionSolver`");
    }

    @Test
    void theCommandReportsTheBracket() {
        Run run = Run.of(
                "solve",
                "experiments/models/fig2a.yaml",
                "--method",
                "grid",
                "--grid-points",
                20_000,
                "--test-paths",
                1000,
                "--json");

        assertThat(run.json().get("lower_bound").asDouble()).isBetween(7.895, 7.896206);
        assertThat(run.json().get("quadrature_error").asDouble()).isZero();
    }
}
