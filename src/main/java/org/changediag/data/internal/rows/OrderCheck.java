package org.changediag.data.internal.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Notices;
import org.changediag.data.internal.Timestamp;
import org.changediag.data.internal.text.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * Checks that rows make the streams that they seem to: it warns of times that go back, repeat or leave a wide gap, and
 * of streams whose names differ only in letter case or spacing. The rows are still taken as they come.
 */
final class OrderCheck {
    /** A gap is a step of this many times the longest one before it. */
    private static final int GAP_RATIO = 10;

    private static final int STEPS_BEFORE_A_GAP = 3;
    private static final int MOST_STREAMS = 100_000;

    private final TextInput input;
    private final Notices notices;
    private final Map<String, Clock> clocks = new HashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private boolean reversed;

    private static final class Clock {
        @Nullable
        Timestamp latest;

        String text = "";
        double longest;
        long steps;
    }

    OrderCheck(TextInput input, Notices notices) {
        this.input = input;
        this.notices = notices;
    }

    /** Looks at the first times of a stream before any row is used, as an early alarm would end the reading. */
    void checkStart(long line, List<String> cells) {
        List<Timestamp> times = cells.stream()
                .distinct()
                .flatMap(cell -> Stream.ofNullable(Timestamp.parse(cell)))
                .toList();
        reversed = times.size() > 1
                && IntStream.range(1, times.size()).allMatch(i -> times.get(i).isBefore(times.get(i - 1)));
        if (reversed) {
            notices.add(
                    "reversals",
                    () -> input.place(line) + "the rows are in reverse order of time, newest first,"
                            + " and were read so: sort them with the oldest first");
        }
    }

    void add(long line, @Nullable String stream, @Nullable String cell) {
        String name = stream == null ? "" : stream;
        Clock clock = clocks.get(name);
        if (clock == null && clocks.size() < MOST_STREAMS) {
            clock = new Clock();
            clocks.put(name, clock);
            String other = spellings.putIfAbsent(Cells.key(name), name);
            if (other != null) {
                notices.add(
                        "streams with nearly the name of another",
                        () -> input.place(line) + "the streams "
                                + Cells.shown(other) + " and " + Cells.shown(name)
                                + " differ only in letter case or spacing,"
                                + " and count as two: if they are one, spell it one way");
            }
        }
        Timestamp time = cell == null ? null : Timestamp.parse(cell);
        if (clock != null && cell != null && time != null) {
            if (clock.latest != null) {
                step(clock, time.since(clock.latest), line, cell);
            }
            clock.latest = time;
            clock.text = cell;
        } else if (clock != null && cell != null && clock.latest != null) {
            notices.add(
                    "times that cannot be read",
                    () -> input.place(line) + Cells.shown(cell) + " is not a time like those above it, and its line"
                            + " counts as a row: if it is none, remove it");
        }
    }

    private void step(Clock clock, double step, long line, String cell) {
        Supplier<String> start = () -> input.place(line) + "the time " + Cells.shown(cell);
        if (step < 0 && !reversed) {
            notices.add(
                    "times that go back",
                    () -> start.get() + " goes back from " + Cells.shown(clock.text)
                            + ", and the rows were read as they stand: sort any that are in reverse order, or give `DataFiles.withStream`");
        } else if (step == 0) {
            notices.add(
                    "repeated times",
                    () -> start.get() + " is repeated, and each row counts as a step:"
                            + " remove rows that were written twice, or give `DataFiles.withStream`");
        } else if (step > 0 && clock.steps >= STEPS_BEFORE_A_GAP && step >= GAP_RATIO * clock.longest) {
            notices.add(
                    "wide gaps in time",
                    () -> start.get() + " leaves a wide gap after " + Cells.shown(clock.text)
                            + ", which counts as one step: to let the time pass, add rows of NA");
        } else if (step > 0) {
            clock.longest = Math.max(clock.longest, step);
            clock.steps++;
        }
    }
}
