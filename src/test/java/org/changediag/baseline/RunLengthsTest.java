package org.changediag.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.changediag.Execution;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.Problems;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.risk.ChangeOutcome;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.solving.MethodSpec;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default figures of the classical rules, against independent ones. Those count the alarm's row as delay. */
class RunLengthsTest {
    private static final Execution EXECUTION = Execution.defaults();
    private static final Evaluator EVALUATOR = Evaluator.defaults();

    private static Policy shift(String rule, double shift, double threshold) {
        return RivalSolver.of(rule)
                .withDetection(threshold)
                .solve(Problems.shiryaev(0, 0.01, Laws.gaussian(0, 1), Laws.gaussian(shift, 1), 0.01));
    }

    private static void assertRunLengths(Policy policy, double quietRows, double... delays) {
        assertThat(EVALUATOR.quietRows(policy, EXECUTION).orElseThrow().mean())
                .isCloseTo(quietRows, withinPercentage(3));
        List<ChangeOutcome> outcomes = EVALUATOR.byChange(policy, List.of(1L, 5L, 50L), EXECUTION);
        for (int k = 0; k < delays.length; k++) {
            assertThat(outcomes.get(k).delay().mean()).isCloseTo(delays[k] - 1, withinPercentage(1));
        }
    }

    /** The figures of this test and the next are from the R package spc 0.6.7. */
    @Test
    void pagesCusum() {
        assertRunLengths(shift("cusum", 1, 4), 335.368, 8.3832, 7.8229, 7.7219);
    }

    @Tag("slow")
    @Test
    void smallShiftsAndShiryaevRoberts() {
        assertRunLengths(shift("cusum", 0.5, 4), 736.788, 28.7634, 27.3426, 25.7375);
        assertRunLengths(shift("shiryaev-roberts", 1, Math.log(560.37)), 1000.79, 11.1441, 10.0345, 9.6382);
        assertRunLengths(shift("shiryaev-roberts", 0.5, Math.log(747.62)), 1000.45, 34.1329, 31.6307, 27.3472);
    }

    /** From 100,000 paths of independent code, with both channels shifted. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "min-cusum,      340, 0.106, 0.167, 5.14",
        "cusum,          727, 0.020, 0.036, 10.01",
        "matrix-cusum,   439, 0.059, 0.485, 6.03",
        "adaptive-cusum, 549, 0.056, 0.125, 7.76",
        "window-cusum,   564, 0.048, 0.220, 7.48"
    })
    void eitherChannelOrBoth(String rule, double quietRows, double wrongAtFirst, double wrongLater, double delay) {
        Map<String, String> settings = Map.of("detection", "5", "isolation", "3", "window", "50");
        Policy policy = new MethodSpec(rule, settings).relevant().solver().solve(Cases.named("either-or-both"));

        List<ChangeOutcome> both = EVALUATOR.byChange(policy, List.of(1L, 101L), EXECUTION).stream()
                .filter(outcome -> outcome.cause() == 3)
                .toList();

        assertThat(EVALUATOR.quietRows(policy, EXECUTION).orElseThrow().mean())
                .isCloseTo(quietRows, withinPercentage(3));
        assertThat(both.get(0).wrong().mean()).isCloseTo(wrongAtFirst, within(0.008));
        assertThat(both.get(1).wrong().mean()).isCloseTo(wrongLater, within(0.008));
        assertThat(both.get(1).delay().mean() + 1).isCloseTo(delay, withinPercentage(1));
    }

    @Test
    void aRowThatNoPathReachesHasNoFiguresAndARuleThatNeverStopsOnlyBounds() {
        Problem problem = Cases.named("shiryaev");
        Policy third = Policy.of(problem, (posterior, memory) -> posterior.stage() == 3 ? 1 : Rule.GO_ON);
        Policy never = Policy.of(problem, (posterior, memory) -> Rule.GO_ON);
        Evaluator few = EVALUATOR.withPaths(5);

        List<ChangeOutcome> outcomes = few.byChange(third, List.of(1L, 3L, 4L), EXECUTION);

        assertThat(outcomes).extracting(outcome -> outcome.delay().mean()).containsExactly(2.0, 0.0, Double.NaN);
        assertThat(ChangeOutcome.worst(outcomes, ChangeOutcome::delay)).hasValue(new Estimate(2, 0));
        assertThat(few.byChange(never, List.of(1L), EXECUTION).get(0).delay().onlyBounded())
                .isTrue();
        assertThatThrownBy(() -> few.byChange(third, List.of(0L), EXECUTION)).hasMessageContaining("first changed row");
    }
}
