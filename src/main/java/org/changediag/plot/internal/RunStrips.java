package org.changediag.plot.internal;

import static org.changediag.plot.internal.Strips.LEFT;
import static org.changediag.plot.internal.Strips.RIGHT;
import static org.changediag.plot.internal.Strips.TOP;

import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.report.internal.Text;
import org.changediag.risk.Backtest.Result;

/** The picture of a back-tested run: a strip for each reading, and one for the posterior. */
public final class RunStrips {
    private static final int MOST_CAUSES = 3;
    private static final int WIDTH = 500;
    private static final int POSTERIOR = 64;

    private final Strips strips;
    private final Policy policy;
    private final Runs runs;
    private final Result result;
    private final Run run;

    private RunStrips(Policy policy, Runs runs, Result result) {
        this.policy = policy;
        this.runs = runs;
        this.result = result;
        run = result.run();
        strips = new Strips(runs, run.rows(), 0, run.length(), WIDTH);
    }

    public static String svg(Policy policy, Runs runs, Result result) {
        return new RunStrips(policy, runs, result).draw();
    }

    private String draw() {
        Alarm alarm = result.alarm();
        int at = run.hasFault() ? run.onset() : alarm == null ? 0 : (int) alarm.observations() - 1;
        int split = at > 1 ? at : run.length() / 2;
        int[] columns = strips.columns(
                row -> row >= split,
                alarm == null ? IntStream.empty() : alarm.columns().stream().mapToInt(column -> column));
        int bottom = Strips.top(columns.length) + POSTERIOR;
        if (run.hasFault()) {
            int onset = strips.x(run.onset());
            strips.add("<path fill=\"#fdf0d5\" d=\"M%d %dH%dV%dH%dz\"/>", onset, TOP, LEFT + WIDTH, bottom, onset);
        }
        strips.readings(columns);
        posterior(bottom - POSTERIOR);
        events(bottom);
        return strips.finish(run.name(), bottom);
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
        strips.frame(top, POSTERIOR, "0", "1");
        for (int i = 0; i < shown.length; i++) {
            Color colour = i == 0 ? Style.GREY : Style.colour(colourOf(shown, i));
            String name = i == 0 ? "no change" : policy.problem().causeName(shown[i]);
            strips.text(0, top + 13 + 14 * i, "start", colour, "P(" + Text.shortened(name, Strips.NAME_LENGTH) + ")");
            strips.line(lines[i], top, POSTERIOR, colour, 1.4);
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

    /** The two labels point away from each other, unless an edge is in the way. */
    private void events(int bottom) {
        Alarm alarm = result.alarm();
        int onset = strips.x(run.onset());
        int raised = alarm == null ? LEFT + WIDTH : strips.x((int) Math.max(0, alarm.observations() - 1));
        boolean alarmFirst = run.hasFault() && raised < onset;
        int shift = Math.max(0, Math.max(raised, run.hasFault() ? onset : 0) + 34 - (LEFT + WIDTH + RIGHT));
        if (run.hasFault()) {
            strips.add("<path stroke=\"#8a6100\" stroke-dasharray=\"4 3\" d=\"M%d %dV%d\"/>", onset, TOP - 4, bottom);
            int at = (alarmFirst ? onset + 2 : onset - 2) - (alarm == null ? 0 : shift);
            strips.text(at, TOP - 6, alarmFirst ? "start" : "end", new Color(0x8a6100), "onset");
        }
        if (alarm != null) {
            strips.add("<path stroke=\"#b00020\" stroke-width=\"1.4\" d=\"M%d %dV%d\"/>", raised, TOP - 4, bottom);
            int at = (alarmFirst ? raised - 2 : raised + 2) - shift;
            strips.text(at, TOP - 6, alarmFirst ? "end" : "start", Strips.ALARM, "alarm");
        }
    }
}
