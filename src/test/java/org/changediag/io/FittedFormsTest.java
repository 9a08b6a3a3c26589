package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.changediag.model.Filter;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Test;

/** The stored forms of fitted evidence that came with version 3 keep their meaning. */
class FittedFormsTest {
    private static final Path FOLDER = Path.of("src/test/resources/formats/v3");

    /** The sample's network weighs every feature, so this answer of the release that wrote it pins them all. */
    @Test
    void phaseVotesGiveTheSamePosterior() {
        Filter filter =
                Filter.of(PolicyFile.read(FOLDER.resolve("policy-phases.json")).problem());
        DoubleStream.of(10, 9, 11, 10, 16, 17, 15, 16, 17, 16).forEach(value -> filter.update(new double[] {value}));

        assertThat(filter.posterior().probability(1)).isCloseTo(0.22427668584103477, within(1e-9));
    }

    /** Four of its ten rows are faulty and are shown at once, so only the raise costs, 2. */
    @Test
    void aHeldOutLogIsReplayedWithItsLabels() {
        Evaluation evaluation = Evaluator.defaults().evaluate(PolicyFile.read(FOLDER.resolve("policy-phases.json")));

        assertThat(evaluation.silentRisk()).isCloseTo(0.4, within(1e-12));
        assertThat(evaluation.risk().mean()).isCloseTo(0.2, within(1e-12));
    }

    /** Each repeat multiplies the odds by 10. The first is at row 21, and the stored errors are -1, 1 and 3 rows. */
    @Test
    void repeatsRaiseAnAlarmWhoseChangeTimeIsCalibrated() {
        Monitor monitor = Monitor.of(PolicyFile.read(FOLDER.resolve("policy-repeats.json")));
        for (int row = 1; row <= 24; row++) {
            monitor.observe(new double[] {Math.min(row, 20)});
        }

        assertThat(monitor.alarm().flatMap(Alarm::changeTime)).contains(new Alarm.ChangeTime(20, 18, 22));
    }
}
