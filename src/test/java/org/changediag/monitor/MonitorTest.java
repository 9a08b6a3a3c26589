package org.changediag.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.monitor.Alarm.ChangeTime;
import org.changediag.monitor.Status.Change;
import org.changediag.monitor.internal.Tracker;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.testing.BruteForce;
import org.changediag.testing.RandomProblems;

class MonitorTest {
    private static final Rule NEVER = (posterior, memory) -> Rule.GO_ON;

    @Provide
    Arbitrary<Problem> problems() {
        return RandomProblems.any(1, 5);
    }

    @Property(seed = "1", tries = 100)
    void theChangeTimeIsThatOfBayesFormula(@ForAll("problems") Problem problem, @ForAll long seed) {
        double[][] data = BruteForce.observations(problem, seed, 0, 30, 1, 1 + Math.floorMod(seed, 300));
        Monitor monitor = Monitor.of(Policy.of(problem, NEVER).withHorizon(data.length));
        Arrays.stream(data).forEach(monitor::observe);
        assertThat(monitor.alarm().orElseThrow().changeTime()).contains(exact(problem, data));
    }

    @Property(seed = "2", tries = 100)
    void littleMemoryOnlyWidensTheInterval(@ForAll("problems") Problem problem, @ForAll long seed) {
        double[][] data = BruteForce.observations(problem, seed, 0, 200, 1, 40);
        Tracker tracker = new Tracker(Policy.of(problem, NEVER).withHorizon(data.length), "");
        Arrays.stream(data).forEach(observation -> tracker.observe(observation, null, 8, false, event -> {}));
        Change change = tracker.status().change();
        assertThat(change.earliest().n())
                .isLessThanOrEqualTo(exact(problem, data).earliest());
        assertThat(change.latest().n())
                .isGreaterThanOrEqualTo(exact(problem, data).latest());
    }

    @Example
    void aFaintChangeLongAgoIsStillPlacedWell() {
        Problem problem = shift(0.05, 1e-4);
        double[][] data = BruteForce.observations(problem, 3, 0, 30_000, 1, 20_000);
        Monitor monitor = Monitor.of(Policy.of(problem, NEVER).withHorizon(data.length));
        Arrays.stream(data).forEach(monitor::observe);
        ChangeTime exact = exact(problem, data);
        ChangeTime found = monitor.alarm().orElseThrow().changeTime().orElseThrow();
        long slack = (exact.latest() - exact.earliest()) / 20;
        assertThat(found.earliest()).isBetween(exact.earliest() - slack, exact.earliest());
        assertThat(found.latest()).isBetween(exact.latest(), exact.latest() + slack);
        assertThat(found.likeliest()).isEqualTo(exact.likeliest());
    }

    @Example
    void aRuleMayStopBeforeAnyObservation() {
        Monitor monitor = Monitor.of(Policy.of(shift(1, 0.1), (posterior, memory) -> 1));
        Alarm alarm = monitor.observe(5).orElseThrow();
        assertThat(alarm.observations()).isZero();
        assertThat(alarm.probabilities()).containsExactly(1, 0);
        assertThat(alarm.changeTime()).isEmpty();
    }

    @Example
    void aRestartClearsTheRulesMemoryAndKeepsCounting() {
        Monitor monitor = Monitor.of(Policy.of(shift(1, 0.1), new SumOfEvidence()));
        // Each value x adds x - 1/2 to the sum.
        assertThat(monitor.observe(2.5)).isEmpty();
        assertThat(monitor.observe(2.5).orElseThrow()).hasToString("shifted at observation 2");
        monitor.restart();
        assertThat(monitor.posterior().probability(0)).isEqualTo(1);
        assertThat(monitor.observe(2.5)).isEmpty();
        assertThat(monitor.observe(2.5).orElseThrow().changeTime()).contains(new ChangeTime(3, 3, 4));
    }

    private record SumOfEvidence() implements Rule {
        @Override
        public int decide(Posterior posterior, double[] memory) {
            memory[0] += posterior.logLikelihood(1) - posterior.logLikelihood(0);
            return memory[0] > 3 ? 1 : GO_ON;
        }

        @Override
        public int memorySize(Problem problem) {
            return 1;
        }
    }

    private static ChangeTime exact(Problem problem, double[][] data) {
        double[][] joint = BruteForce.joint(problem, data);
        double[] mass = new double[data.length + 1];
        for (int i = 1; i < joint.length; i++) {
            for (int k = 0; k <= data.length; k++) {
                mass[Math.max(1, k)] += joint[i][k];
            }
        }
        double total = Arrays.stream(mass).sum();
        int peak = 1;
        int earliest = 1;
        int latest = 1;
        double below = 0;
        for (int k = 1; k <= data.length; k++) {
            peak = mass[k] > mass[peak] ? k : peak;
            earliest = below <= 0.025 ? k : earliest;
            latest = below < 0.975 ? k : latest;
            below += mass[k] / total;
        }
        return new ChangeTime(peak, Math.min(earliest, peak), Math.max(latest, peak));
    }

    private static Problem shift(double size, double p) {
        return Problem.builder()
                .change(0, p)
                .before(Laws.gaussian(0, 1))
                .cause("shifted", Laws.gaussian(size, 1))
                .delayCost(1)
                .falseAlarmCost(10)
                .build();
    }
}
