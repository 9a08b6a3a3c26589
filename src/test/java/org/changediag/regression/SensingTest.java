package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.basis.internal.GeometricMeans;
import org.changediag.grid.GridSolver;
import org.changediag.internal.Block;
import org.changediag.internal.BlockRunner;
import org.changediag.internal.ThreadRunner;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.Sensing;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.ReadingRule;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.regression.internal.RegressionReading.Option;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.changediag.simulation.SimulatedPath;
import org.changediag.simulation.Simulator;
import org.changediag.solving.MethodSpec;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The least risks and those of the rivals come from an independent solver and simulation. */
class SensingTest {
    private static final Execution ONE_THREAD = Execution.defaults().withThreads(1);

    private static Evaluation evaluate(Solver solver, Problem problem, int paths) {
        return Evaluator.defaults().withPaths(paths).evaluate(solver.solve(problem, ONE_THREAD), ONE_THREAD);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"two-rooms, 26.573", "screen-and-test, 47.840", "patrol-20, 38.75"})
    void theRuleIsWithinHalfAPercentOfTheBestKnown(String name, double best) {
        assertThat(evaluate(RegressionSolver.defaults().withEffort(0.5), Cases.named(name), 10_000)
                        .risk()
                        .mean())
                .isBetween(0.97 * best, 1.005 * best);
    }

    @Tag("slow")
    @Test
    void theRuleFindsThatACorrelatedColumnCancelsNoise() {
        double[][] covariance = {{1, 0.5, 0.85}, {0.5, 1, 0.6}, {0.85, 0.6, 1}};
        Problem problem = Problem.builder()
                .change(0, 0.01)
                .before(Laws.gaussian(new double[3], covariance))
                .cause("x", Laws.gaussian(new double[] {0.7, 0, 0}, covariance))
                .cause("y", Laws.gaussian(new double[] {0, 0.9, 0}, covariance))
                .sensing(Sensing.any(2, 0))
                .delayCost(1)
                .falseAlarmCost(100)
                .misdiagnosisCost(50)
                .build();
        double grid = evaluate(GridSolver.defaults().withPoints(1000), problem, 20_000)
                .risk()
                .mean();
        assertThat(evaluate(RegressionSolver.defaults().withEffort(0.4), problem, 20_000)
                        .risk()
                        .mean())
                .isLessThan(1.007 * grid);
    }

    @Test
    void aBatteryIsSparedAndTheGridAgrees() {
        Problem battery = Cases.named("battery");
        Evaluation evaluation = evaluate(RegressionSolver.defaults().withEffort(0.3), battery, 10_000);
        assertThat(evaluation.risk().mean()).isCloseTo(35.0383, within(0.175));
        assertThat(evaluation.readingCost().mean()
                        + evaluation.delay().mean()
                        + 100 * evaluation.falseAlarm().mean())
                .isCloseTo(evaluation.risk().mean(), within(0.8));
        assertThat(GridSolver.defaults()
                        .withPoints(3000)
                        .solve(battery, ONE_THREAD)
                        .findings()
                        .lowerBound()
                        .orElseThrow())
                .isBetween(35.037, 35.0384);
    }

    @ParameterizedTest
    @CsvSource({"two-rooms, in-turn, 36.4", "battery, in-turn, 75.8", "patrol-20, likeliest, 40.84"})
    void theRivalsHaveTheirKnownRisks(String name, String reading, double known) {
        Solver solver = MethodSpec.of("threshold")
                .with("reading", reading)
                .with("paths", "2000")
                .solver();
        Estimate risk = evaluate(solver, Cases.named(name), 5000).risk();
        assertThat(risk.mean()).isCloseTo(known, within(3 * risk.standardError() + 0.005 * known));
    }

    @Test
    void aReadingLowersAMeanByChernoffsCoefficient() {
        CompiledProblem tables = CompiledProblem.of(Cases.named("patrol-20"));
        GeometricMeans means = GeometricMeans.of(
                IntStream.rangeClosed(0, 20).toArray(),
                List.of(List.of(GeometricMeans.factor(0, 2), GeometricMeans.factor(20, 6))));
        List<Option> options = ReadingOptions.of(tables, means, 1);
        assertThat(options.get(0).terms()).isEmpty();
        assertThat(options.get(19).shares())
                .containsExactly(new double[] {1 - Math.exp(-0.25 * 0.75 * 9 / 2)}, within(1e-6));
    }

    @Test
    void aFitThatWouldNeverTestIsMadeToTest() {
        Problem problem = Cases.named("screen-and-test");
        ReadingFeatures features = ReadingFeatures.of(problem, 1);
        ReadingRule thrifty = features.rule(new double[features.size()]);
        assertThat(thrifty.read(PosteriorState.of(Posterior.of(problem, 6, 0.001, 0.5, 0.499))))
                .isEmpty();
        assertThat(thrifty.read(PosteriorState.of(Posterior.of(problem, 7, 0.001, 0.5, 0.499))))
                .containsExactly(1);
    }

    @Test
    void causesThatNoChoiceTellsApartAreNotWaitedFor() {
        Problem problem = Cases.named("screen-and-test");
        Problem screenAlone = problem.toBuilder()
                .sensing(Sensing.of(List.of(new Sensing.Choice("screen", List.of("screen"), 0))))
                .build();
        assertThat(Posterior.of(problem, 9, 0, 0.5, 0.5).sureToStop()).isFalse();
        assertThat(Posterior.of(screenAlone, 9, 0, 0.5, 0.5).sureToStop()).isTrue();
    }

    /** As a cluster does, sends each block and its result as bytes. */
    private static final class Shipping implements BlockRunner {
        @Override
        public <R> void run(int count, Block<R> block, Consumer<? super R> sink) {
            new ThreadRunner(2).run(count, shipped(block), result -> sink.accept(shipped(result)));
        }

        @SuppressWarnings("unchecked")
        private static <T> T shipped(T value) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
                out.flush();
                return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new AssertionError(e);
            }
        }
    }

    @Test
    void otherWorkersGiveTheSameRuleAndRisk() {
        Solver solver = RegressionSolver.defaults().withPaths(400).withSweeps(2);
        Problem problem = Cases.named("two-rooms");
        Execution cluster = ONE_THREAD.with(new Shipping(), ONE_THREAD.progress());
        assertThat(Evaluator.defaults()
                        .withPaths(600)
                        .evaluate(solver.solve(problem, cluster), cluster)
                        .risk())
                .isEqualTo(evaluate(solver, problem, 600).risk());
    }

    /** Reads one column, and stops at a fixed stage. */
    private record Reads(int column, int stages) implements Rule {
        @Override
        public int decide(Posterior posterior, double[] memory) {
            return posterior.stage() >= stages ? 1 : GO_ON;
        }

        @Override
        public int[] read(Posterior posterior, double[] memory) {
            return new int[] {column};
        }
    }

    @Test
    void ownRulesPayForWhatTheyReadAndMeetTheSameChanges() {
        Problem problem = Cases.named("screen-and-test");
        Comparison comparison = Evaluator.defaults()
                .withPaths(2000)
                .compare(
                        List.of(Policy.of(problem, new Reads(0, 50)), Policy.of(problem, new Reads(1, 50))),
                        ONE_THREAD);
        assertThat(comparison.evaluation(0).readingCost().mean()).isCloseTo(50 * 0.05, within(1e-9));
        assertThat(comparison.evaluation(1).readingCost().mean()).isCloseTo(50 * 2, within(1e-9));
        assertThat(comparison.difference(1).mean())
                .isCloseTo(50 * 1.95, within(4 * comparison.difference(1).standardError()));
        assertThat(comparison.evaluation(1).meanDelay(2))
                .isEqualTo(comparison.evaluation(0).meanDelay(2));
    }

    @Test
    void aRuleMustChooseWhatIsAllowed() {
        Problem problem = Cases.named("two-rooms");
        Evaluator evaluator = Evaluator.defaults().withPaths(10);
        assertThatThrownBy(() -> evaluator.evaluate(Policy.of(problem, new Reads(2, 5)), ONE_THREAD))
                .hasMessageContainingAll("asked for the columns [2]", "[[0], [1]]");
        assertThatThrownBy(() -> evaluator.evaluate(Policy.of(problem, new ThresholdRule(1)), ONE_THREAD))
                .hasMessageContaining("does not say what to read");
        assertThatThrownBy(() -> Simulator.of(problem).map("steps", 1, ONE_THREAD, SimulatedPath::step))
                .hasMessageContaining("has sensing");
    }

    @Test
    void aMonitorUsesOnlyWhatItAskedFor() {
        Problem problem = Cases.named("two-rooms");
        Monitor monitor = Monitor.of(Policy.of(problem, new Reads(1, 1)));
        assertThat(monitor.readNext()).containsExactly(1);
        monitor.observe(99, 3);
        double total = 0.99 * 0.25 + 0.007 * 0.25 + 0.003 * 0.4;
        assertThat(monitor.posterior().probability(2)).isCloseTo(0.003 * 0.4 / total, within(1e-12));
        assertThat(monitor.readNext()).isEmpty();
    }
}
