package org.changediag.plot.internal;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changediag.data.Runs;
import org.changediag.internal.Numbers;
import org.changediag.report.internal.BacktestReport;
import org.changediag.report.internal.Html;
import org.changediag.report.internal.Text;

/**
 * Strips above each other, over a common axis of rows. A page holds hundreds, so they are written as compact SVG, whose
 * size does not grow with the rows or the columns.
 */
public final class Strips {
    /** The most readings that are drawn. */
    public static final int MOST_COLUMNS = 8;

    static final int LEFT = 170, RIGHT = 14, TOP = 18, HEIGHT = 30, GAP = 6;
    static final int NAME_LENGTH = 18;
    static final Color ALARM = new Color(0xb00020);

    private final StringBuilder svg = new StringBuilder();
    private final Runs runs;
    private final double[][] rows;
    private final int from;
    private final int to;
    private final int width;

    /** Shows the rows from one number up to another, which have the columns of the runs. */
    Strips(Runs runs, double[][] rows, int from, int to, int width) {
        this.runs = runs;
        this.rows = rows;
        this.from = from;
        this.to = to;
        this.width = width;
    }

    /** Where there are too many, those that alarms named most, and then those that differ most in the faulty rows. */
    int[] columns(IntPredicate faulty, IntStream named) {
        double[] scores = IntStream.range(0, runs.width())
                .mapToDouble(column -> runs.width() > MOST_COLUMNS ? difference(column, faulty) : 0)
                .toArray();
        named.forEach(column -> scores[column]++);
        return Selection.highest(scores, 0, MOST_COLUMNS);
    }

    /** How far the level and the spread differ, from 0 to 1. */
    private double difference(int column, IntPredicate faulty) {
        double[] before = meanAndVariance(column, faulty.negate());
        double[] after = meanAndVariance(column, faulty);
        double shift = after[0] - before[0];
        double spread = Math.sqrt(after[1]) - Math.sqrt(before[1]);
        double squares = shift * shift + spread * spread;
        double share = squares / (squares + before[1] + after[1]);
        return Double.isNaN(share) ? 0 : share;
    }

    private double[] meanAndVariance(int column, IntPredicate wanted) {
        double[] present = IntStream.range(from, to)
                .filter(wanted)
                .mapToDouble(row -> rows[row][column])
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(present).sum() / present.length;
        double squares =
                Arrays.stream(present).map(v -> (v - mean) * (v - mean)).sum();
        return new double[] {mean, squares / present.length};
    }

    /** The top of the strip with this number, from 0. */
    static int top(int strip) {
        return TOP + strip * (HEIGHT + GAP);
    }

    void readings(int[] columns) {
        for (int strip = 0; strip < columns.length; strip++) {
            reading(columns[strip], top(strip));
        }
    }

    private void reading(int column, int top) {
        double[] values =
                IntStream.range(from, to).mapToDouble(row -> rows[row][column]).toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        text(
                0,
                top + HEIGHT / 2 + 4,
                "start",
                Style.INK,
                Text.shortened(BacktestReport.column(runs, column), NAME_LENGTH));
        if (range.getCount() == 0) {
            frame(top, HEIGHT, "", "");
            text(LEFT + width / 2, top + HEIGHT / 2 + 4, "middle", Style.GREY, "no readings");
            return;
        }
        List<String> symbols = runs.outcomes().get(column).symbols();
        frame(top, HEIGHT, tick(range.getMin(), symbols), tick(range.getMax(), symbols));
        double half = range.getMax() / 2 - range.getMin() / 2;
        double[] shares = Arrays.stream(values)
                .map(v -> half > 0 || !Double.isFinite(v) ? (v / 2 - range.getMin() / 2) / half : 0.5)
                .toArray();
        line(shares, top, HEIGHT, new Color(0x444444), 0.7);
    }

    private static String tick(double value, List<String> symbols) {
        if (value >= 0 && value < symbols.size()) {
            return Text.shortened(symbols.get((int) value), 9);
        }
        String plain = Numbers.rounded(value, 4);
        return plain.length() <= 9 ? plain : Numbers.format("%.2e", value);
    }

    /** Keeps the lowest and the highest point of each two pixels. A span with no value breaks the line. */
    void line(double[] shares, int top, int height, Color colour, double thickness) {
        add("<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\"", hex(colour), thickness);
        svg.append(" stroke-linejoin=\"round\" stroke-linecap=\"round\" d=\"");
        boolean drawing = false;
        long x = 0;
        long y = 0;
        for (int t : Selection.extremes(shares, 1 + (to - from - 1) / (width / 2))) {
            if (Double.isFinite(shares[t])) {
                long dx = x(from + t) - x;
                long dy = Math.round(top + 1 + (height - 2) * (1 - shares[t])) - y;
                x += dx;
                y += dy;
                svg.append(drawing ? " " + dx + (dy < 0 ? "" : " ") + dy : "M" + x + " " + y + "l0 0");
            }
            drawing = Double.isFinite(shares[t]);
        }
        svg.append("\"/>");
    }

    /** Draws a strip's outline, with the ends of its scale. */
    void frame(int top, int height, String low, String high) {
        add("<path fill=\"none\" stroke=\"#ddd\" d=\"M%d %dh%dv%dH%dz\"/>", LEFT, top, width, height, LEFT);
        svg.append("<g font-size=\"9\">");
        text(LEFT - 4, top + 8, "end", Style.GREY, high);
        text(LEFT - 4, top + height - 1, "end", Style.GREY, low);
        svg.append("</g>");
    }

    void text(int x, int y, String anchor, Color colour, String text) {
        add(
                "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                x, y, anchor, hex(colour), Html.escaped(text));
    }

    /** The place of a row, or of the nearer edge for one that is not shown. */
    int x(int row) {
        return LEFT + (int) Math.round(width * Math.max(0, Math.min(1, (row - from) / Math.max(1.0, to - from - 1))));
    }

    static String hex(Color colour) {
        return Numbers.format("#%06x", colour.getRGB() & 0xffffff);
    }

    void add(String format, Object... values) {
        svg.append(Numbers.format(format, values));
    }

    /** Adds the axis of rows, which are numbered from 1, and ends the picture. */
    String finish(String title, int bottom) {
        long step = 1;
        for (int i = 0; (to - from) / step > width / 80; i++) {
            step = i % 3 == 1 ? step * 5 / 2 : step * 2;
        }
        text(LEFT - 30, bottom + 15, "end", Style.GREY, "row");
        for (long row = (from / step + 1) * step; row <= to; row += step) {
            int at = x((int) row - 1);
            add("<path stroke=\"#777\" d=\"M%d %dv4\"/>", at, bottom);
            text(at, bottom + 15, at > LEFT + width - 20 ? "end" : "middle", Style.GREY, Numbers.format("%,d", row));
        }
        return Numbers.format(
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" font-size=\"11\"><title>%s</title>%s</svg>",
                LEFT + width + RIGHT, bottom + 20, Html.escaped(title), svg);
    }
}
