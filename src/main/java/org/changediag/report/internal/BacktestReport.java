package org.changediag.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.internal.Numbers;
import org.changediag.monitor.Alarm;
import org.changediag.policy.Policy;
import org.changediag.risk.Backtest;
import org.changediag.risk.Backtest.Confusion;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.Estimate;

/** The scores of a back-test, for the terminal, for JSON and for its page. */
public final class BacktestReport {
    /** With more columns than this, the confusion table lists its cells. */
    private static final int WIDEST_MATRIX = 12;

    private static final int MOST_NAMES = 12;

    private BacktestReport() {}

    public static Report of(Backtest test) {
        int runs = test.results().size();
        int quiet = test.count(Verdict.QUIET);
        Estimate risk = test.risk();
        Report report = new Report()
                .paragraph(
                        "%s: %d right, %s, %d with the wrong cause, %d missed%s.",
                        Numbers.counted(runs, "run"),
                        test.count(Verdict.RIGHT),
                        Numbers.counted(test.count(Verdict.FALSE_ALARM), "false alarm"),
                        test.count(Verdict.WRONG),
                        test.count(Verdict.MISSED),
                        quiet == 0 ? "" : ", " + quiet + " with no fault and no alarm")
                .sentence(
                        "Risk (the mean cost of a run): %s%s.",
                        Numbers.rounded(risk.mean(), 4),
                        runs == 1 ? "" : ", with a standard error of " + Numbers.rounded(risk.standardError(), 2));
        test.medianDelay()
                .ifPresent(delay ->
                        report.sentence("Median delay of the right alarms, in rows: %s.", Numbers.exact(delay)));
        scores(test).forEach(score -> report.data(score.key(), score.data()));
        Map<String, List<Value>> scores = new LinkedHashMap<>();
        test.byCause().forEach((cause, own) -> scores.put(cause, scores(own)));
        report.add(byCause(scores)).add(unknownCauses(test.unknownCauses(), "runs", test.runs(), test.policy()));
        long cuts = test.runs().list().stream().filter(Run::continues).count();
        if (cuts > 0) {
            report.warn(
                    "the logs were cut in " + Numbers.counted(cuts, "place")
                            + " where a fault ends, and each part got a new monitor,"
                            + " which nothing does in service: to score them uncut, fit the model with `ModelFitter.withEpisodes`");
        }
        return confusion(test, report);
    }

    /** Each cause's scores, as a table for readers and a map for programs. */
    static Report byCause(Map<String, List<Value>> scores) {
        Map<String, Object> fields = new LinkedHashMap<>();
        scores.forEach((cause, own) -> fields.put(cause, Json.fields(own)));
        return new Report()
                .data("by_cause", fields)
                .table(Table.of(
                        "By cause",
                        scores.entrySet().stream(),
                        own -> Stream.concat(Stream.of(Value.of("", "cause", own.getKey())), own.getValue().stream())
                                .toList()));
    }

    static Report unknownCauses(List<String> unknown, String scored, Runs runs, Policy policy) {
        Report report = new Report().data("unknown_causes", unknown);
        return unknown.isEmpty()
                ? report
                : report.warn("the policy has no cause " + quoted(unknown) + ", so those " + scored
                        + " count as errors:" + " label them as one of its causes (" + quoted(known(runs, policy))
                        + "), or fit a model that has them");
    }

    private static List<Value> scores(Backtest test) {
        return List.of(
                Value.of("runs", "runs", test.results().size()),
                Value.of("right", "right", test.count(Verdict.RIGHT)),
                Value.of("false_alarms", "false alarms", test.count(Verdict.FALSE_ALARM)),
                Value.of("wrong", "wrong", test.count(Verdict.WRONG)),
                Value.of("missed", "missed", test.count(Verdict.MISSED)),
                Value.of("risk", test.risk()),
                Value.of("median_delay", "median delay", test.medianDelay().orElse(Double.NaN))
                        .digits(10),
                Value.of(
                        "longest_delay",
                        "longest delay",
                        test.longestDelay().isPresent() ? test.longestDelay().getAsInt() : null));
    }

    private static List<String> known(Runs runs, Policy policy) {
        return runs.causes().subList(0, policy.problem().causeCount());
    }

    private static String quoted(List<String> names) {
        return names.stream().limit(MOST_NAMES).map(name -> "'" + name + "'").collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES ? ", ..." : "");
    }

    private static Report confusion(Backtest test, Report report) {
        List<Confusion> cells = test.confusion();
        Table list = Table.of(
                "Confusion table",
                cells.stream(),
                cell -> List.of(
                        Value.of("cause", "true state", cell.truth()).shownAs(truth(cell)),
                        Value.of("declared", "declared", cell.declared())
                                .shownAs(Objects.requireNonNullElse(cell.declared(), "no alarm")),
                        Value.of("runs", "runs", cell.runs())));
        List<String> declared = known(test.runs(), test.policy()).stream()
                .filter(cause ->
                        cells.stream().anyMatch(cell -> cause.equals(cell.declared()) || cause.equals(cell.truth())))
                .limit(WIDEST_MATRIX + 1)
                .toList();
        if (declared.size() > WIDEST_MATRIX) {
            return report.table("confusion", list);
        }
        List<List<Value>> rows = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Confusion cell = cells.get(i);
            if (i == 0 || !Objects.equals(cell.truth(), cells.get(i - 1).truth())) {
                rows.add(new ArrayList<>(List.of(Value.of("", "true \\ declared", truth(cell)))));
                Stream.concat(Stream.of("no alarm"), declared.stream())
                        .forEach(name -> rows.get(rows.size() - 1).add(Value.of("", name, Double.NaN)));
            }
            List<Value> row = rows.get(rows.size() - 1);
            int place = cell.declared() == null ? 1 : 2 + declared.indexOf(cell.declared());
            row.set(place, Value.of("", row.get(place).words(), cell.runs()));
        }
        return report.data("confusion", list).table(new Table(list.title(), rows));
    }

    private static String truth(Confusion cell) {
        return Objects.requireNonNullElse(cell.truth(), "normal");
    }

    /** One run, as a row of a table. */
    public static List<Value> row(Result result) {
        Alarm alarm = result.alarm();
        boolean early = result.verdict() == Verdict.FALSE_ALARM || result.verdict() == Verdict.QUIET;
        Value delay = Value.of("delay", "delay", result.delay());
        return List.of(
                Value.of("run", "run", result.run().name()),
                outcome(result.verdict()),
                Value.of("rows", result.run().length()),
                Value.of("cause", "cause", result.run().cause()),
                Value.of("declared", "declared", alarm == null ? null : alarm.causeName()),
                Value.of(
                        "onset_n",
                        "onset row",
                        result.run().hasFault() ? result.run().onset() + 1 : null),
                Value.of("alarm_n", "alarm row", alarm == null ? null : alarm.observations()),
                early ? delay.shownAs("-") : delay,
                Value.of("cost", "cost", result.cost()));
    }

    static Value outcome(Verdict verdict) {
        return Value.of("outcome", "outcome", verdict.name().toLowerCase(Locale.ROOT))
                .shownAs(words(verdict));
    }

    public static String column(Runs runs, int column) {
        return runs.columns().isEmpty()
                ? "column " + (column + 1)
                : runs.columns().get(column);
    }

    public static boolean isError(Result result) {
        return result.verdict() != Verdict.RIGHT && result.verdict() != Verdict.QUIET;
    }

    public static String words(Verdict verdict) {
        return verdict == Verdict.WRONG
                ? "wrong cause"
                : verdict.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
