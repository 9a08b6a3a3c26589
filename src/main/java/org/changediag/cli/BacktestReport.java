package org.changediag.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.monitor.Alarm;
import org.changediag.plot.internal.BacktestTables;
import org.changediag.plot.internal.BacktestTables.Table;
import org.changediag.plot.internal.Style;
import org.changediag.risk.Backtest;
import org.changediag.risk.Backtest.Confusion;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;
import org.jspecify.annotations.Nullable;

/** What {@code backtest} prints. */
final class BacktestReport {
    private static final int MOST_ERRORS = 20;
    private static final int MOST_NAMES = 12;

    private final Backtest test;

    BacktestReport(Backtest test) {
        this.test = test;
    }

    List<String> warnings() {
        List<String> unknown = test.unknownCauses();
        List<String> known =
                test.runs().causes().subList(0, test.policy().problem().causeCount());
        return unknown.isEmpty()
                ? List.of()
                : List.of("the policy has no cause " + quoted(unknown) + ", so those runs count as errors: label them"
                        + " as one of its causes (" + quoted(known) + "), or fit a model that has them");
    }

    private static String quoted(List<String> names) {
        return names.stream().limit(MOST_NAMES).map(name -> "'" + name + "'").collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES ? ", ..." : "");
    }

    void print(Output output) {
        BacktestTables.summary(test).forEach(line -> output.line("%s", line));
        List<Result> errors =
                test.results().stream().filter(BacktestTables::isError).toList();
        String title = errors.size() > MOST_ERRORS
                ? "The first " + MOST_ERRORS + " of " + errors.size() + " errors (--json lists all runs)"
                : "Errors";
        print(BacktestTables.causes(test), output);
        print(BacktestTables.confusion(test), output);
        print(BacktestTables.runs(title, errors.stream().limit(MOST_ERRORS)), output);
    }

    private static void print(Table table, Output output) {
        if (table.rows().isEmpty()) {
            return;
        }
        List<List<String>> rows = Stream.concat(Stream.of(table.header()), table.rows().stream())
                .map(row -> row.stream().map(Style::shortened).toList())
                .toList();
        String format = IntStream.range(0, table.header().size())
                .mapToObj(k -> (k < table.wordColumns() ? "  %-" : "  %")
                        + rows.stream().mapToInt(row -> row.get(k).length()).reduce(1, Math::max) + "s")
                .collect(Collectors.joining());
        output.line("%n%s", table.title());
        rows.forEach(row -> output.line(format, row.toArray()));
    }

    Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = scores(test);
        Map<String, Object> causes = new LinkedHashMap<>();
        test.byCause().forEach((cause, own) -> causes.put(cause, scores(own)));
        json.put("by_cause", causes);
        json.put("unknown_causes", test.unknownCauses());
        json.put(
                "confusion", test.confusion().stream().map(BacktestReport::json).toList());
        json.put("results", test.results().stream().map(BacktestReport::json).toList());
        return json;
    }

    private static Map<String, @Nullable Object> scores(Backtest test) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("runs", test.results().size());
        json.put("right", test.count(Verdict.RIGHT));
        json.put("false_alarms", test.count(Verdict.FALSE_ALARM));
        json.put("wrong", test.count(Verdict.WRONG));
        json.put("missed", test.count(Verdict.MISSED));
        json.put("risk", test.risk().mean());
        json.put("risk_se", test.risk().standardError());
        json.put("median_delay", test.medianDelay().orElse(Double.NaN));
        json.put(
                "longest_delay",
                test.longestDelay().isPresent() ? test.longestDelay().getAsInt() : null);
        return json;
    }

    private static Map<String, @Nullable Object> json(Confusion cell) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("cause", cell.truth());
        json.put("declared", cell.declared());
        json.put("runs", cell.runs());
        return json;
    }

    private static Map<String, @Nullable Object> json(Result result) {
        Alarm alarm = result.alarm();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("run", result.run().name());
        json.put("outcome", result.verdict().name().toLowerCase(Locale.ROOT));
        json.put("rows", result.run().length());
        json.put("cause", result.run().cause());
        json.put("onset_n", result.run().hasFault() ? result.run().onset() + 1 : null);
        json.put("declared", alarm == null ? null : alarm.causeName());
        json.put("alarm_n", alarm == null ? null : alarm.observations());
        json.put("delay", result.delay());
        json.put("cost", result.cost());
        return json;
    }
}
