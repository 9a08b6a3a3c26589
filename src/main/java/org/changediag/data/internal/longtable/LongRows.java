package org.changediag.data.internal.longtable;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.CellRows;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.Columns.Match;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.Timestamp;
import org.changediag.data.internal.longtable.LineOrder.Step;
import org.changediag.data.internal.longtable.LongLines.Reading;
import org.changediag.data.internal.text.KeyedRows;
import org.changediag.data.internal.text.KeyedRows.Keyed;
import org.changediag.data.internal.text.TextInput;
import org.changediag.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Makes rows of a long table, in which each line holds one reading: the lines of one stream and time make a row. Lines
 * in order of time need constant memory. A file in another order, such as tag by tag, is sorted in memory.
 */
public final class LongRows implements KeyedRows.Parser {
    private final LongLines lines;
    private final Columns wanted;
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, OpenRow> open = new LinkedHashMap<>();
    private final Deque<Keyed> ready = new ArrayDeque<>();
    private @Nullable Iterator<Reading> sorted;

    /** Null for a file, whose order is settled beforehand, and where the reading is to go on whatever comes. */
    private @Nullable LineOrder pipeOrder;

    /** The number of tags that complete a row, or 0 where that is not known. */
    private int tagsOfRow;

    /** The readings so far of a stream's latest time. */
    private static final class OpenRow {
        final Reading first;
        final Map<String, String> values = new LinkedHashMap<>();
        boolean ended = true;

        OpenRow(Reading first) {
            this.first = first;
        }
    }

    /** Opens the table's own lines, in whatever kind of file they stand. */
    public interface Opener {
        CellRows open(TextInput input, DataFormat format, Columns wanted, Consumer<String> warnings);
    }

    private LongRows(LongLines lines, Columns wanted) {
        this.lines = lines;
        this.wanted = wanted;
        tagsOfRow =
                wanted.match() == Match.SOME_AND_MORE ? 0 : wanted.observed().size();
    }

    public static CellRows open(
            TextInput input, DataFormat format, Columns wanted, Opener opener, Consumer<String> warnings) {
        if (wanted.time() == null) {
            throw new InvalidInputException(
                    "long tables need `DataFiles.withTime`: name the column whose times make the rows");
        }
        LongRows rows = new LongRows(new LongLines(input, format, wanted, opener, warnings), wanted);
        rows.pipeOrder = input.file().isPresent() || format.lenient() ? null : new LineOrder();
        input.file().ifPresent(file -> {
            try (TextInput again = TextInput.open(file, format.encoding())) {
                if (!rows.survey(new LongLines(again, format, wanted, opener, warning -> {}), input.name())) {
                    rows.sort(input);
                }
            }
        });
        return new KeyedRows(input, rows, wanted, warnings);
    }

    /** Learns a file's tags, and says whether its lines are in order of time. */
    private boolean survey(LongLines all, String file) {
        Set<String> tags = new LinkedHashSet<>();
        LineOrder order = new LineOrder();
        boolean together = true;
        for (Reading reading = all.next(); reading != null; reading = all.next()) {
            if (reading.fault() == null && reading.ended()) {
                if (tags.add(reading.tag()) && tags.size() > Layout.MAX_COLUMNS) {
                    throw new InvalidInputException(file + ": is past the limit of " + Layout.MAX_COLUMNS
                            + " tags: check the columns given in `DataFiles.withLongTable`");
                }
                together = together && order.next(reading) == Step.FORWARD;
            }
        }
        if (!tags.isEmpty()) {
            names.addAll(wanted.labels());
            names.addAll(tags);
        }
        tagsOfRow = Math.max(tagsOfRow, tags.size());
        return together;
    }

    /** Faulty lines come first, and a last line that is still being written stays last. */
    private void sort(TextInput input) {
        List<Reading> sound = new ArrayList<>();
        List<Reading> all = new ArrayList<>();
        List<Reading> unfinished = new ArrayList<>();
        long count = 0;
        for (Reading reading = lines.next(); reading != null; reading = lines.next()) {
            if (!reading.ended() && Timestamp.parse(reading.time()) == null && !isTimeOfAny(reading.time(), sound)) {
                unfinished.add(reading);
            } else {
                (reading.fault() == null ? sound : all).add(reading);
            }
            if (++count % 1024 == 0) {
                Checks.stillFits(
                        input.name() + ": sorting it by time",
                        500.0 * count,
                        input::shareRead,
                        "sort its lines by time first");
            }
        }
        all.addAll(LineSorter.sorted(sound, input));
        all.addAll(unfinished);
        sorted = all.iterator();
    }

    private static boolean isTimeOfAny(String time, List<Reading> readings) {
        return !time.isEmpty() && readings.stream().map(Reading::time).anyMatch(time::equals);
    }

    @Override
    public @Nullable Keyed read() {
        while (ready.isEmpty()) {
            Reading reading = sorted == null ? lines.next() : sorted.hasNext() ? sorted.next() : null;
            if (reading == null) {
                open.values().forEach(row -> finish(row, false));
                open.clear();
                break;
            } else if (reading.fault() != null) {
                ready.add(new Keyed(reading.line(), reading.ended(), Map.of(), reading.fault()));
            } else if (pipeOrder != null && reading.ended() && pipeOrder.next(reading) == Step.BACK) {
                String fault = "the time " + Cells.shown(reading.time()) + " goes back, and a pipe cannot be sorted:"
                        + " sort the lines by time, or give them as a file";
                ready.add(new Keyed(reading.line(), true, Map.of(), fault));
            } else {
                take(reading);
            }
        }
        return ready.poll();
    }

    /** A tag that comes twice at one time starts another row, which the check of the times then names. */
    private void take(Reading reading) {
        OpenRow row = open.get(reading.stream());
        if (row != null && (!isSameTime(row.first.time(), reading.time()) || row.values.containsKey(reading.tag()))) {
            finish(row, reading.ended());
            open.remove(reading.stream());
        }
        row = open.computeIfAbsent(reading.stream(), stream -> new OpenRow(reading));
        row.values.put(reading.tag(), reading.value());
        row.ended &= reading.ended();
        if (row.values.size() == tagsOfRow) {
            finish(row, true);
            open.remove(reading.stream());
        }
    }

    /** Loggers may spell one time in two ways, as 6:00 and 06:00:00. */
    private static boolean isSameTime(String one, String other) {
        if (one.equals(other)) {
            return true;
        }
        Timestamp time = Timestamp.parse(one);
        Timestamp second = Timestamp.parse(other);
        // Nanoseconds since 1970 are too long for a double to tell apart.
        return time != null && second != null && time.since(second) == 0 && !(time.dayFirst() > 0x1p53);
    }

    private void finish(OpenRow row, boolean closed) {
        Map<String, String> cells = new LinkedHashMap<>();
        IntStream.range(0, wanted.labels().size())
                .forEach(k ->
                        cells.put(wanted.labels().get(k), row.first.labels().get(k)));
        row.values.forEach(cells::putIfAbsent);
        ready.add(new Keyed(row.first.line(), closed && row.ended, cells, null));
    }

    @Override
    public Collection<String> names() {
        return names;
    }

    /** On a pipe, the lines at hand need not finish a row. */
    @Override
    public boolean atHand() {
        return !ready.isEmpty() || !names.isEmpty();
    }

    @Override
    public Delimiter delimiter() {
        return lines.records.layout().delimiter;
    }

    @Override
    public boolean isTyped() {
        return lines.records.isTyped();
    }
}
