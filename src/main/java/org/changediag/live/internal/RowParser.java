package org.changediag.live.internal;

import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.data.Rows;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.rows.DataReader;
import org.jspecify.annotations.Nullable;

/** Turns the rows of an input into those of monitored streams. */
final class RowParser {
    private final Rows rows;
    private final Settings settings;
    private final Consumer<String> warnings;
    private boolean begun;

    RowParser(Rows rows, Settings settings, Consumer<String> warnings) {
        this.rows = rows;
        this.settings = settings;
        this.warnings = warnings;
    }

    /** The next row, or null at the end. With a state, a last line that cannot be read yet is left for the next run. */
    @Nullable
    Row next() {
        if (!begun) {
            begun = true;
            warnOfUnusedStreams();
        }
        try {
            return rows.next() ? row() : null;
        } catch (InvalidInputException e) {
            if (settings.state() == null || rows.isWhole()) {
                throw e;
            }
            warnings.accept(
                    rows.name() + ", line " + rows.line() + ": has no line end, and cannot be read as it stands:"
                            + " it was taken to be half written, and was left for the next run");
            return next();
        }
    }

    private void warnOfUnusedStreams() {
        if (!settings.hasStreams()
                && rows.header().stream()
                        .anyMatch(name -> Cells.key(name).equals("stream")
                                && !rows.columns().contains(name))) {
            warnings.accept(
                    "all rows count as one stream: give `DataFiles.withStream(stream)` to tell them apart by that column");
        }
    }

    private Row row() {
        String stream = rows.stream();
        if (stream != null && stream.isEmpty()) {
            throw rows.error("has no stream: name one in every row" + DataReader.ADVICE_ON_UNREADABLE);
        }
        boolean spelt = settings.state() != null && (!rows.isWhole() || rows.number() == 1);
        return new Row(
                rows.line(),
                rows.number(),
                stream == null ? "" : stream,
                rows.time(),
                rows.observation(),
                rows.isWhole(),
                spelt ? String.join("\t", rows.cells()) : "");
    }
}
