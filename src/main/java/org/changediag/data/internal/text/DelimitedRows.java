package org.changediag.data.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.changediag.data.internal.CellParser;
import org.changediag.data.internal.CellRows;
import org.changediag.data.internal.CellRows.Entry;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.Notices;
import org.changediag.data.internal.text.Lines.Line;
import org.jspecify.annotations.Nullable;

/** The rows of a table with one observation a line. Empty rows, comments, totals and repeats of the header are passed over. */
public final class DelimitedRows implements CellRows {
    private final Lines lines;
    private final CellParser values;
    private final Layout layout;
    private final Set<String> headerLines;
    private final boolean typed;
    private final boolean emptyRows;
    private final Notices totals;
    private @Nullable SummaryLines summaries;
    private long latestRow;

    public DelimitedRows(Lines lines, DataFormat format, Columns wanted, boolean typed, Consumer<String> warnings) {
        this.lines = lines;
        this.typed = typed;
        emptyRows = format.emptyRows();
        totals = new Notices(warnings, 3);
        values = new CellParser(wanted.outcomes(), format.missing());
        HeaderFinder preamble = new HeaderFinder(lines, format, wanted, values, warnings);
        layout = Objects.requireNonNullElse(preamble.read(), Layout.NOTHING);
        headerLines = preamble.headerLines();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public boolean isTyped() {
        return typed;
    }

    @Override
    public @Nullable Entry next() {
        List<String> cells = new ArrayList<>(layout.width);
        for (Line line = lines.next(); line != null; line = lines.next()) {
            layout.delimiter.split(line.text(), cells);
            if (!isComment(line, cells) && !isHeaderAgain(line, cells) && isRow(line, cells)) {
                if (!layout.isShapeOf(cells)) {
                    return new Entry(line.number(), line.ended(), cells, fault(cells));
                } else if (!isSummary(line, cells)) {
                    return new Entry(line.number(), line.ended(), cells, null);
                }
            }
        }
        totals.finish(lines.name());
        return null;
    }

    private boolean isRow(Line line, List<String> cells) {
        return emptyRows
                ? layout.width == 1 || !line.text().equals(TextLines.EMPTY_CELL)
                : cells.size() == 1 || Layout.filled(cells) > 0;
    }

    private boolean isSummary(Line line, List<String> cells) {
        if (summaries == null) {
            summaries = new SummaryLines(lines, layout, values, cells);
        } else if (summaries.isSummary(cells, line.number() > latestRow + 1)) {
            totals.add(
                    "lines of totals",
                    () -> lines.place(line.number()) + Cells.shown(line.text())
                            + " was taken for a line of totals or the like, and passed over");
            return true;
        }
        latestRow = line.number();
        return false;
    }

    /** A line such as "#12,0.5" is a row if its first cell is a label or a symbol. */
    private boolean isComment(Line line, List<String> cells) {
        if (!line.isComment()) {
            return false;
        }
        int first = Arrays.stream(layout.observed).boxed().toList().indexOf(0);
        return line.text().startsWith("# ")
                || !layout.isShapeOf(cells)
                || (first >= 0 && !values.isValue(first, cells.get(0)) && !values.isMissing(cells.get(0)));
    }

    private boolean isHeaderAgain(Line line, List<String> cells) {
        if (layout.header.isEmpty()) {
            return false;
        } else if (cells.get(0).equals(layout.header.get(0)) && cells.equals(layout.header)) {
            return !values.isValue(0, layout.observation(cells).get(0));
        }
        return !headerLines.isEmpty() && headerLines.contains(line.text());
    }

    private String fault(List<String> cells) {
        String remedy = "give every row the same cells, with NA for a missing value, or set `DataFiles.withDelimiter`";
        if (typed) {
            remedy = "clear the cells beside the table, or give their columns names";
        } else if (layout.delimiter == Delimiter.COMMA && cells.size() > layout.width) {
            remedy = "put decimal commas and text with commas in quotes, or part the cells with semicolons";
        }
        return "has " + cells.size() + " cells where the table has " + layout.width + ": " + remedy;
    }

    @Override
    public List<List<String>> ahead() {
        return lines.ahead().stream()
                .map(line -> layout.delimiter.split(line.text()))
                .filter(layout::isShapeOf)
                .toList();
    }
}
