package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.model.Correction;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fitted rule's false alarms on the true process. With -Dfits=N it makes N fits a process, and prints the ratios. */
class FalseAlarmRateTest {
    private static final int FITS = Integer.getInteger("fits", 2);

    /** Each measurement has enough runs for this many false alarms at the quoted rate. */
    private static final int ALARMS = 25;

    @ParameterizedTest
    @CsvSource({
        "1, 0, 1, 100",
        "1, 0, 1, 2000",
        "1, 0.15, 1, 400",
        "1, 0.5, 1, 500",
        "1, 0.9, 2, 3000",
        "1, 0.98, 2, 1000",
        "1, -0.5, 1, 300",
        "5, 0, 1, 200",
        "5, 0.8, 1.5, 1000"
    })
    void theTrueRateIsAtMostTwiceTheQuotedOne(int columns, double autocorrelation, double shift, int rows) {
        Plant plant = new Plant(columns, autocorrelation, shift);
        Random random = new Random(rows + columns);
        var ratios = DoubleStream.generate(() -> trueOverQuoted(plant, fit(plant.record(rows, random)), random))
                .limit(FITS)
                .summaryStatistics();
        if (System.getProperty("fits") != null) {
            System.out.printf(
                    Locale.ROOT,
                    "%s, %d rows: mean %.2f, most %.2f%n",
                    plant,
                    rows,
                    ratios.getAverage(),
                    ratios.getMax());
        }
        assertThat(ratios.getMax()).isLessThanOrEqualTo(2);
    }

    @Test
    void withoutTheCorrectionItIsManyTimesHigher() {
        Plant plant = new Plant(1, 0.8, 1);
        Random random = new Random(1);
        Recordings independent = new Plant(1, 0, 1).record(2000, random);
        Problem plain =
                fit(independent).toBuilder().correction(Correction.none()).build();
        assertThat(trueOverQuoted(plant, plain, random)).isGreaterThan(20);
    }

    private static Problem fit(Recordings recordings) {
        return ModelFitter.defaults().fit(recordings, 0.02).problem();
    }

    private static double trueOverQuoted(Plant plant, Problem problem, Random random) {
        Policy policy = ThresholdSolver.defaults().withPaths(500).solve(problem, Execution.defaults());
        double quoted = Evaluator.defaults()
                .withPaths(500)
                .evaluate(policy)
                .falseAlarm()
                .mean();
        return plant.falseAlarmRate(policy, (int) (ALARMS / quoted), random) / quoted;
    }
}
