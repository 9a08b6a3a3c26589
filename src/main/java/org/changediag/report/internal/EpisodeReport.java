package org.changediag.report.internal;

import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.EpisodeBacktest;

/** The scores of a back-test with episodes. */
public final class EpisodeReport {
    private EpisodeReport() {}

    public static Report of(EpisodeBacktest test) {
        Report report = new Report()
                .value("logs", "logs", test.logs().size())
                .value("rows", "rows", test.rows())
                .value("episodes", "episodes", test.episodes().size())
                .value("right", "named rightly", test.count(Verdict.RIGHT))
                .value("wrong", "named wrongly", test.count(Verdict.WRONG))
                .value("missed", "missed", test.count(Verdict.MISSED))
                .value("alarms", "alarms", test.alarms())
                .value("false_alarms", "false alarms", test.falseAlarms());
        test.falseAlarmsPerDay().ifPresent(rate -> report.value("false_alarms_per_day", "false alarms a day", rate));
        report.value("repeats", "repeats", test.repeats())
                .value("median_delay", "median delay", test.medianDelay().orElse(Double.NaN))
                .value(
                        "median_clear_delay",
                        "median delay to clear",
                        test.medianClearDelay().orElse(Double.NaN))
                .value("risk", "risk a row", test.risk())
                .value("silent_risk", "risk of never raising", test.silentRisk())
                .data("unknown_causes", test.unknownCauses());
        if (!test.unknownCauses().isEmpty()) {
            report.warn("the policy has no cause '" + String.join("', '", test.unknownCauses())
                    + "', so those episodes cannot be named rightly");
        }
        return report;
    }
}
