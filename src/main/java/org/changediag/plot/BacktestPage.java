package org.changediag.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.changediag.internal.AtomicFiles;
import org.changediag.internal.Numbers;
import org.changediag.monitor.Alarm;
import org.changediag.plot.internal.EpisodePage;
import org.changediag.plot.internal.RunStrips;
import org.changediag.plot.internal.Selection;
import org.changediag.plot.internal.Strips;
import org.changediag.policy.Policy;
import org.changediag.report.internal.BacktestReport;
import org.changediag.report.internal.Html;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.risk.Backtest;
import org.changediag.risk.Backtest.Result;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.EpisodeBacktest;

/**
 * A back-test as one HTML page that needs no other file: the scores, and each run's readings, posterior, true onset and
 * alarm. Of very many runs, it shows those that cost most. With episodes, it shows the logs' readings, true episodes and
 * display; of long logs, the stretches with the most errors.
 */
public final class BacktestPage {
    private static final int MOST_DRAWN = 200;
    private static final int MOST_LISTED = 2000;

    private final Policy policy;
    private final Supplier<Report> report;

    private BacktestPage(Policy policy, Supplier<Report> report) {
        this.policy = policy;
        this.report = report;
    }

    public static BacktestPage of(Backtest test) {
        return new BacktestPage(test.policy(), () -> BacktestReport.of(test).add(runs(test)));
    }

    public static BacktestPage of(EpisodeBacktest test) {
        return new BacktestPage(test.policy(), () -> EpisodePage.of(test));
    }

    public void save(Path file) {
        AtomicFiles.write(file, html());
    }

    public String html() {
        return Html.page("Back-test of " + policy.problem().name(), report.get());
    }

    private static Report runs(Backtest test) {
        int count = test.results().size();
        String title =
                count > MOST_LISTED ? "Table of the " + MOST_LISTED + " runs that cost most" : "Table of all runs";
        Report page = new Report()
                .heading(2, "Runs")
                .markup(Html.folded(Table.of(title, costliest(test, MOST_LISTED).stream(), BacktestReport::row)));
        page.paragraph("Each picture shows the readings, and below them the posterior probabilities up to the alarm."
                + " The shaded rows are labelled as faulty, and the dashed line is the first of them."
                + (test.runs().width() > Strips.MOST_COLUMNS
                        ? " Of the " + test.runs().width() + " columns, it shows the " + Strips.MOST_COLUMNS
                                + " that raised the alarm or changed most in that run."
                        : "")
                + (count > MOST_DRAWN ? " Only the " + MOST_DRAWN + " runs that cost most are drawn." : ""));
        page.markup("<div class=\"figures\">");
        for (Result result : costliest(test, MOST_DRAWN)) {
            page.markup(BacktestReport.isError(result) ? "<section class=\"run error\">" : "<section class=\"run\">")
                    .heading(3, "Run " + result.run().name() + ": " + BacktestReport.words(result.verdict()))
                    .paragraph("%s", caption(result))
                    .markup(RunStrips.svg(test.policy(), test.runs(), result))
                    .markup("</section>");
        }
        return page.markup("</div>");
    }

    /** The runs that cost most, in their own order. */
    private static List<Result> costliest(Backtest test, int most) {
        List<Result> results = test.results();
        double[] costs = results.stream().mapToDouble(Result::cost).toArray();
        return IntStream.of(Selection.highest(costs, 0, most))
                .mapToObj(results::get)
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
                + "Cost: " + Numbers.rounded(result.cost(), 6) + ".";
    }
}
