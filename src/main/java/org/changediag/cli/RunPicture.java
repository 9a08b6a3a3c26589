package org.changediag.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.cli.ThinnedPosteriors.Point;
import org.changediag.model.Problem;
import org.changediag.monitor.Event;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Status;
import org.changediag.plot.PosteriorPlot;
import org.jspecify.annotations.Nullable;

/** The picture of one monitored stream, gathered in bounded memory. */
final class RunPicture {
    private static final int MOST_ALARMS = 200;

    private final Path file;
    private final Problem problem;
    private final @Nullable String timeColumn;
    private final ThinnedPosteriors posteriors;
    private final List<Status> alarms = new ArrayList<>();
    private @Nullable String stream;

    /** Draws the named stream, or with null the first that is observed. */
    RunPicture(Path file, Problem problem, @Nullable String stream, @Nullable String timeColumn) {
        if (!file.toString().matches("(?i).*\\.(svg|png)")) {
            throw new InvalidInputException(file + ": is neither SVG nor PNG: end its name in .svg or .png");
        }

        this.file = file;
        this.problem = problem;
        this.stream = stream;
        this.timeColumn = timeColumn;
        posteriors = new ThinnedPosteriors(problem.causeCount());
    }

    boolean draws(String name) {
        stream = stream == null ? name : stream;
        return name.equals(stream);
    }

    void add(Event event) {
        if (event.kind() == Event.Kind.TRACE && draws(event.stream())) {
            posteriors.add(event.status().at(), event.status().posterior());
        } else if (event.kind() == Event.Kind.RAISE && event.stream().equals(stream) && alarms.size() <= MOST_ALARMS) {
            alarms.add(event.status());
        }
    }

    void save(Output output) {
        List<Point> points = posteriors.points();
        if (points.isEmpty()) {
            output.warn(file + ": was not written, as the stream to draw had no observation in this run");
            return;
        }
        String axis = timesRise(points) ? timeColumn : null;
        PosteriorPlot plot = PosteriorPlot.of(
                        problem,
                        points.stream()
                                .mapToDouble(point -> position(point.at(), axis))
                                .toArray(),
                        points.stream().map(Point::posterior).toArray(double[][]::new))
                .withTitle(problem.name() + (stream == null || stream.isEmpty() ? "" : ", stream " + stream));
        plot = axis == null ? plot : plot.withTimeLabel(axis);
        if (alarms.size() > MOST_ALARMS) {
            output.warn(file + ": marks no alarms, as there were more than " + MOST_ALARMS);
            alarms.clear();
        }
        for (Status alarm : alarms) {
            plot = plot.withAlarm(position(alarm.at(), axis), alarm.cause());
        }
        plot.figure().save(file);
    }

    private boolean timesRise(List<Point> points) {
        return alarms.stream().noneMatch(alarm -> Double.isNaN(time(alarm.at())))
                && IntStream.range(1, points.size())
                        .allMatch(i -> time(points.get(i).at())
                                > time(points.get(i - 1).at()))
                && !Double.isNaN(time(points.get(0).at()));
    }

    private static double position(Moment moment, @Nullable String axis) {
        return axis == null ? (double) moment.n() : time(moment);
    }

    private static double time(Moment moment) {
        String time = moment.time();
        return time != null && time.matches("-?\\d{1,18}(\\.\\d+)?") ? Double.parseDouble(time) : Double.NaN;
    }
}
