package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.changediag.data.DataFiles;
import org.changediag.data.Runs;
import org.changediag.model.Problem;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Backtest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic recordings with the habits of real ones, through the default fit, solver and monitor. */
class AwkwardRecordingsTest {
    @ParameterizedTest
    @CsvSource({"spikes, 30", "coarse, 30", "stuck, 30", "cycle, 15", "ramp, 15", "two-rates, 50", "baselines, 50"})
    void everyFaultIsNamedInTimeWithAtMostOneFalseAlarm(String name, int mostDelay) {
        Problem problem = ModelFitter.defaults()
                .fit(Recordings.of(runs(name, "train")), 1.0 / 600)
                .problem();
        Backtest test = Backtest.of(RegressionSolver.defaults().solve(problem), runs(name, "test"));

        assertThat(test.count(Backtest.Verdict.FALSE_ALARM)).isLessThanOrEqualTo(1);
        assertThat(test.results())
                .filteredOn(result -> result.run().hasFault() && result.verdict() != Backtest.Verdict.FALSE_ALARM)
                .isNotEmpty()
                .allSatisfy(result -> {
                    assertThat(result.verdict()).isEqualTo(Backtest.Verdict.RIGHT);
                    assertThat(result.delay())
                            .isLessThanOrEqualTo(
                                    name.equals("ramp") && result.run().cause().equals("drift") ? 150 : mostDelay);
                });
    }

    private static Runs runs(String name, String part) {
        return DataFiles.defaults()
                .withStream("run")
                .runs(List.of(Path.of("src/test/resources/awkward", name, part + ".csv.gz")), "state");
    }
}
