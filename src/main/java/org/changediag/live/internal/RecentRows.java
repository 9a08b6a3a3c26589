package org.changediag.live.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.model.Problem;
import org.changediag.monitor.Moment;
import org.changediag.monitor.internal.ColumnNames;
import org.changediag.monitor.internal.Tracker;

/** The latest rows of as many streams as fit in a few megabytes: the first ones, and then those that have been viewed. */
final class RecentRows {
    private static final int ROWS = 300;
    private static final int BYTES = 4 << 20;
    private static final int MOST_COLUMNS = 12;
    private static final int MOST_CAUSES = 5;

    private final Map<String, Deque<Point>> streams = new LinkedHashMap<>();
    private final int mostStreams;

    @SuppressWarnings("ArrayRecordComponent")
    record Point(Moment at, double[] values, double[] posterior, int display) {}

    RecentRows(Problem problem) {
        mostStreams = Math.max(1, BYTES / ROWS / (160 + 8 * (problem.outcomes().size() + problem.causeCount())));
    }

    void add(String stream, double[] observation, Tracker tracker) {
        Deque<Point> points = streams.size() < mostStreams ? kept(stream) : streams.get(stream);
        if (points != null) {
            if (points.size() == ROWS) {
                points.remove();
            }
            points.add(new Point(
                    tracker.now(), observation.clone(), tracker.posterior().probabilities(), tracker.display()));
        }
    }

    private Deque<Point> kept(String stream) {
        return streams.computeIfAbsent(stream, name -> new ArrayDeque<>());
    }

    /** A stream's rows. From now on they are kept, if need be in place of those of the stream least lately viewed. */
    List<Point> view(String stream) {
        Deque<Point> points = kept(stream);
        streams.remove(stream);
        if (streams.size() == mostStreams) {
            streams.remove(streams.keySet().iterator().next());
        }
        streams.put(stream, points);
        return List.copyOf(points);
    }

    /** The plain data that the page draws: some columns, with the given ones first, and the likeliest causes. */
    static Map<String, Object> json(List<Point> points, Problem problem, int[] foremost) {
        int[] columns = IntStream.concat(
                        Arrays.stream(foremost),
                        IntStream.range(0, problem.outcomes().size()))
                .distinct()
                .limit(MOST_COLUMNS)
                .sorted()
                .toArray();
        List<String> names = ColumnNames.of(problem, columns);
        List<Map<String, Object>> readings = IntStream.range(0, columns.length)
                .mapToObj(i -> series(names.get(i), points, point -> point.values[columns[i]]))
                .toList();
        List<Map<String, Object>> posterior = IntStream.rangeClosed(1, problem.causeCount())
                .boxed()
                .sorted(Comparator.comparingDouble(cause -> -points.stream()
                        .mapToDouble(point -> point.posterior[cause])
                        .max()
                        .orElse(0)))
                .limit(MOST_CAUSES)
                .sorted()
                .map(cause -> series(problem.causeName(cause), points, point -> point.posterior[cause]))
                .toList();
        return Map.of(
                "n", points.stream().map(point -> point.at.n()).toList(),
                "time", points.stream().map(point -> point.at.time()).toList(),
                "alarm", points.stream().map(point -> point.display != 0).toList(),
                "readings", readings,
                "posterior", posterior);
    }

    private static Map<String, Object> series(String name, List<Point> points, ToDoubleFunction<Point> value) {
        return Map.of(
                "name",
                name,
                "values",
                points.stream().mapToDouble(value).boxed().toList());
    }
}
