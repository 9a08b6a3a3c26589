package org.changediag.data.internal.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.CellRows;
import org.changediag.data.internal.CellRows.Entry;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.Columns.Match;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.NameIndex;
import org.jspecify.annotations.Nullable;

/**
 * Rows that name their own columns, as JSON Lines and long tables do. The header is made of the names in the first rows,
 * and of those that are wanted. A row that lacks a name has a missing value there.
 */
public final class KeyedRows implements CellRows {
    private static final int MOST_CELLS_AHEAD = 200_000;
    private static final int MOST_LATE_NAMES = 10;

    private final TextInput input;
    private final Parser source;
    private final Consumer<String> warnings;
    private final Deque<Keyed> held = new ArrayDeque<>();
    private final Set<String> late = new HashSet<>();
    private final boolean takesAll;
    private final Layout layout;
    private final NameIndex names;

    /** A row by its names. One that has a fault has no cells. */
    public record Keyed(
            long line,
            boolean whole,
            Map<String, String> cells,
            @Nullable String fault) {}

    /** Gives the rows of one kind of file, and then null. */
    public interface Parser {
        @Nullable
        Keyed read();

        boolean atHand();

        /** The names that are known to come. */
        default Collection<String> names() {
            return List.of();
        }

        /** The delimiter of the file, which hints at its decimal mark. */
        default Delimiter delimiter() {
            return Delimiter.NONE;
        }

        boolean isTyped();
    }

    public KeyedRows(TextInput input, Parser source, Columns wanted, Consumer<String> warnings) {
        this(input, source, List.of(), wanted, warnings);
    }

    /** Takes names that are in the header whether or not the first rows have them. */
    public KeyedRows(TextInput input, Parser source, List<String> expected, Columns wanted, Consumer<String> warnings) {
        this.input = input;
        this.source = source;
        this.warnings = warnings;
        takesAll = wanted.observed().isEmpty() || wanted.match() == Match.SOME_AND_MORE;
        Set<String> seen = new LinkedHashSet<>(source.names());
        seen.addAll(expected);
        boolean more = true;
        for (int cells = 0; more && held.size() < Lines.LOOK_AHEAD && cells < MOST_CELLS_AHEAD; ) {
            Keyed row = source.read();
            if (row != null) {
                held.add(row);
                addNames(row, seen);
                cells += row.cells.size();
            }
            more = row != null && (seen.isEmpty() || wanted.outcomes().isEmpty() || source.atHand());
        }
        layout = seen.isEmpty() ? Layout.NOTHING : layout(new ArrayList<>(seen), wanted);
        names = new NameIndex(layout.header);
    }

    /** A name that an earlier row spelt in other letter case or spacing is the same column. */
    private static void addNames(Keyed row, Set<String> seen) {
        if (!seen.containsAll(row.cells.keySet())) {
            NameIndex earlier = new NameIndex(List.copyOf(seen));
            row.cells.keySet().stream()
                    .filter(name -> earlier.find(name) == NameIndex.ABSENT)
                    .forEach(seen::add);
        }
    }

    private Layout layout(List<String> header, Columns wanted) {
        NameIndex seen = new NameIndex(header);
        List<String> absent = wanted.observed().stream()
                .filter(name -> seen.find(name) == NameIndex.ABSENT && !Layout.isPositions(List.of(name)))
                .toList();
        boolean commas = header.stream().anyMatch(name -> name.contains(",") && !name.equals(wanted.time()));
        if (!absent.isEmpty() && absent.size() < wanted.observed().size() && !commas) {
            warnings.accept(input.name() + ": has no " + new NameIndex(absent)
                    + " so far, which counts as missing until it comes");
            header.addAll(absent);
        }
        try {
            return new Layout(source.delimiter(), header, header.size(), wanted);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(input.place(held.isEmpty() ? 1 : held.getFirst().line) + e.getMessage(), e);
        }
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public boolean isTyped() {
        return source.isTyped();
    }

    @Override
    public @Nullable Entry next() {
        Keyed row = held.isEmpty() ? source.read() : held.poll();
        if (row == null) {
            return null;
        } else if (row.fault != null) {
            return new Entry(row.line, row.whole, List.of(), row.fault);
        }
        return layout == Layout.NOTHING
                ? new Entry(row.line, row.whole, List.of(), "names no column: give each value a key")
                : new Entry(row.line, row.whole, cells(row), null);
    }

    private List<String> cells(Keyed row) {
        List<String> cells = new ArrayList<>(Collections.nCopies(layout.width, ""));
        row.cells.forEach((name, cell) -> {
            int place = names.find(name);
            if (place >= 0) {
                cells.set(place, cell);
            } else if (takesAll && late.size() < MOST_LATE_NAMES && late.add(name)) {
                warnings.accept(input.place(row.line) + Cells.shown(name)
                        + " is not in the first rows, and was left out: `DataFiles.withColumns` can take it in");
            }
        });
        return cells;
    }

    @Override
    public List<List<String>> ahead() {
        return held.stream().filter(row -> row.fault == null).map(this::cells).toList();
    }
}
