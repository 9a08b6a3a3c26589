package org.changediag.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.live.Monitors;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.internal.LearningEvidence;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.HysteresisRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The events of a stream that never ends: raises with their change times and columns, and notices. */
public class EventsTest {
    private static final Rule TWO_THRESHOLDS = new HysteresisRule(0.9, 0.1);
    private static final double NONE = Double.NaN;

    private final List<Event> events = new ArrayList<>();

    /** Each cause lifts one of two sensors by a standard deviation. */
    private static ProblemBuilder twoSensors() {
        return Problem.builder()
                .columns(List.of("left", "right"))
                .change(0, 0.004)
                .before(sensors(0, 0))
                .cause("left", sensors(1, 0))
                .cause("right", sensors(0, 1))
                .delayCost(1)
                .falseAlarmCost(50)
                .misdiagnosisCost(50);
    }

    private static Law sensors(double left, double right) {
        return Laws.independent(List.of(Laws.gaussian(left, 1), Laws.gaussian(right, 1)));
    }

    private static ProblemBuilder ending() {
        return twoSensors().ends("left", 0.01).ends("right", 0.01);
    }

    @Test
    void theIntervalsOfRightRaisesHoldTheLatestOnsetAndTheMovedColumnIsNamed() {
        Monitor monitor = Monitor.of(Policy.of(ending().build(), TWO_THRESHOLDS));
        Random random = new Random(1);
        int regime = 0;
        long onset = 0;
        int raises = 0;
        int held = 0;
        int named = 0;
        long widths = 0;
        for (long n = 1; n <= 150_000; n++) {
            if (random.nextDouble() < (regime == 0 ? 0.004 : 0.01)) {
                regime = regime == 0 ? 1 + random.nextInt(2) : 0;
                onset = n;
            }
            Alarm alarm = monitor.observe(
                            random.nextGaussian() + (regime == 1 ? 1 : 0),
                            random.nextGaussian() + (regime == 2 ? 1 : 0))
                    .orElse(null);
            if (alarm != null && alarm.observations() == n && alarm.cause() == regime) {
                Alarm.ChangeTime change = alarm.changeTime().orElseThrow();
                raises++;
                held += change.earliest() <= onset && onset <= change.latest() ? 1 : 0;
                named += alarm.columns().equals(List.of(regime - 1)) ? 1 : 0;
                widths += change.latest() - change.earliest();
            }
        }
        assertThat(raises).isGreaterThan(300);
        assertThat((double) held / raises).isGreaterThan(0.93);
        assertThat(widths / raises).isLessThan(30);
        assertThat(named).isEqualTo(raises);
    }

    @Test
    void aSilentColumnAndAWildValueAreEachNoticedOnceAndEndOnce() {
        Monitor monitor = Monitor.of(Policy.of(ending().build(), HysteresisRule.SILENT), events::add);
        IntStream.rangeClosed(1, 700)
                .forEach(n -> monitor.observe(n > 10 && n <= 500 ? NONE : 0, n == 600 || n == 603 ? 1e6 : 0));
        assertThat(notices())
                .containsExactly(
                        "110 SILENT [left]", "501 SILENT [left] ended", "600 WILD [right]", "613 WILD [right] ended");
    }

    @Test
    void aColumnThatIsSeldomReadIsSilentOnlyOnce() {
        Monitor monitor = Monitor.of(Policy.of(ending().build(), HysteresisRule.SILENT), events::add);
        IntStream.range(0, 3000).forEach(row -> monitor.observe(row % 300 == 0 ? 0 : NONE, 0));
        assertThat(notices()).containsExactly("101 SILENT [left]", "301 SILENT [left] ended");
    }

    /** With no readings, the chance of no change is 0.996^n. */
    @Test
    void anAlarmAfterALongOutageRestsOnThePriorUnlessAReadingRaisesIt() {
        Policy policy = Policy.of(twoSensors().build(), (posterior, memory) -> posterior.probability(0) < 0.1 ? 1 : 0);
        Monitor unread = Monitor.of(policy, events::add);
        IntStream.range(0, 1000).forEach(row -> unread.observe(NONE, NONE));
        assertThat(unread.alarm().orElseThrow().priorOnly()).isTrue();
        assertThat(notices()).containsExactly("100 SILENT [left, right]", "575 PRIOR_ONLY []");

        Monitor read = Monitor.of(policy);
        IntStream.range(0, 570).forEach(row -> read.observe(NONE, NONE));
        assertThat(read.observe(5, 0).orElseThrow().priorOnly()).isFalse();
    }

    @Test
    void soDoesOneWhoseOwnColumnAloneIsSilent() {
        Policy policy = Policy.of(twoSensors().build(), (posterior, memory) -> posterior.probability(1) > 0.9 ? 1 : 0);
        Monitor monitor = Monitor.of(policy);
        IntStream.range(0, 2000).forEach(row -> monitor.observe(NONE, 0));
        assertThat(monitor.alarm().orElseThrow().priorOnly()).isTrue();
    }

    @Test
    void aNoticeOfThePriorEndsWithTheOutage() {
        Policy policy =
                Policy.of(twoSensors().ends("left", 1e-5).ends("right", 0.1).build(), TWO_THRESHOLDS);
        Monitor monitor = Monitor.of(policy, events::add);
        IntStream.range(0, 2010).forEach(row -> monitor.observe(row < 2000 ? NONE : -1, row < 2000 ? NONE : -1));
        assertThat(notices()).hasSize(4).endsWith("2001 SILENT [left, right] ended", "2001 PRIOR_ONLY [] ended");
    }

    @Test
    void anotherTimeStepIsNoticedButAGapIsNot() {
        Monitors monitors = Monitors.builder(Policy.of(ending().timeStep(600).build(), TWO_THRESHOLDS))
                .open(events::add);
        long time = 0;
        for (int n = 1; n <= 100; n++) {
            time += n <= 20 ? 5 : n == 60 ? 86_400 : n > 80 ? 1200 : 600;
            monitors.observe("", Long.toString(time), 0, 0);
        }
        assertThat(notices()).containsExactly("5 TIME_STEP []", "32 TIME_STEP [] ended", "92 TIME_STEP []");
        assertThat(events.get(0).notice().message()).contains("step is 5", "step of 600");
    }

    /** Takes the first row for the level of normal running. */
    public record LevelLearner(int learningRows) implements LearningEvidence {
        @Override
        public Evidence learn(double[][] rows) {
            return new Level(rows[0]);
        }

        @Override
        public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
            throw new IllegalStateException("nothing has been learnt");
        }
    }

    /** The evidence of the two sensors, about a stream's own level. */
    public record Level(double[] means) implements Evidence {
        @Override
        public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
            logLikelihoods[0] = 0;
            logLikelihoods[1] = observation[0] - means[0] - 0.5;
            logLikelihoods[2] = observation[1] - means[1] - 0.5;
        }
    }

    @Test
    void eachStreamLearnsItsOwnEvidenceThroughAnySave(@TempDir Path folder) {
        Policy policy = Policy.of(ending().evidence(new LevelLearner(3)).build(), TWO_THRESHOLDS);
        for (int n = 1; n <= 6; n++) {
            Monitors monitors =
                    Monitors.builder(policy).state(folder.resolve("state")).open(events::add);
            monitors.observe("low", null, n == 2 || n == 5 ? 20 : 0, n == 3 ? NONE : 0);
            monitors.observe("high", null, 20, 20);
            monitors.save();
            monitors.close();
        }
        assertThat(events)
                .map(event -> event.kind() + " " + event.stream() + " "
                        + event.status().at().n())
                .containsExactly("RAISE low 5");
    }

    private List<String> notices() {
        return events.stream()
                .filter(event -> event.kind() == Event.Kind.NOTICE)
                .map(event -> event.status().at().n() + " " + event.notice().kind() + " "
                        + event.notice().columns() + (event.notice().ended() ? " ended" : ""))
                .toList();
    }
}
