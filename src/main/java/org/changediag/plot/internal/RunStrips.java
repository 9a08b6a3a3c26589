package org.changediag.plot.internal;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.internal.Numbers;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.report.internal.Html;
import org.changediag.report.internal.Text;
import org.changediag.risk.Backtest.Result;

/**
 * The picture of a back-tested run: a strip for each reading and one for the posterior, over a common axis of rows. A
 * page holds hundreds, so it is written as compact SVG, whose size does not grow with the rows or the columns.
 */
public final class RunStrips {
    /** The most readings that are drawn. */
    public static final int MOST_COLUMNS = 8;

    private static final int MOST_CAUSES = 3;
    private static final int LEFT = 170;
    private static final int WIDTH = 500;
    private static final int RIGHT = 14;
    private static final int TOP = 18;
    private static final int STRIP = 30;
    private static final int POSTERIOR = 64;
    private static final int GAP = 6;
    private static final int SPANS = WIDTH / 2;
    private static final int NAME_LENGTH = 18;

    private final StringBuilder svg = new StringBuilder();
    private final Policy policy;
    private final Runs runs;
    private final Result result;
    private final Run run;

    private RunStrips(Policy policy, Runs runs, Result result) {
        this.policy = policy;
        this.runs = runs;
        this.result = result;
        run = result.run();
    }

    public static String svg(Policy policy, Runs runs, Result result) {
        return new RunStrips(policy, runs, result).draw();
    }

    private String draw() {
        int[] columns = columns();
        int bottom = TOP + columns.length * (STRIP + GAP) + POSTERIOR;
        add("<svg viewBox=\"0 0 %d %d\" role=\"img\" font-size=\"11\">", LEFT + WIDTH + RIGHT, bottom + 20);
        add("<title>%s</title>", Html.escaped(run.name()));
        if (run.hasFault()) {
            int onset = x(run.onset());
            add("<path fill=\"#fdf0d5\" d=\"M%d %dH%dV%dH%dz\"/>", onset, TOP, LEFT + WIDTH, bottom, onset);
        }
        for (int i = 0; i < columns.length; i++) {
            reading(columns[i], TOP + i * (STRIP + GAP));
        }
        posterior(bottom - POSTERIOR);
        events(bottom);
        axis(bottom);
        return svg.append("</svg>").toString();
    }

    /** Where there are too many, those that raised the alarm, and those whose level or spread changed most. */
    private int[] columns() {
        Alarm alarm = result.alarm();
        int at = run.hasFault() ? run.onset() : alarm == null ? 0 : (int) alarm.observations() - 1;
        int split = at > 1 ? at : run.length() / 2;
        double[] changes = IntStream.range(0, runs.width())
                .mapToDouble(k -> runs.width() > MOST_COLUMNS ? change(column(k), split) : 0)
                .toArray();
        if (alarm != null) {
            alarm.columns().forEach(k -> changes[k] = Double.POSITIVE_INFINITY);
        }
        return Selection.highest(changes, 0, MOST_COLUMNS);
    }

    private static double change(double[] values, int split) {
        double[] before = meanAndVariance(Arrays.copyOfRange(values, 0, split));
        double[] after = meanAndVariance(Arrays.copyOfRange(values, split, values.length));
        double shift = after[0] - before[0];
        double spread = Math.sqrt(after[1]) - Math.sqrt(before[1]);
        double change = (shift * shift + spread * spread) / (before[1] + after[1]);
        return Double.isNaN(change) ? 0 : change;
    }

    private static double[] meanAndVariance(double[] values) {
        double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(present).sum() / present.length;
        double squares =
                Arrays.stream(present).map(v -> (v - mean) * (v - mean)).sum();
        return new double[] {mean, squares / present.length};
    }

    private double[] column(int k) {
        return Arrays.stream(run.rows()).mapToDouble(row -> row[k]).toArray();
    }

    private void reading(int column, int top) {
        double[] values = column(column);
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        String name = runs.columns().isEmpty()
                ? "column " + (column + 1)
                : runs.columns().get(column);
        text(0, top + STRIP / 2 + 4, "start", Style.INK, Text.shortened(name, NAME_LENGTH));
        frame(top, STRIP);
        if (range.getCount() == 0) {
            text(LEFT + WIDTH / 2, top + STRIP / 2 + 4, "middle", Style.GREY, "no readings");
            return;
        }
        List<String> symbols = runs.outcomes().get(column).symbols();
        scale(top, STRIP, tick(range.getMin(), symbols), tick(range.getMax(), symbols));
        double half = range.getMax() / 2 - range.getMin() / 2;
        double[] shares = Arrays.stream(values)
                .map(v -> half > 0 || !Double.isFinite(v) ? (v / 2 - range.getMin() / 2) / half : 0.5)
                .toArray();
        line(shares, top, STRIP, new Color(0x444444), 0.7);
    }

    private static String tick(double value, List<String> symbols) {
        if (value >= 0 && value < symbols.size()) {
            return Text.shortened(symbols.get((int) value), 9);
        }
        String plain = Numbers.rounded(value, 4);
        return plain.length() <= 9 ? plain : Numbers.format("%.2e", value);
    }

    /** Draws no change, and the causes that the run or its alarm names or that rose highest. */
    private void posterior(int top) {
        double[] peaks = new double[policy.problem().causeCount() + 1];
        replay((t, pi) -> Arrays.setAll(peaks, i -> Math.max(peaks[i], pi[i])));
        Alarm alarm = result.alarm();
        IntStream.of(runs.causeOf(run), alarm == null ? 0 : alarm.cause())
                .filter(cause -> cause < peaks.length)
                .forEach(cause -> peaks[cause]++);
        int[] shown = IntStream.concat(IntStream.of(0), IntStream.of(Selection.highest(peaks, 1, MOST_CAUSES)))
                .toArray();
        int length = alarm == null ? run.length() : (int) alarm.observations();
        double[][] lines = new double[shown.length][length];
        replay((t, pi) -> IntStream.range(0, shown.length).forEach(i -> lines[i][t] = pi[shown[i]]));
        frame(top, POSTERIOR);
        scale(top, POSTERIOR, "0", "1");
        for (int i = 0; i < shown.length; i++) {
            Color colour = i == 0 ? Style.GREY : Style.colour(colourOf(shown, i));
            String name = i == 0 ? "no change" : policy.problem().causeName(shown[i]);
            text(0, top + 13 + 14 * i, "start", colour, "P(" + Text.shortened(name, NAME_LENGTH) + ")");
            line(lines[i], top, POSTERIOR, colour, 1.4);
        }
    }

    /** A cause keeps its colour from run to run where there are enough colours. */
    private int colourOf(int[] shown, int place) {
        return (policy.problem().causeCount() <= Style.COLOURS ? shown[place] : place) - 1;
    }

    private interface Step {
        void take(int row, double[] posterior);
    }

    private void replay(Step step) {
        Monitor monitor = Monitor.of(policy);
        for (int t = 0; t < run.length() && monitor.alarm().isEmpty(); t++) {
            monitor.observe(run.rows()[t]);
            step.take(t, monitor.posterior().probabilities());
        }
    }

    /** Keeps the lowest and the highest point of each span of rows. A span with no value breaks a long run's line. */
    private void line(double[] shares, int top, int height, Color colour, double thickness) {
        int span = (run.length() + SPANS - 1) / SPANS;
        add("<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\"", hex(colour), thickness);
        svg.append(" stroke-linejoin=\"round\" stroke-linecap=\"round\" d=\"");
        boolean drawing = false;
        for (int t : Selection.extremes(shares, span)) {
            if (Double.isFinite(shares[t])) {
                String point = x(t) + " " + Math.round(top + 1 + (height - 2) * (1 - shares[t]));
                svg.append(drawing ? " " + point : "M" + point + " " + point);
            }
            drawing = Double.isFinite(shares[t]);
        }
        svg.append("\"/>");
    }

    /** The two labels point away from each other, unless an edge is in the way. */
    private void events(int bottom) {
        Alarm alarm = result.alarm();
        int onset = x(run.onset());
        int raised = alarm == null ? LEFT + WIDTH : x((int) Math.max(0, alarm.observations() - 1));
        boolean alarmFirst = run.hasFault() && raised < onset;
        int shift = Math.max(0, Math.max(raised, run.hasFault() ? onset : 0) + 34 - (LEFT + WIDTH + RIGHT));
        if (run.hasFault()) {
            add("<path stroke=\"#8a6100\" stroke-dasharray=\"4 3\" d=\"M%d %dV%d\"/>", onset, TOP - 4, bottom);
            int at = (alarmFirst ? onset + 2 : onset - 2) - (alarm == null ? 0 : shift);
            text(at, TOP - 6, alarmFirst ? "start" : "end", new Color(0x8a6100), "onset");
        }
        if (alarm != null) {
            add("<path stroke=\"#b00020\" stroke-width=\"1.4\" d=\"M%d %dV%d\"/>", raised, TOP - 4, bottom);
            int at = (alarmFirst ? raised - 2 : raised + 2) - shift;
            text(at, TOP - 6, alarmFirst ? "end" : "start", new Color(0xb00020), "alarm");
        }
    }

    private void axis(int bottom) {
        long step = 1;
        for (int i = 0; run.length() / step > 6; i++) {
            step = i % 3 == 1 ? step * 5 / 2 : step * 2;
        }
        text(LEFT - 16, bottom + 15, "end", Style.GREY, "row");
        for (long row = step; row <= run.length(); row += step) {
            int at = x((int) row - 1);
            add("<path stroke=\"#777\" d=\"M%d %dv4\"/>", at, bottom);
            text(at, bottom + 15, at > LEFT + WIDTH - 10 ? "end" : "middle", Style.GREY, Long.toString(row));
        }
    }

    private void frame(int top, int height) {
        add("<path fill=\"none\" stroke=\"#ddd\" d=\"M%d %dh%dv%dH%dz\"/>", LEFT, top, WIDTH, height, LEFT);
    }

    private void scale(int top, int height, String low, String high) {
        svg.append("<g font-size=\"9\">");
        text(LEFT - 4, top + 8, "end", Style.GREY, high);
        text(LEFT - 4, top + height - 1, "end", Style.GREY, low);
        svg.append("</g>");
    }

    private void text(int x, int y, String anchor, Color colour, String text) {
        add(
                "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                x, y, anchor, hex(colour), Html.escaped(text));
    }

    private int x(int row) {
        return LEFT + (int) Math.round((double) WIDTH * row / Math.max(1, run.length() - 1));
    }

    private static String hex(Color colour) {
        return Numbers.format("#%06x", colour.getRGB() & 0xffffff);
    }

    private void add(String format, Object... values) {
        svg.append(Numbers.format(format, values));
    }
}
