package org.changediag.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.grid.GridSolver;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Comparison;
import org.changediag.risk.Evaluator;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressorTest {
    @ParameterizedTest
    @ValueSource(strings = {"fig2b", "fig3b", "fig4b", "fig5", "shiryaev", "wald"})
    void keepsTheGridsRiskInASmallFile(String name, @TempDir Path folder) throws IOException {
        Policy grid = GridSolver.defaults().withPoints(20_000).solve(model(name));
        Path file = folder.resolve("spline.json");
        PolicyFile.write(Compressor.defaults().compress(grid), file);

        assertThat(Files.size(file)).isLessThan(20_000);
        assertAsGood(PolicyFile.read(file), grid);
    }

    /** Regression on these sees a thin strip of the simplex, and its regions elsewhere have holes and spikes. */
    @ParameterizedTest
    @ValueSource(strings = {"coal", "fig2b"})
    void keepsARegressionsRisk(String name) {
        Policy regression = RegressionSolver.defaults().withPaths(10_000).solve(model(name));

        assertAsGood(Compressor.defaults().compress(regression), regression);
    }

    /** Causes with one law keep their odds, so paths stay in one plane, off which regression has seen nothing. */
    @Test
    void keepsTheRiskWhereTwoCausesShareALaw() {
        Problem twins = threeCauses(Laws.categorical(0.2, 0.3, 0.5))
                .misdiagnosisCost(new double[][] {{0, 5, 30}, {40, 0, 10}, {25, 60, 0}})
                .build();
        Policy regression = RegressionSolver.defaults().withPaths(30_000).solve(twins);

        assertAsGood(Compressor.defaults().compress(regression), regression);
    }

    /** A region then reaches the face opposite its corner, where the odds against its cause have no bound. */
    @Test
    void keepsTheRiskWhereAWrongCauseCostsNothing() {
        Problem free = threeCauses(Laws.categorical(0.7, 0.1, 0.2))
                .misdiagnosisCost(new double[][] {{0, 10, 0}, {10, 0, 10}, {0, 10, 0}})
                .build();
        Policy grid = GridSolver.defaults().withPoints(20_000).solve(free);

        assertAsGood(Compressor.defaults().compress(grid), grid);
    }

    /** A threshold that is tuned to stop at once lies exactly at the prior's h. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void stillStopsAtAPriorOnTheVeryBoundary(int causes) {
        Problem problem =
                RandomProblems.dice(2, causes).toBuilder().change(0.6, 0.01).build();
        Posterior prior = Monitor.of(Policy.of(problem, new ThresholdRule(0))).posterior();

        Policy spline = Compressor.defaults().compress(Policy.of(problem, new ThresholdRule(prior.stoppingCost())));

        assertThat(prior.sureToStop()).isFalse();
        assertThat(spline.decide(prior, spline.newMemory())).isEqualTo(prior.cheapestCause());
    }

    @Test
    void aFileOfVersion1KeepsItsBoundary() {
        Policy stored = PolicyFile.read(Path.of("src/test/resources/formats/v1/spline.json"));

        assertAsGood(stored, GridSolver.defaults().withPoints(20_000).solve(stored.problem()));
    }

    @Test
    void threadsChangeNothing() {
        Policy source = Policy.of(model("fig4a"), new ThresholdRule(6));

        assertThat(Compressor.defaults()
                        .compress(source, Execution.defaults().withThreads(1))
                        .rule())
                .usingRecursiveComparison()
                .isEqualTo(Compressor.defaults()
                        .compress(source, Execution.defaults().withThreads(3))
                        .rule());
    }

    private static void assertAsGood(Policy spline, Policy source) {
        Comparison comparison =
                Evaluator.defaults().withPaths(30_000).compare(List.of(source, spline), Execution.defaults());

        assertThat(comparison.difference(1).mean()
                        + 2 * comparison.difference(1).standardError())
                .isLessThan(0.001 * comparison.evaluation(0).risk().mean());
    }

    /** The boundary of a threshold on h is a known plane, here up to a million times as far along one edge as another. */
    @ParameterizedTest
    @CsvSource({"2, 20, 8", "2, 1e7, 8", "2, 20, 16", "3, 20, 8", "3, 1e7, 8"})
    void followsARegionOfAnyThinness(int causes, double falseAlarm, double threshold) {
        Problem problem = RandomProblems.dice(5, causes).toBuilder()
                .change(0, 1e-9)
                .falseAlarmCost(falseAlarm)
                .misdiagnosisCost(40)
                .build();
        Policy spline = Compressor.defaults().compress(Policy.of(problem, new ThresholdRule(threshold)));

        for (double share = 0.65; share < 1; share += 0.05) {
            assertThat(decideAt(spline, 0.995 * threshold, share)).isNotEqualTo(Rule.GO_ON);
            assertThat(decideAt(spline, 1.005 * threshold, share)).isEqualTo(Rule.GO_ON);
        }
    }

    /** The decision where h_1 has this value, a share of it being the risk of a false alarm. */
    private static int decideAt(Policy policy, double cost, double share) {
        Problem problem = policy.problem();
        double[] pi = new double[problem.causeCount() + 1];
        pi[0] = share * cost / problem.cost(0, 1);
        for (int rival = 2; rival < pi.length; rival++) {
            pi[rival] = (1 - share) * cost / problem.cost(rival, 1) / (pi.length - 2);
        }
        pi[1] = 1 - Arrays.stream(pi).sum();
        return policy.decide(Posterior.of(problem, 1, pi), policy.newMemory());
    }

    @Test
    void refusesWhatSplinesCannotHold() {
        Policy four = Policy.of(RandomProblems.dice(1, 4), new ThresholdRule(1));
        Policy truncated = Policy.of(model("fig2a"), new ThresholdRule(1)).withHorizon(10);

        assertThatThrownBy(() -> Compressor.defaults().compress(four))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("4 causes");
        assertThatThrownBy(() -> Compressor.defaults().compress(truncated))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("horizon");
    }

    private static ProblemBuilder threeCauses(Law second) {
        return Problem.builder()
                .change(0, 0.05)
                .before(Laws.categorical(0.5, 0.3, 0.2))
                .cause("a", Laws.categorical(0.2, 0.3, 0.5))
                .cause("b", second)
                .cause("c", Laws.categorical(0.2, 0.6, 0.2))
                .delayCost(1)
                .falseAlarmCost(40);
    }

    private static Problem model(String name) {
        return ModelFile.read(Path.of("experiments/models", name + ".yaml"));
    }
}
