package org.changediag.report.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changediag.data.Runs;
import org.changediag.internal.Numbers;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.EpisodeBacktest;
import org.changediag.risk.EpisodeBacktest.Episode;
import org.changediag.risk.EpisodeBacktest.Raise;
import org.changediag.risk.EpisodeBacktest.Result;

/** The scores of a back-test with episodes, for the terminal, for JSON and for its page. */
public final class EpisodeReport {
    private static final int MOST_ERRORS = 10;

    private EpisodeReport() {}

    /** The scores, with the first errors for readers, and every episode and alarm for programs. */
    public static Report of(EpisodeBacktest test) {
        return scores(test)
                .data(
                        "episode_list",
                        new Table("", episodes(test, episode -> true).toList()))
                .data("alarm_list", new Table("", alarms(test, raise -> true).toList()))
                .table(first(
                        "Episodes not named rightly",
                        episodes(test, own -> own.verdict() != Verdict.RIGHT),
                        MOST_ERRORS))
                .table(first(
                        "False and wrong alarms", alarms(test, own -> own.verdict() != Verdict.RIGHT), MOST_ERRORS));
    }

    /** A table of the episodes and one of the alarms, each with at most so many rows. */
    public static List<Table> lists(EpisodeBacktest test, int most) {
        return List.of(
                first("Table of episodes", episodes(test, episode -> true), most),
                first("Table of alarms", alarms(test, raise -> true), most));
    }

    private static Table first(String title, Stream<List<Value>> rows, int most) {
        List<List<Value>> some = rows.limit(most + 1L).toList();
        return some.size() > most
                ? new Table(title + ", the first " + most, some.subList(0, most))
                : new Table(title, some);
    }

    public static Report scores(EpisodeBacktest test) {
        Report report = new Report()
                .paragraph(
                        "%s in %s of %s: %s right, %s with the wrong cause, %s missed.",
                        Value.counted("episodes", test.episodes().size(), "episode"),
                        Value.counted("rows", test.rows(), "row"),
                        Value.counted("logs", test.logs().size(), "log"),
                        Value.of("right", test.count(Verdict.RIGHT)),
                        Value.of("wrong", test.count(Verdict.WRONG)),
                        Value.of("missed", test.count(Verdict.MISSED)))
                .sentence(
                        "%s, of which %s false and %s repeated within an episode.",
                        Value.counted("alarms", test.alarms(), "alarm"),
                        Value.of("false_alarms", test.falseAlarms()),
                        Value.of("repeats", test.repeats()));
        test.falseAlarmsPerDay()
                .ifPresent(rate -> report.sentence(
                        "False alarms per day: %s.",
                        Value.of("false_alarms_per_day", rate).digits(3)));
        report.sentence(
                        "Risk (the mean cost of a row): %s%s. That of never raising: %s.",
                        Value.of("risk", test.risk()).digits(4),
                        test.logs().size() == 1
                                ? ""
                                : ", with a standard error of "
                                        + Numbers.rounded(test.risk().standardError(), 2),
                        Value.of("silent_risk", test.silentRisk()).digits(4))
                .sentence(
                        "Median delay, in rows, to name an episode rightly: %s. To clear after its end: %s.",
                        Value.of("median_delay", test.medianDelay().orElse(Double.NaN))
                                .digits(10),
                        Value.of("median_clear_delay", test.medianClearDelay().orElse(Double.NaN))
                                .digits(10));
        return report.add(byCause(test))
                .add(BacktestReport.unknownCauses(test.unknownCauses(), "episodes", test.runs(), test.policy()));
    }

    private static Report byCause(EpisodeBacktest test) {
        Map<String, List<Episode>> episodes = test.episodes().stream().collect(Collectors.groupingBy(Episode::cause));
        Map<String, Long> falseAlarms = test.logs().stream()
                .flatMap(log -> log.raises().stream())
                .filter(raise -> raise.verdict() == Verdict.FALSE_ALARM)
                .collect(Collectors.groupingBy(raise -> raise.alarm().causeName(), Collectors.counting()));
        Map<String, List<Value>> scores = new LinkedHashMap<>();
        for (String cause : test.runs().causes()) {
            List<Episode> own = episodes.getOrDefault(cause, List.of());
            if (!own.isEmpty() || falseAlarms.containsKey(cause)) {
                int[] delays = with(own, Verdict.RIGHT)
                        .mapToInt(Episode::delay)
                        .sorted()
                        .toArray();
                double median = delays.length == 0
                        ? Double.NaN
                        : (delays[delays.length / 2] + delays[(delays.length - 1) / 2]) / 2.0;
                scores.put(
                        cause,
                        List.of(
                                Value.of("episodes", "episodes", own.size()),
                                Value.of("right", "right", delays.length),
                                Value.of(
                                        "wrong",
                                        "wrong",
                                        with(own, Verdict.WRONG).count()),
                                Value.of(
                                        "missed",
                                        "missed",
                                        with(own, Verdict.MISSED).count()),
                                Value.of("false_alarms", "false alarms", falseAlarms.getOrDefault(cause, 0L)),
                                Value.of("median_delay", "median delay", median).digits(10)));
            }
        }
        return BacktestReport.byCause(scores);
    }

    private static Stream<Episode> with(List<Episode> episodes, Verdict verdict) {
        return episodes.stream().filter(episode -> episode.verdict() == verdict);
    }

    private static Stream<List<Value>> episodes(EpisodeBacktest test, Predicate<Episode> wanted) {
        return test.logs().stream()
                .flatMap(log -> log.episodes().stream().filter(wanted).map(episode -> row(log, episode)));
    }

    private static Stream<List<Value>> alarms(EpisodeBacktest test, Predicate<Raise> wanted) {
        return test.logs().stream()
                .flatMap(log -> log.raises().stream().filter(wanted).map(raise -> row(test.runs(), log, raise)));
    }

    private static List<Value> row(Result log, Episode episode) {
        return List.of(
                Value.of("log", "log", log.name()),
                BacktestReport.outcome(episode.verdict()),
                Value.of("cause", "cause", episode.cause()),
                Value.of("first_n", "first row", episode.onset() + 1),
                Value.of("last_n", "last row", episode.end()),
                Value.of("delay", "delay", episode.verdict() == Verdict.MISSED ? null : episode.delay()),
                Value.of("clear_delay", "delay to clear", episode.clearDelay() < 0 ? null : episode.clearDelay()));
    }

    private static List<Value> row(Runs runs, Result log, Raise raise) {
        List<String> columns = columns(runs, raise);
        return List.of(
                Value.of("log", "log", log.name()),
                BacktestReport.outcome(raise.verdict()),
                Value.of("cause", "raised", raise.alarm().causeName()),
                Value.of("first_n", "first row", raise.row() + 1),
                Value.of("last_n", "last row", raise.end()),
                Value.of("repeat", raise.repeat()),
                Value.of("columns", "named columns", columns).shownAs(String.join(", ", columns)));
    }

    /** The names of the columns that did most to raise an alarm. */
    public static List<String> columns(Runs runs, Raise raise) {
        return raise.alarm().columns().stream()
                .map(column -> BacktestReport.column(runs, column))
                .toList();
    }
}
