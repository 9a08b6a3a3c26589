package org.changediag.plot;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.AtomicFiles;
import org.changediag.monitor.Alarm;
import org.changediag.plot.internal.BacktestTables;
import org.changediag.plot.internal.BacktestTables.Table;
import org.changediag.plot.internal.Html;
import org.changediag.plot.internal.RunStrips;
import org.changediag.risk.Backtest;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;

/**
 * A back-test as one HTML page that needs no other file: the scores, and each run's readings, posterior, true onset and
 * alarm. Of very many runs, it shows those that cost most.
 */
public final class BacktestPage {
    private static final int MOST_DRAWN = 200;
    private static final int MOST_LISTED = 2000;
    private static final String STYLE = """
            <style>
            .run h3 { font-size: 15px; margin: 0; }
            .run p { font-size: 14px; margin: 0; }
            .run { break-inside: avoid; }
            .error h3 { color: #b00020; }
            </style>""";

    private final Backtest test;

    private BacktestPage(Backtest test) {
        this.test = test;
    }

    public static BacktestPage of(Backtest test) {
        return new BacktestPage(test);
    }

    public void save(Path file) {
        AtomicFiles.write(file, html());
    }

    public String html() {
        String title = "Back-test of " + test.policy().problem().name();
        Html page = new Html().markup(Html.HEAD).markup(STYLE);
        page.element("title", title).element("h1", title);
        BacktestTables.summary(test).forEach(line -> page.element("p", line));
        if (!test.unknownCauses().isEmpty()) {
            page.element(
                    "p",
                    "The policy does not know these causes, so their runs count as errors: "
                            + String.join(", ", test.unknownCauses()) + ".");
        }
        for (Table table : List.of(BacktestTables.causes(test), BacktestTables.confusion(test))) {
            if (!table.rows().isEmpty()) {
                page.element("h2", table.title()).table(table.wordColumns(), table.header(), table.rows());
            }
        }
        runs(page);
        return page.markup("</html>").toString();
    }

    private void runs(Html page) {
        int count = test.results().size();
        Table table = BacktestTables.runs(
                count > MOST_LISTED ? "Table of the " + MOST_LISTED + " runs that cost most" : "Table of all runs",
                dearest(MOST_LISTED).stream());
        page.element("h2", "Runs").markup("<details>").element("summary", table.title());
        page.table(table.wordColumns(), table.header(), table.rows()).markup("</details>");
        page.element(
                "p",
                "Each picture shows the readings, and below them the posterior probabilities up to the alarm."
                        + " The shaded rows are labelled as faulty, and the dashed line is the first of them."
                        + (test.runs().width() > RunStrips.MOST_COLUMNS
                                ? " Of the " + test.runs().width() + " columns, it shows the " + RunStrips.MOST_COLUMNS
                                        + " that raised the alarm or changed most in that run."
                                : "")
                        + (count > MOST_DRAWN ? " Only the " + MOST_DRAWN + " runs that cost most are drawn." : ""));
        page.markup("<div class=\"figures\">");
        for (Result result : dearest(MOST_DRAWN)) {
            page.markup(BacktestTables.isError(result) ? "<section class=\"run error\">" : "<section class=\"run\">")
                    .element("h3", "Run " + result.run().name() + ": " + BacktestTables.words(result.verdict()))
                    .element("p", caption(result))
                    .markup(RunStrips.svg(test.policy(), test.runs(), result))
                    .markup("</section>");
        }
        page.markup("</div>");
    }

    /** The runs that cost most, in their own order. */
    private List<Result> dearest(int most) {
        List<Result> results = test.results();
        return IntStream.range(0, results.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -results.get(i).cost()))
                .limit(most)
                .sorted()
                .map(results::get)
                .toList();
    }

    private static String caption(Result result) {
        Alarm alarm = result.alarm();
        boolean delayed = result.verdict() == Verdict.RIGHT || result.verdict() == Verdict.WRONG;
        return (result.run().hasFault()
                        ? "True cause: " + result.run().cause() + ", from row "
                                + (result.run().onset() + 1) + ". "
                        : "No fault. ")
                + (alarm == null ? "No alarm. " : "Alarm: " + alarm.causeName() + ", at row " + alarm.observations())
                + (delayed ? " (delay " + result.delay() + ")" : "")
                + (alarm == null ? "" : ". ")
                + "Cost: " + BacktestTables.number(result.cost(), 6) + ".";
    }
}
