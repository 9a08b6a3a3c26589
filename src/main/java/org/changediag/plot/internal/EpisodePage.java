package org.changediag.plot.internal;

import java.util.ArrayList;
import java.util.List;
import org.changediag.internal.Numbers;
import org.changediag.report.internal.EpisodeReport;
import org.changediag.report.internal.Html;
import org.changediag.report.internal.Report;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.EpisodeBacktest;
import org.changediag.risk.EpisodeBacktest.Episode;
import org.changediag.risk.EpisodeBacktest.Raise;
import org.changediag.risk.EpisodeBacktest.Result;

/** The page of a back-test with episodes. Logs are cut into stretches in which an episode is wide enough to see. */
public final class EpisodePage {
    private static final int MOST_DRAWN = 24;
    private static final int MOST_LISTED = 500;
    private static final int SHORTEST_STRETCH = 1000;

    /** The length of a stretch, in median episodes. */
    private static final int EPISODES_ACROSS = 25;

    /** An error counts as this many right episodes in the choice of what to draw. */
    private static final int ERROR_WEIGHT = 100;

    private record Stretch(int log, int from, int to, double weight) {}

    private EpisodePage() {}

    public static Report of(EpisodeBacktest test) {
        List<Stretch> all = stretches(test);
        Report page = EpisodeReport.scores(test).heading(2, "Logs");
        EpisodeReport.lists(test, MOST_LISTED).stream()
                .filter(table -> !table.rows().isEmpty())
                .forEach(table -> page.markup(Html.folded(table)));
        page.paragraph(
                "Each picture shows the readings, the true episodes, and the display of the monitor. A red cross marks"
                        + " a missed episode, or an alarm that was false or named the wrong cause. A triangle marks a column that an"
                        + " alarm named. Point at a bar for its rows."
                        + (test.runs().width() > Strips.MOST_COLUMNS
                                ? " Of the " + test.runs().width() + " columns, a picture shows the "
                                        + Strips.MOST_COLUMNS + " that its alarms named most, or that changed most."
                                : "")
                        + (all.size() > MOST_DRAWN
                                ? " Of " + all.size() + " stretches, only the " + MOST_DRAWN
                                        + " with the most errors are drawn."
                                : ""));
        page.markup(LogStrips.legend(test.runs().causes()));
        int previous = -1;
        for (int index :
                Selection.highest(all.stream().mapToDouble(Stretch::weight).toArray(), 0, MOST_DRAWN)) {
            Stretch stretch = all.get(index);
            Result log = test.logs().get(stretch.log);
            boolean cut = stretch.to - stretch.from < log.rows().length;
            if (stretch.log != previous) {
                page.heading(3, "Log " + log.name()).paragraph("%s.", summary(log));
                if (cut) {
                    page.markup(new LogStrips(test.runs(), log, 0, log.rows().length).overview());
                }
            }
            if (cut) {
                page.paragraph("Rows %,d to %,d:", stretch.from + 1, stretch.to);
            }
            page.markup(new LogStrips(test.runs(), log, stretch.from, stretch.to).withReadings());
            previous = stretch.log;
        }
        return page;
    }

    private static String summary(Result log) {
        return String.join(
                ", ",
                Numbers.counted(log.rows().length, "row"),
                Numbers.counted(log.episodes().size(), "episode"),
                Numbers.counted(log.raises().size(), "alarm"),
                "risk " + Numbers.rounded(log.cost() / log.rows().length, 3));
    }

    private static List<Stretch> stretches(EpisodeBacktest test) {
        int[] lengths = test.episodes().stream()
                .mapToInt(episode -> episode.end() - episode.onset())
                .sorted()
                .toArray();
        long longest = Math.max(
                SHORTEST_STRETCH,
                lengths.length == 0
                        ? test.rows() / MOST_DRAWN + 1
                        : (long) EPISODES_ACROSS * lengths[lengths.length / 2]);
        List<Stretch> stretches = new ArrayList<>();
        for (int index = 0; index < test.logs().size(); index++) {
            Result log = test.logs().get(index);
            int rows = log.rows().length;
            int length = (int) Math.ceil(rows / Math.ceil((double) rows / longest));
            double[] weights = new double[(rows - 1) / length + 1];
            for (Episode episode : log.episodes()) {
                weights[episode.onset() / length] += episode.verdict() == Verdict.MISSED ? ERROR_WEIGHT : 1;
            }
            for (Raise raise : log.raises()) {
                weights[raise.row() / length] += raise.verdict() == Verdict.RIGHT ? 0 : ERROR_WEIGHT;
            }
            for (int k = 0; k < weights.length; k++) {
                stretches.add(new Stretch(index, k * length, Math.min(rows, (k + 1) * length), weights[k]));
            }
        }
        return stretches;
    }
}
