package org.changediag.data.internal.longtable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Timestamp;
import org.changediag.data.internal.longtable.LongLines.Reading;
import org.changediag.data.internal.text.TextInput;
import org.jspecify.annotations.Nullable;

/** Puts the lines of a long table in order of time, or refuses them where their times do not settle the order. */
final class LineSorter {
    private final List<Reading> lines;

    /** Each line's time, or none at all if one cannot be read. */
    private final List<Timestamp> times;

    /** Each line's time as a number; where times cannot be read, the rank in which it first appears. */
    private final double[] seconds;

    /** The indices of the lines of each tag in each stream. */
    private final Collection<List<Integer>> series;

    private final boolean ofDay;

    private LineSorter(List<Reading> lines) {
        this.lines = lines;
        Map<String, @Nullable Timestamp> parsed = new HashMap<>();
        List<Timestamp> readable = new ArrayList<>();
        for (Reading line : lines) {
            Timestamp time = parsed.computeIfAbsent(line.time(), Timestamp::parse);
            if (time != null) {
                readable.add(time);
            }
        }
        double[] known = readable.size() == lines.size() ? Timestamp.onOneScale(readable) : null;
        Map<String, Integer> ranks = new HashMap<>();
        times = known == null ? List.of() : readable;
        seconds = known != null
                ? known
                : lines.stream()
                        .mapToDouble(line -> ranks.computeIfAbsent(line.time(), text -> ranks.size()))
                        .toArray();
        ofDay = known != null && times.stream().allMatch(Timestamp::isOfDay);
        series = IntStream.range(0, lines.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> List.of(lines.get(i).stream(), lines.get(i).tag())))
                .values();
    }

    static List<Reading> sorted(List<Reading> lines, TextInput input) {
        return new LineSorter(lines).sorted(input);
    }

    private List<Reading> sorted(TextInput input) {
        int[] repeats = repeats(seconds);
        boolean repeated = IntStream.of(repeats).anyMatch(count -> count > 0);
        if (!ofDay && (repeated || times.isEmpty()) && rowsStandTogether(repeats)) {
            return lines;
        }
        double[] keys = alongSeries(1);
        keys = keys == null && ofDay ? alongSeries(-1) : keys;
        if (keys == null && (times.isEmpty() || (ofDay && (repeated || !isWidestGapAtMidnight())))) {
            throw refusal(input);
        }
        double[] order = keys == null ? seconds : keys;
        int[] turns = repeats(order);
        return IntStream.range(0, lines.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> order[i]).thenComparingInt(i -> turns[i]))
                .map(lines::get)
                .toList();
    }

    /** For each line, the number of earlier ones with its stream, tag and key. */
    private int[] repeats(double[] keys) {
        int[] repeats = new int[keys.length];
        for (List<Integer> own : series) {
            Map<Double, Integer> counts = new HashMap<>();
            own.forEach(i -> repeats[i] = counts.merge(keys[i], 1, Integer::sum) - 1);
        }
        return repeats;
    }

    /** Whether the lines, as they stand, make no more rows than they would in any other order. */
    private boolean rowsStandTogether(int[] repeats) {
        Map<String, List<Object>> open = new HashMap<>();
        Set<List<Object>> begun = new HashSet<>();
        for (int i = 0; i < lines.size(); i++) {
            List<Object> row = List.of(lines.get(i).stream(), seconds[i], repeats[i]);
            if (!row.equals(open.put(lines.get(i).stream(), row)) && !begun.add(row)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Keys that order all lines, if each tag's own times rise (1) or fall (-1), through any midnight. An hour spans two
     * on their scale, which leaves room for one that the clock repeats.
     */
    private double @Nullable [] alongSeries(int direction) {
        double[] keys = new double[lines.size()];
        for (List<Integer> own : series) {
            int previous = own.get(0);
            double days = 0;
            double repeatedHour = Double.NaN;
            boolean pausesOverHalfADay = false;
            for (int i : own) {
                if (direction * (seconds[i] - seconds[previous]) < 0) {
                    if (ofDay && direction * times.get(i).since(times.get(previous)) > 0) {
                        days += direction;
                    } else if (direction > 0
                            && !times.isEmpty()
                            && hour(seconds[i] + days * Timestamp.DAY) != repeatedHour
                            && times.get(i).mayBeClockChangeFrom(times.get(previous))) {
                        repeatedHour = hour(seconds[i] + days * Timestamp.DAY);
                    } else {
                        return null;
                    }
                }
                pausesOverHalfADay |= direction * (seconds[i] - seconds[previous]) > Timestamp.DAY / 2;
                if (pausesOverHalfADay && days != 0) {
                    return null; // The pause may as well be a step back over midnight.
                }
                double time = seconds[i] + days * Timestamp.DAY;
                keys[i] = time + Timestamp.HOUR * (hour(time) + (hour(time) == repeatedHour ? 1 : 0));
                previous = i;
            }
        }
        if (ofDay) {
            alignDays(keys);
        }
        return keys;
    }

    private static double hour(double seconds) {
        return Math.floor(seconds / Timestamp.HOUR);
    }

    /** A tag may start on the other side of midnight. It goes to the day that fits the longest tag of its stream best. */
    private void alignDays(double[] keys) {
        Map<String, double[]> longest = new HashMap<>();
        for (List<Integer> own : series) {
            longest.merge(
                    lines.get(own.get(0)).stream(),
                    range(own, keys),
                    (one, other) -> other[1] - other[0] > one[1] - one[0] ? other : one);
        }
        for (List<Integer> own : series) {
            double[] range = range(own, keys);
            double[] target = longest.getOrDefault(lines.get(own.get(0)).stream(), range);
            double shift = List.of(0.0, 2 * Timestamp.DAY, -2 * Timestamp.DAY).stream()
                    .min(Comparator.comparingDouble(
                            by -> Math.max(range[1] + by, target[1]) - Math.min(range[0] + by, target[0])))
                    .orElseThrow();
            own.forEach(i -> keys[i] += shift);
        }
    }

    private static double[] range(List<Integer> own, double[] keys) {
        double first = keys[own.get(0)];
        double last = keys[own.get(own.size() - 1)];
        return new double[] {Math.min(first, last), Math.max(first, last)};
    }

    /** Times of day in no order are taken for those of one day only if they pause longest over midnight. */
    private boolean isWidestGapAtMidnight() {
        double[] sorted = Arrays.stream(seconds).sorted().toArray();
        double overMidnight = Timestamp.DAY + sorted[0] - sorted[sorted.length - 1];
        return IntStream.range(1, sorted.length).allMatch(i -> sorted[i] - sorted[i - 1] < overMidnight);
    }

    private InvalidInputException refusal(TextInput input) {
        Reading line = lines.stream()
                .filter(own -> Timestamp.parse(own.time()) == null)
                .findFirst()
                .orElse(lines.get(0));
        return new InvalidInputException(input.place(line.line()) + "the lines are not in order of time, and "
                + (ofDay ? "times of day such as " : "times such as ") + Cells.shown(line.time())
                + " do not tell how to sort them: write each time with its date, as in 2024-03-01 06:00");
    }
}
