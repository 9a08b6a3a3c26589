package org.changediag.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.plot.internal.Chart;
import org.changediag.plot.internal.Chart.Mark;
import org.changediag.plot.internal.Selection;
import org.changediag.plot.internal.Style;

/**
 * The posterior of one run against time, for any M. It shows no change, the six causes that rose highest, and the sum of
 * the others. Immutable.
 */
public final class PosteriorPlot {
    /** A long run is cut into this many spans, and a line keeps its lowest and highest point in each. */
    private static final int SPANS = 400;

    /** That of two pictures of regions, under which a path with episodes may stand. */
    private static final int EPISODES_WIDTH = 1040;

    private record Event(String name, double time, int cause, boolean hidden) {}

    /** A row of bars below the posterior. For each time it has a cause, 0 for no bar, or {@link #MARKED}. */
    record Lane(String name, int[] causes) {
        /** A bar that stands for no cause. */
        static final int MARKED = -1;
    }

    private final Problem problem;
    private final double[] times;
    private final double[][] posteriors;
    private final String title;
    private final String timeLabel;
    private final List<Event> events;
    private final List<Lane> lanes;

    private PosteriorPlot(
            Problem problem,
            double[] times,
            double[][] posteriors,
            String title,
            String timeLabel,
            List<Event> events,
            List<Lane> lanes) {
        this.problem = problem;
        this.times = times;
        this.posteriors = posteriors;
        this.title = title;
        this.timeLabel = timeLabel;
        this.events = events;
        this.lanes = lanes;
    }

    /** A run with one row of M + 1 probabilities, no change first, for each of these rising times. */
    public static PosteriorPlot of(Problem problem, double[] times, double[][] posteriors) {
        int regimes = problem.causeCount() + 1;
        if (times.length != posteriors.length || Arrays.stream(posteriors).anyMatch(row -> row.length != regimes)) {
            throw new InvalidInputException(
                    "the posteriors do not fit the times: give " + times.length + " rows of " + regimes + " numbers");
        }
        double[][] copy = Arrays.stream(posteriors).map(double[]::clone).toArray(double[][]::new);
        return new PosteriorPlot(problem, times.clone(), copy, problem.name(), "observation", List.of(), List.of());
    }

    /** The title, in place of the problem's name; empty for none. */
    public PosteriorPlot withTitle(String title) {
        return new PosteriorPlot(problem, times, posteriors, title, timeLabel, events, lanes);
    }

    public PosteriorPlot withTimeLabel(String timeLabel) {
        return new PosteriorPlot(problem, times, posteriors, title, timeLabel, events, lanes);
    }

    /** Marks the true change, and its cause from 1 to M. */
    public PosteriorPlot withChange(double time, int cause) {
        return with(new Event("change", time, cause, true));
    }

    /** Marks an alarm, and the cause from 1 to M that it declared. A run may have many. */
    public PosteriorPlot withAlarm(double time, int cause) {
        return with(new Event("alarm", time, cause, false));
    }

    private PosteriorPlot with(Event event) {
        Checks.between("cause", event.cause, 1, problem.causeCount());
        List<Event> more = Stream.concat(events.stream(), Stream.of(event)).toList();
        return new PosteriorPlot(problem, times, posteriors, title, timeLabel, more, lanes);
    }

    PosteriorPlot withLanes(List<Lane> lanes) {
        return new PosteriorPlot(problem, times, posteriors, title, timeLabel, events, lanes);
    }

    public Figure figure() {
        Chart chart = new Chart(title, timeLabel, "posterior probability").yRange(-0.02, 1.02);
        addLine(chart, name(0), Mark.LINE, Style.GREY, row -> posteriors[row][0]);
        int[] leading = leadingCauses();
        for (int i = 0; i < leading.length; i++) {
            int cause = leading[i];
            addLine(chart, name(cause), Mark.LINE, Style.colour(i), row -> posteriors[row][cause]);
        }
        int others = problem.causeCount() - leading.length;
        if (others > 0) {
            addLine(chart, others + " more", Mark.DASHES, Style.INK, row -> rest(posteriors[row], leading));
        }
        addEvents(chart, true);
        addEvents(chart, false);
        lanes.forEach(lane -> chart.lane(lane.name, bars(lane.causes, leading)));
        return (problem.hasEpisodes() ? chart.size(EPISODES_WIDTH, 340) : chart).drawing();
    }

    /** A bar has the colour of its cause's line. */
    private List<Chart.Band> bars(int[] causes, int[] leading) {
        List<Chart.Band> bars = new ArrayList<>();
        for (int from = 0, to = 1; from < causes.length; to++) {
            if (to == causes.length || causes[to] != causes[from]) {
                int place = Arrays.binarySearch(leading, causes[from]);
                if (causes[from] != 0) {
                    bars.add(new Chart.Band(
                            "", place < 0 ? Style.INK : Style.colour(place), times[from] - 0.5, times[to - 1] + 0.5));
                }
                from = to;
            }
        }
        return bars;
    }

    private String name(int cause) {
        return Style.name(problem, cause);
    }

    /** The causes that events or lanes name come first, then those with the highest peaks. */
    private int[] leadingCauses() {
        double[] peak = new double[problem.causeCount() + 1];
        for (double[] row : posteriors) {
            Arrays.setAll(peak, i -> Math.max(peak[i], row[i]));
        }
        events.forEach(event -> peak[event.cause]++);
        lanes.forEach(lane ->
                IntStream.of(lane.causes).filter(cause -> cause > 0).distinct().forEach(cause -> peak[cause]++));
        return Selection.highest(peak, 1, Style.COLOURS);
    }

    private static double rest(double[] posterior, int[] leading) {
        return 1
                - posterior[0]
                - Arrays.stream(leading).mapToDouble(i -> posterior[i]).sum();
    }

    /** Events of one kind share one entry in the legend. */
    private void addEvents(Chart chart, boolean hidden) {
        List<Event> kind =
                events.stream().filter(event -> event.hidden == hidden).toList();
        for (int i = 0; i < kind.size(); i++) {
            Event event = kind.get(i);
            String label =
                    kind.size() == 1 ? event.name + ": " + name(event.cause) : kind.size() + " " + event.name + "s";
            chart.event(i == 0 ? label : "", event.time, hidden);
        }
    }

    private void addLine(Chart chart, String name, Mark mark, Color colour, IntToDoubleFunction value) {
        double[] values = IntStream.range(0, times.length).mapToDouble(value).toArray();
        int[] rows = Selection.extremes(values, 1 + values.length / SPANS);
        chart.add(
                name,
                rows.length == 1 ? Mark.POINTS : mark,
                colour,
                Arrays.stream(rows).mapToDouble(row -> times[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    }
}
