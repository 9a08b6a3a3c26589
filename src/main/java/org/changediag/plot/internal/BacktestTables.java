package org.changediag.plot.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.changediag.monitor.Alarm;
import org.changediag.risk.Backtest;
import org.changediag.risk.Backtest.Confusion;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.Estimate;

/** The sentences and tables of a back-test, as the terminal and the page both show them. */
public final class BacktestTables {
    /** With more columns than this, the confusion table lists its cells. */
    private static final int WIDEST_MATRIX = 12;

    private static final String NONE = "-";

    /** A table whose first columns are words, and the rest numbers. */
    public record Table(String title, int wordColumns, List<String> header, List<List<String>> rows) {}

    private BacktestTables() {}

    public static List<String> summary(Backtest test) {
        int runs = test.results().size();
        int quiet = test.count(Verdict.QUIET);
        Estimate risk = test.risk();
        List<String> lines = new ArrayList<>();
        lines.add(counted(runs, "run") + ": " + test.count(Verdict.RIGHT) + " right, "
                + counted(test.count(Verdict.FALSE_ALARM), "false alarm") + ", "
                + test.count(Verdict.WRONG) + " with the wrong cause, " + test.count(Verdict.MISSED) + " missed"
                + (quiet == 0 ? "." : ", " + quiet + " with no fault and no alarm."));
        lines.add("Risk (the mean cost of a run): " + number(risk.mean(), 4)
                + (runs == 1 ? "." : ", with a standard error of " + number(risk.standardError(), 2) + "."));
        test.medianDelay()
                .ifPresent(delay -> lines.add("Median delay of the right alarms, in rows: " + number(delay, 10) + "."));
        return lines;
    }

    public static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    public static Table causes(Backtest test) {
        List<List<String>> rows = new ArrayList<>();
        test.byCause().forEach((cause, own) -> {
            boolean any = own.medianDelay().isPresent();
            rows.add(texts(
                    cause,
                    own.results().size(),
                    own.count(Verdict.RIGHT),
                    own.count(Verdict.FALSE_ALARM),
                    own.count(Verdict.WRONG),
                    own.count(Verdict.MISSED),
                    any ? number(own.medianDelay().orElseThrow(), 10) : NONE,
                    any ? own.longestDelay().orElseThrow() : NONE));
        });
        return new Table(
                "By cause",
                1,
                List.of("cause", "runs", "right", "false alarms", "wrong", "missed", "median delay", "longest delay"),
                rows);
    }

    public static Table confusion(Backtest test) {
        List<Confusion> cells = test.confusion();
        List<String> declared = test.runs().causes().stream()
                .filter(cause -> cells.stream()
                        .anyMatch(cell ->
                                cause.equals(cell.declared()) || (cause.equals(cell.truth()) && isKnown(test, cause))))
                .limit(WIDEST_MATRIX + 1)
                .toList();
        if (declared.size() > WIDEST_MATRIX) {
            return new Table(
                    "Confusion table",
                    2,
                    List.of("true state", "declared", "runs"),
                    cells.stream()
                            .map(cell -> texts(
                                    truth(cell), Objects.requireNonNullElse(cell.declared(), "no alarm"), cell.runs()))
                            .toList());
        }
        List<String> header = new ArrayList<>(List.of("true \\ declared", "no alarm"));
        header.addAll(declared);
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Confusion cell = cells.get(i);
            if (i == 0 || !Objects.equals(cell.truth(), cells.get(i - 1).truth())) {
                rows.add(new ArrayList<>(header.stream().map(name -> NONE).toList()));
            }
            List<String> row = rows.get(rows.size() - 1);
            row.set(0, truth(cell));
            row.set(cell.declared() == null ? 1 : 2 + declared.indexOf(cell.declared()), Integer.toString(cell.runs()));
        }
        return new Table("Confusion table", 1, header, rows);
    }

    private static boolean isKnown(Backtest test, String cause) {
        return test.runs().causes().indexOf(cause) < test.policy().problem().causeCount();
    }

    private static String truth(Confusion cell) {
        return Objects.requireNonNullElse(cell.truth(), "normal");
    }

    public static Table runs(String title, Stream<Result> results) {
        return new Table(
                title,
                4,
                List.of("run", "outcome", "cause", "declared", "onset row", "alarm row", "delay", "cost"),
                results.map(BacktestTables::row).toList());
    }

    private static List<String> row(Result result) {
        Alarm alarm = result.alarm();
        boolean early = result.verdict() == Verdict.FALSE_ALARM || result.verdict() == Verdict.QUIET;
        return texts(
                result.run().name(),
                words(result.verdict()),
                Objects.requireNonNullElse(result.run().cause(), NONE),
                alarm == null ? NONE : alarm.causeName(),
                result.run().hasFault() ? result.run().onset() + 1 : NONE,
                alarm == null ? NONE : alarm.observations(),
                early ? NONE : result.delay(),
                number(result.cost(), 6));
    }

    public static boolean isError(Result result) {
        return result.verdict() != Verdict.RIGHT && result.verdict() != Verdict.QUIET;
    }

    public static String words(Verdict verdict) {
        return verdict == Verdict.WRONG
                ? "wrong cause"
                : verdict.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** A number to so many significant digits, with an exponent only where it is very large or small. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e10 && rounded.scale() < 10 ? rounded.toPlainString() : rounded.toString();
    }

    private static List<String> texts(Object... cells) {
        return Arrays.stream(cells).map(Object::toString).toList();
    }
}
