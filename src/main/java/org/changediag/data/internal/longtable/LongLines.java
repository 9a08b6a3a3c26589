package org.changediag.data.internal.longtable;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.CellRows;
import org.changediag.data.internal.CellRows.Entry;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.Columns.Match;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.LongTable;
import org.changediag.data.internal.NameIndex;
import org.changediag.data.internal.text.TextInput;
import org.jspecify.annotations.Nullable;

/** The lines of a long table, without those of tags that are not wanted. */
final class LongLines {
    /** After so many lines with none of the wanted tags, the names are taken to be wrong. */
    private static final int MOST_LINES_WITHOUT_TAG = 1_000_000;

    private static final int MOST_LISTED = 13;

    final CellRows records;
    private final String input;
    private final Columns wanted;
    private final NameIndex tags;
    private final boolean takesAll;
    private final Set<String> others = new LinkedHashSet<>();
    private long passed;
    private boolean found;

    /** One line. Its tag is spelt as the wanted column is. One that has a fault holds nothing else. */
    record Reading(
            long line,
            boolean ended,
            String stream,
            String time,
            String tag,
            String value,
            List<String> labels,
            @Nullable String fault) {}

    LongLines(TextInput input, DataFormat format, Columns wanted, LongRows.Opener opener, Consumer<String> warnings) {
        LongTable table = Objects.requireNonNull(format.longTable());
        this.input = input.name();
        this.wanted = wanted;
        Columns own =
                wanted.observing(List.of(table.value()), List.of(), Match.ALL).withLabel(table.tag());
        records = opener.open(input, format.ofReadings(), own, warnings);
        tags = new NameIndex(wanted.observed());
        takesAll = wanted.observed().isEmpty() || wanted.match() == Match.SOME_AND_MORE;
    }

    @Nullable
    Reading next() {
        for (Entry entry = records.next();
                entry != null && (found || passed < MOST_LINES_WITHOUT_TAG);
                entry = records.next()) {
            if (entry.fault() != null) {
                return faulty(entry, entry.fault());
            }
            List<String> labels = labels(entry);
            String tag = labels.get(labels.size() - 1);
            int place = tags.find(tag);
            if (tag.startsWith(Cells.UNCALCULATED)) {
                return faulty(entry, Cells.uncalculated(tag));
            } else if (tag.isEmpty()) {
                return faulty(entry, "has no tag: name one in every line");
            } else if (place >= 0 || takesAll) {
                found = true;
                return new Reading(
                        entry.line(),
                        entry.whole(),
                        label(labels, wanted.stream()),
                        label(labels, wanted.time()),
                        place >= 0 ? wanted.observed().get(place) : tag,
                        entry.cells().get(records.layout().observed[0]),
                        labels,
                        null);
            } else if (entry.whole()) {
                passed++;
                if (others.size() < MOST_LISTED) {
                    others.add(tag);
                }
            }
        }
        if (!found && passed > 0) {
            throw new InvalidInputException(
                    input + ": has none of the tags " + tags + " among " + new NameIndex(List.copyOf(others))
                            + ": name the tags of an observation with `DataFiles.withColumns`");
        }
        return null;
    }

    /** The wanted labels, and then the tag. */
    private List<String> labels(Entry entry) {
        return IntStream.rangeClosed(0, wanted.labels().size())
                .mapToObj(k -> records.layout().label(entry.cells(), k))
                .toList();
    }

    private static Reading faulty(Entry entry, String fault) {
        return new Reading(entry.line(), entry.whole(), "", "", "", "", List.of(), fault);
    }

    private String label(List<String> labels, @Nullable String column) {
        return column == null ? "" : labels.get(wanted.labels().indexOf(column));
    }
}
