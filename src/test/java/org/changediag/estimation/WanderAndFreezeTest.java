package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.data.DataFiles;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.monitor.Alarm;
import org.changediag.policy.Policy;
import org.changediag.risk.Backtest;
import org.junit.jupiter.api.Test;

/** Single alarms on a slow wander and on a frozen sensor, each from one recording of each regime. */
class WanderAndFreezeTest {
    private final Random random = new Random(82);

    @Test
    void aStepOnASlowWanderIsFoundAtOnceAndTheWanderIsNoAlarm() {
        Backtest test = backtest(List.of(wander(3000, 0), wander(0, 1000)), run -> wander(400, 200));

        assertThat(test.results())
                .allMatch(result -> result.verdict() == Backtest.Verdict.RIGHT && result.delay() <= 15);
    }

    @Test
    void aSensorThatFreezesAtAnotherCausesLevelIsNamedFrozen() {
        List<Run> recorded = List.of(
                run(600, 0, null, () -> 0), run(0, 400, "hot", () -> reading(21)), run(0, 300, "stuck", () -> 20.31));
        Backtest test = backtest(recorded, run -> run(100, 100, "stuck", () -> 19.5 + 0.1 * run));

        assertThat(test.results())
                .allMatch(result -> result.verdict() == Backtest.Verdict.RIGHT && result.delay() <= 30);
    }

    @Test
    void theIntervalOfTheChangeTimeHoldsTheOnsetsOfTheExample() {
        DataFiles files = DataFiles.defaults().withStream("run");
        Runs train = files.runs(List.of(Path.of("experiments/recordings/train.csv")), "state");
        Runs test = files.runs(List.of(Path.of("experiments/recordings/test.csv")), "state");

        assertThat(Backtest.of(solve(train), test).results())
                .filteredOn(result -> result.run().hasFault())
                .hasSize(6)
                .allSatisfy(result -> {
                    Alarm.ChangeTime time = result.alarm().changeTime().orElseThrow();
                    assertThat(result.run().onset() + 1L).isBetween(time.earliest(), time.latest());
                    assertThat(time.latest() - time.earliest()).isLessThan(80);
                });
    }

    private static Policy solve(Runs runs) {
        return ThresholdSolver.defaults()
                .solve(ModelFitter.defaults()
                        .fit(Recordings.of(runs), 1.0 / 600)
                        .problem());
    }

    private static Backtest backtest(List<Run> recorded, IntFunction<Run> fresh) {
        return Backtest.of(
                solve(Runs.of(List.of(), recorded)),
                Runs.of(List.of(), IntStream.range(0, 20).mapToObj(fresh).toList()));
    }

    /** An autoregression with coefficient 0.995 and innovations of 0.1, which a fault raises by 4. */
    private Run wander(int normal, int faulty) {
        double[][] rows = new double[normal + faulty][1];
        double level = random.nextGaussian();
        for (int row = 0; row < rows.length; row++) {
            level = 0.995 * level + 0.1 * random.nextGaussian();
            rows[row][0] = level + (row < normal ? 0 : 4);
        }
        return new Run("wander", rows, normal, faulty > 0 ? "step" : null);
    }

    private Run run(int normal, int faulty, String cause, DoubleSupplier fault) {
        double[][] rows = new double[normal + faulty][];
        Arrays.setAll(rows, row -> new double[] {row < normal ? reading(20) : fault.getAsDouble()});
        return new Run("sensor", rows, normal, cause);
    }

    private double reading(double level) {
        return Math.rint(100 * (level + 0.5 * random.nextGaussian())) / 100;
    }
}
