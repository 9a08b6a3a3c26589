package org.changediag.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.monitor.Moment;

/** Enough of a run's posteriors to draw it, however long it is: from each stretch, the most and the least alarming. */
final class ThinnedPosteriors {
    private static final Comparator<Point> BY_NO_CHANGE = Comparator.comparingDouble(point -> point.posterior[0]);

    private final int capacity;
    private List<Point> points = new ArrayList<>();
    private final List<Point> stretch = new ArrayList<>();
    private long stride = 2;
    private long taken;

    /** The posterior after an observation. */
    @SuppressWarnings("ArrayRecordComponent")
    record Point(Moment at, double[] posterior) {}

    ThinnedPosteriors(int causes) {
        capacity = 4 * Math.max(50, Math.min(500, 100_000 / causes));
    }

    void add(Moment at, double[] posterior) {
        stretch.add(new Point(at, posterior));
        if (++taken == stride) {
            points.addAll(extremes(stretch));
            stretch.clear();
            taken = 0;
        } else if (stretch.size() > 64) {
            List<Point> kept = extremes(stretch.subList(0, 64));
            stretch.subList(0, 64).clear();
            stretch.addAll(0, kept);
        }
        if (points.size() == capacity) {
            List<Point> fewer = new ArrayList<>();
            for (int start = 0; start < capacity; start += 4) {
                fewer.addAll(extremes(points.subList(start, start + 4)));
            }
            points = fewer;
            stride *= 2;
        }
    }

    /** Two of at least two points, in order of time. */
    private static List<Point> extremes(List<Point> points) {
        List<Point> sorted = points.stream().sorted(BY_NO_CHANGE).toList();
        return Stream.of(sorted.get(0), sorted.get(sorted.size() - 1))
                .sorted(Comparator.comparingLong(point -> point.at.n()))
                .toList();
    }

    List<Point> points() {
        return Stream.concat(points.stream(), stretch.stream()).toList();
    }
}
