package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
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

/**
 * What a fitted rule does on the true process. With -Dfits=N it makes N fits a process, and prints figures.
 */
class FalseAlarmRateTest {
    private static final int FITS = Integer.getInteger("fits", 2);

    private static final double P = 0.02;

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
    void falseAlarmsAreAtMostTwiceTheQuotedOnesAndAlarmsAreTimely(
            int columns, double autocorrelation, double shift, int rows) {
        Plant plant = new Plant(columns, autocorrelation, shift);
        Random random = new Random(rows + columns);
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        DoubleSummaryStatistics delays = new DoubleSummaryStatistics();

        for (int fit = 0; fit < FITS; fit++) {
            Policy policy = solve(fit(plant.record(rows, random)));
            double quoted = quoted(policy);
            Plant.Results results = plant.monitor(policy, (int) (ALARMS / quoted));
            ratios.accept(results.falseAlarms() / quoted);
            delays.accept(results.delay());
        }

        print(
                "%s, %d rows: ratio %.2f, at most %.2f; delay %.1f%n",
                plant, rows, ratios.getAverage(), ratios.getMax(), delays.getAverage());
        assertThat(ratios.getAverage()).isLessThanOrEqualTo(2);
        // One fit's ratio is a count of alarms, which may be two of its standard errors too high.
        assertThat(ratios.getMax()).isLessThanOrEqualTo(2 + 2 * Math.sqrt(2.0 / ALARMS));
        // Odds of 1,000 to 1 take about log(1000) / (information + p) rows (Tartakovsky and Veeravalli, 2005).
        assertThat(delays.getMax()).isLessThan(2.5 * Math.log(1000) / (plant.information() + P));
    }

    @Test
    void withoutTheCorrectionTheyAreManyTimesAsFrequent() {
        Plant plant = new Plant(1, 0.8, 1);
        Policy plain = solve(Plant.problem(plant.laws(), Correction.none(), P));

        assertThat(plant.monitor(plain, 2000).falseAlarms() / quoted(plain)).isGreaterThan(20);
    }

    @Test
    void fiveHundredIndependentRowsComeNearTheRiskOfTheTrueLaws() {
        Plant plant = new Plant(1, 0, 1);
        Random random = new Random(7);
        double best = plant.monitor(solve(Plant.problem(plant.laws(), Correction.none(), P)), 10_000)
                .risk();

        var ratios = DoubleStream.generate(() -> plant.monitor(solve(fit(plant.record(500, random))), 10_000)
                                .risk()
                        / best)
                .limit(Math.max(FITS, 5))
                .summaryStatistics();

        print("risk over that for the true laws: %.3f, at most %.3f%n", ratios.getAverage(), ratios.getMax());
        assertThat(ratios.getAverage()).isLessThan(1.15);
    }

    private static Problem fit(Recordings recordings) {
        return ModelFitter.defaults().fit(recordings, P).problem();
    }

    private static Policy solve(Problem problem) {
        return ThresholdSolver.defaults().withPaths(1000).solve(problem, Execution.defaults());
    }

    private static double quoted(Policy policy) {
        return Evaluator.defaults().withPaths(500).evaluate(policy).falseAlarm().mean();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        if (System.getProperty("fits") != null) {
            System.out.printf(Locale.ROOT, format, values);
        }
    }
}
