package org.changediag.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.changediag.Execution;
import org.changediag.calibration.Calibration;
import org.changediag.calibration.Calibrator;
import org.changediag.io.PolicyFile;
import org.changediag.law.Laws;
import org.changediag.model.Filter;
import org.changediag.model.Problem;
import org.changediag.model.Problems;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RivalRulesTest {
    private static final Execution EXECUTION = Execution.defaults();
    private static final Path STORED = Path.of("src/test/resources/formats/v3/rivals");

    /** The log likelihood ratios of an observation x are x - 1/2 and 2x - 2. */
    private static final Problem TWO_SHIFTS = Problem.builder()
            .change(0, 0.05)
            .before(Laws.gaussian(0, 1))
            .cause("small", Laws.gaussian(1, 1))
            .cause("large", Laws.gaussian(2, 1))
            .delayCost(1)
            .falseAlarmCost(100)
            .misdiagnosisCost(50)
            .build();

    private static Policy fixed(String name, double detection, double isolation) {
        RivalSolver solver = RivalSolver.of(name).withDetection(detection);
        return (solver.statistics().isolates() ? solver.withIsolation(isolation) : solver).solve(TWO_SHIFTS);
    }

    /** The row of the alarm and its cause, or nothing. */
    private static List<Integer> alarm(Policy policy, double... observations) {
        Filter filter = Filter.of(policy.problem());
        double[] memory = policy.newMemory();
        int decision = policy.decide(filter.posterior(), memory);
        int row = 0;
        for (; decision == Rule.GO_ON && row < observations.length; row++) {
            filter.update(observations[row]);
            decision = policy.decide(filter.posterior(), memory);
        }
        return decision == Rule.GO_ON ? List.of() : List.of(row, decision);
    }

    @Test
    void rowsBeforeTheChangeLeakIntoTheMatrixAndNotIntoItsAdaptiveForm() {
        // The ratios are (-2.5, -6) and then (2.5, 4) each row. Y_12 is 3.5, 2, 0.5 unless it was reset.
        double[] data = {-2, 3, 3};

        assertThat(alarm(fixed("min-cusum", 2, 0), data)).containsExactly(2, 2);
        assertThat(alarm(fixed("matrix-cusum", 2, 1.9), data)).containsExactly(2, 1);
        assertThat(alarm(fixed("adaptive-cusum", 2, 1.9), data)).containsExactly(3, 2);
        // Both causes pass, and the second has the larger Y.
        assertThat(alarm(fixed("matrix-cusum", 2, 1.4), data)).containsExactly(2, 2);
    }

    @Test
    void aWindowLimitsTheSums() {
        // Each row adds 0.5 to the first sum and 0 to the second.
        RivalSolver solver = RivalSolver.of("window-cusum").withDetection(1.4).withIsolation(1);

        assertThat(alarm(solver.withSetting("window", 3).solve(TWO_SHIFTS), 1, 1, 1, 1, 1))
                .containsExactly(3, 1);
        assertThat(alarm(solver.withSetting("window", 2).solve(TWO_SHIFTS), 1, 1, 1, 1, 1))
                .isEmpty();
    }

    @Test
    void shiryaevRobertsAveragesOverTheCauses() {
        // After two rows of 1, R_1 = e^0.5 + e = 4.367 and R_2 = 2, whose mean has the log 1.158.
        assertThat(alarm(fixed("shiryaev-roberts", 1.15, 0), 1, 1)).containsExactly(2, 1);
        assertThat(alarm(fixed("shiryaev-roberts", 1.16, 0), 1, 1)).isEmpty();
    }

    @Test
    void thresholdsOnThePosteriorAreLogOdds() {
        // After a row of 3, the posterior is in proportion to 0.95, 0.025 e^2.5 and 0.025 e^4.
        assertThat(alarm(fixed("cause-thresholds", 0.08, 0), 3)).containsExactly(1, 2);
        assertThat(alarm(fixed("cause-thresholds", 0.09, 0), 3)).isEmpty();
        assertThat(alarm(fixed("pair-thresholds", 0.36, 1.49), 3)).containsExactly(1, 2);
        assertThat(alarm(fixed("pair-thresholds", 0.37, 1.49), 3)).isEmpty();
        assertThat(alarm(fixed("pair-thresholds", 0.36, 1.51), 3)).isEmpty();
    }

    static List<String> names() {
        return RivalSolver.names();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aStoredRuleOpensAndAnswersAsANewOne(String name, @TempDir Path folder) {
        Policy policy = fixed(name, 2, 1.9);
        PolicyFile.write(policy, folder.resolve("policy.json"));
        double[] data = {-2, 3, 3, 3, 3};

        assertThat(alarm(policy, data)).isNotEmpty();
        assertThat(alarm(PolicyFile.read(folder.resolve("policy.json")), data)).isEqualTo(alarm(policy, data));
        assertThat(alarm(PolicyFile.read(STORED.resolve(name + ".json")), data)).isEqualTo(alarm(policy, data));
    }

    @ParameterizedTest
    @MethodSource("names")
    void episodesAreRefused(String name) {
        Problem episodes = TWO_SHIFTS.toBuilder().ends("small", 0.1).build();

        assertThatThrownBy(() -> RivalSolver.of(name).solve(episodes)).hasMessageContaining("single alarm");
    }

    @ParameterizedTest
    @MethodSource("names")
    void withAKnownChangeTimeEachIsWaldsTest(String name) {
        // Stopping at a lead of 3 is best, with risk 39/7 + 80/28.
        Problem problem = Problems.sequentialTest(1)
                .cause("heads", Laws.categorical(0.75, 0.25))
                .cause("tails", Laws.categorical(0.25, 0.75))
                .misdiagnosisCost(80)
                .build();

        Estimate risk = Evaluator.defaults()
                .withPaths(5000)
                .evaluate(RivalSolver.of(name).withPaths(3000).solve(problem))
                .risk();

        assertThat(risk.mean()).isCloseTo(39.0 / 7 + 80.0 / 28, within(4 * risk.standardError()));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"cause-thresholds", "pair-thresholds"})
    void thresholdsOfTheirOwnTakeMostOfWhatOneThresholdLosesOnAFaintCause(String name) {
        Problem problem = Cases.named("faint");
        List<Policy> policies = List.of(
                ThresholdSolver.defaults().withPaths(4000).solve(problem),
                RivalSolver.of(name).withPaths(8000).solve(problem));

        Comparison comparison = Evaluator.defaults().withPaths(8000).compare(policies, EXECUTION);

        // The optimum is a tenth below the one threshold.
        assertThat(comparison.difference(1).mean()
                        / comparison.evaluation(0).risk().mean())
                .isBetween(-0.12, -0.08);
    }

    @Test
    void threadsDoNotChangeATable() {
        RivalSolver solver = RivalSolver.of("pair-thresholds").withPaths(4000);

        assertThat(solver.solve(TWO_SHIFTS, EXECUTION.withThreads(1)).rule())
                .usingRecursiveComparison()
                .isEqualTo(solver.solve(TWO_SHIFTS, EXECUTION.withThreads(3)).rule());
    }

    @Test
    void aCalibratedCusumHasTheThresholdOfItsRunLength() {
        // By the R package spc, the threshold 4 has 335.368 quiet rows, and they grow as its exponential.
        Calibration result = Calibrator.defaults()
                .withQuietRows(335.368)
                .withSolver(RivalSolver.of("cusum").withPaths(10_000))
                .calibrate(Cases.named("shiryaev"));

        assertThat((Double) result.policy().diagnostics().get("detection")).isBetween(4.0, 4.1);
        assertThat(result.policy().settings()).containsEntry("method", "cusum");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"pair-thresholds", "adaptive-cusum"})
    void twoThresholdsMeetTwoLimits(String name) {
        Calibration result = Calibrator.defaults()
                .withFalseAlarm(0.01)
                .withMisdiagnosis(0.05)
                .withSolver(RivalSolver.of(name).withPaths(20_000))
                .calibrate(TWO_SHIFTS);

        Evaluation fresh = Evaluator.defaults().withPaths(40_000).evaluate(result.policy(), EXECUTION.withSeed(77));

        assertThat(fresh.falseAlarm().mean()).isBetween(0.008, 0.0101);
        assertThat(fresh.misdiagnosis().mean()).isBetween(0.044, 0.0505);
    }
}
