package org.changediag.plot.internal;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.data.Runs;
import org.changediag.report.internal.EpisodeReport;
import org.changediag.report.internal.Html;
import org.changediag.report.internal.Text;
import org.changediag.risk.Backtest.Verdict;
import org.changediag.risk.EpisodeBacktest.Raise;
import org.changediag.risk.EpisodeBacktest.Result;

/** The picture of some rows of a back-tested log: its readings, and bars for the true episodes and for the display. */
public final class LogStrips {
    private static final int WIDTH = 1000;
    private static final int BAR = 16;

    /** A bar and the crosses above it. */
    private static final int LANE = BAR + 10;

    private static final int LETTER_WIDTH = 7;
    private static final int SHORTEST_LABEL = 9;

    /** More bars than this are too narrow to point at, and have no notes. */
    private static final int MOST_NOTES = 100;

    /** An episode or an alarm. */
    private record Bar(int from, int to, String cause, boolean error, String note) {}

    private final Runs runs;
    private final Result log;
    private final Strips strips;
    private final List<Bar> episodes;
    private final List<Raise> raises;
    private final int from;

    public LogStrips(Runs runs, Result log, int from, int to) {
        this.runs = runs;
        this.log = log;
        this.from = from;
        strips = new Strips(runs, log.rows(), from, to, WIDTH);
        episodes = log.episodes().stream()
                .filter(episode -> episode.end() > from && episode.onset() < to)
                .map(episode -> new Bar(
                        episode.onset(), episode.end(), episode.cause(), episode.verdict() == Verdict.MISSED, ""))
                .toList();
        raises = log.raises().stream()
                .filter(raise -> raise.end() > from && raise.row() < to)
                .toList();
    }

    /** The bars alone. */
    public String overview() {
        return finish(Strips.TOP - 10);
    }

    public String withReadings() {
        int[] columns = strips.columns(
                row -> log.regimes()[row] > 0,
                raises.stream()
                        .flatMap(raise -> raise.alarm().columns().stream())
                        .mapToInt(column -> column));
        int bottom = Strips.top(columns.length) - Strips.GAP;
        visible(episodes).forEach(bar -> box(bar, Strips.TOP, bottom - Strips.TOP, 0.16, ""));
        strips.readings(columns);
        for (int strip = 0; strip < columns.length; strip++) {
            int column = columns[strip];
            marks(
                    raises.stream()
                            .filter(raise -> raise.alarm().columns().contains(column))
                            .mapToInt(Raise::row),
                    Strips.top(strip) - 3,
                    "m-4 0h8l-4 7z",
                    "fill=\"" + Strips.hex(Style.INK) + "\"");
        }
        return finish(bottom);
    }

    private String finish(int top) {
        lane("true", episodes, top);
        lane("display", raises.stream().map(this::bar).toList(), top + LANE);
        return strips.finish(log.name(), top + 2 * LANE + 2);
    }

    private Bar bar(Raise raise) {
        List<String> named = EpisodeReport.columns(runs, raise);
        String note = named.isEmpty() ? "" : "; raised by " + String.join(", ", named);
        return new Bar(raise.row(), raise.end(), raise.alarm().causeName(), raise.verdict() != Verdict.RIGHT, note);
    }

    private void lane(String name, List<Bar> bars, int top) {
        int barTop = top + LANE - BAR;
        strips.text(0, barTop + 12, "start", Style.INK, name);
        strips.frame(barTop, BAR, "", "");
        visible(bars).forEach(bar -> {
            String note = bar.cause + ", rows " + (bar.from + 1) + " to " + bar.to + bar.note;
            box(bar, barTop, BAR, 0.55, bars.size() > MOST_NOTES ? "" : Html.element("title", note));
            int letters = (strips.x(bar.to) - strips.x(bar.from)) / LETTER_WIDTH;
            if (letters >= Math.min(SHORTEST_LABEL, bar.cause.length())) {
                strips.text(
                        (strips.x(bar.from) + strips.x(bar.to)) / 2,
                        barTop + 12,
                        "middle",
                        Style.INK,
                        Text.shortened(bar.cause, letters));
            }
        });
        marks(
                bars.stream().filter(Bar::error).mapToInt(Bar::from),
                barTop - 8,
                "m-3 0l6 6m0-6l-6 6",
                "stroke=\"" + Strips.hex(Strips.ALARM) + "\" stroke-width=\"1.6\"");
    }

    /** Of bars that end within three pixels of each other, only the first, so that the picture stays small. */
    private Stream<Bar> visible(List<Bar> bars) {
        return IntStream.range(0, bars.size())
                .filter(k -> k == 0 || strips.x(bars.get(k).to) / 3 > strips.x(bars.get(k - 1).to) / 3)
                .mapToObj(bars::get);
    }

    private void box(Bar bar, int top, int height, double opacity, String content) {
        strips.add(
                "<path fill=\"%s\" opacity=\"%.2f\" d=\"M%d %dh%dv%dH%3$dz\">%s</path>",
                Strips.hex(colour(runs.causes().indexOf(bar.cause))),
                opacity,
                strips.x(bar.from),
                top,
                Math.max(1, strips.x(bar.to) - strips.x(bar.from)),
                height,
                content);
    }

    /** One small shape at each of these rows that is shown, and at most one a pixel. */
    private void marks(IntStream rows, int top, String shape, String style) {
        strips.add("<path %s d=\"", style);
        rows.filter(row -> row >= from).map(strips::x).distinct().forEach(x -> strips.add("M%d %d%s", x, top, shape));
        strips.add("\"/>");
    }

    /** The second six causes, counted from 0, have darker shades of the first six colours. */
    private static Color colour(int cause) {
        return cause / Style.COLOURS % 2 == 0
                ? Style.colour(cause)
                : Style.colour(cause).darker().darker();
    }

    /** The colours of the first causes, as HTML. */
    public static String legend(List<String> causes) {
        StringBuilder html = new StringBuilder("<p>");
        for (int cause = 0; cause < Math.min(causes.size(), 2 * Style.COLOURS); cause++) {
            html.append("<span style=\"color: " + Strips.hex(colour(cause)) + "8c\">█</span>&nbsp;")
                    .append(Html.escaped(Style.shortened(causes.get(cause))) + "&emsp; ");
        }
        return html + (causes.size() > 2 * Style.COLOURS ? "The colours then repeat.</p>" : "</p>");
    }
}
