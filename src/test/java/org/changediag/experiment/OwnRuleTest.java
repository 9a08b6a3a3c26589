package org.changediag.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.changediag.Execution;
import org.changediag.baseline.RuleStatistics;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.solving.OwnParts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's own rule in studies, beside the measures and the limits that rivals are compared by. */
public class OwnRuleTest {
    /** A CUSUM that forgets: each sum is first multiplied by the decay. It is the example in docs/rivals.md. */
    public record FadingCusum(double decay) implements RuleStatistics {
        @Override
        public int memorySize(Problem problem) {
            return problem.causeCount();
        }

        @Override
        public boolean isolates() {
            return false;
        }

        @Override
        public void update(Posterior posterior, double[] sums, Candidates candidates) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] = Math.max(0, decay * sums[k] + posterior.logLikelihood(k + 1) - posterior.logLikelihood(0));
                candidates.offer(k + 1, sums[k]);
            }
        }
    }

    @TempDir
    Path folder;

    private StudySummary run(String version, String spec) throws IOException {
        Files.writeString(
                folder.resolve("spec.yaml"),
                "models: {family: sensors, causes: 1}\npaths: 3000\ntest_paths: 3000\n" + spec);
        OwnParts own = OwnParts.none().withRule("fading", version, new FadingCusum(0.9));
        return Study.read(folder.resolve("spec.yaml"), own).run(folder.resolve("out"), Execution.defaults());
    }

    private static double mean(CellResult cell, Measure measure) {
        return cell.get(measure).orElseThrow().mean();
    }

    @Tag("slow")
    @Test
    void itsSettingsAreSweptAndItsCellsAreKeptUntilItsVersionChanges() throws IOException {
        String spec = "methods: [min-cusum, {method: fading, decay: [1, 0.5]}]";

        List<CellResult> cells = run("1", spec).results();

        assertThat(cells)
                .extracting(CellResult::label)
                .containsExactly("min-cusum", "fading (decay 1)", "fading (decay 0.5)");
        // With no decay it is the reference.
        assertThat(mean(cells.get(1), Measure.DIFFERENCE_PERCENT)).isCloseTo(0, within(0.3));
        assertThat(mean(cells.get(2), Measure.DIFFERENCE_PERCENT)).isGreaterThan(10);
        assertThat(cells.get(2).policy()).isPresent();
        assertThat(run("1", spec).resumed()).isEqualTo(3);
        assertThat(run("2", spec).resumed()).isEqualTo(1);
    }

    @Test
    void methodsAreComparedAtTheSameErrorLevel() throws IOException {
        List<CellResult> cells = run("1", "parameters: {false_alarm_limit: 0.05}\nmethods: [threshold, fading]")
                .results();

        assertThat(cells).allSatisfy(cell -> {
            assertThat(mean(cell, Measure.FALSE_ALARM)).isBetween(0.043, 0.052);
            assertThat(cell.get(Measure.RISK)).isEmpty();
        });
        // With one cause, the threshold on the posterior is Shiryaev's optimal rule.
        assertThat(mean(cells.get(0), Measure.DELAY)).isLessThan(mean(cells.get(1), Measure.DELAY));
    }

    @Tag("slow")
    @Test
    void theChangeTimeIsAnAxisOrIsTakenAtItsWorst() throws IOException {
        String methods = "methods: {method: cusum, detection: 4}\n";

        List<CellResult> byRow =
                run("1", methods + "parameters: {change_at: [1, 50]}").results();
        List<CellResult> worst = run("1", methods + "change_at: [1, 50]").results();

        // By the R package spc, less the alarm's row.
        assertThat(mean(byRow.get(0), Measure.WORST_DELAY)).isCloseTo(7.38, within(0.3));
        assertThat(mean(byRow.get(1), Measure.WORST_DELAY)).isCloseTo(6.72, within(0.3));
        assertThat(worst.get(0).get(Measure.WORST_DELAY)).isEqualTo(byRow.get(0).get(Measure.WORST_DELAY));
        assertThat(folder.resolve("out/figures/worst_delay-by-change_at-sensors-1.svg"))
                .exists();
    }

    @Test
    void aSettingThatItLacksIsRefusedBeforeAnyWork() {
        assertThatThrownBy(() -> run("1", "methods: {method: fading, isolation: 2}"))
                .hasMessageContaining("isolation");
    }
}
