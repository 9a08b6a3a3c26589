package org.changediag.data.internal;

import java.util.List;
import java.util.function.Consumer;
import org.changediag.data.internal.Lines.Line;
import org.jspecify.annotations.Nullable;

/** The rows of an input as cells of text, whatever the kind of file. */
interface Records {
    /**
     * One row.
     *
     * @param whole whether nothing can still be added to it
     * @param fault why the cells do not fit the layout, with the remedy, or null if they do
     */
    record Entry(
            long line,
            boolean whole,
            List<String> cells,
            @Nullable String fault) {}

    /** Finds the kind of file from its first bytes, and reads as far as the first row. */
    static Records open(TextInput input, DataFormat format, Columns wanted, Consumer<String> warnings) {
        if (format.longTable() != null) {
            return LongRows.open(input, format, format.longTable(), wanted, warnings);
        } else if (input.file().isPresent() && input.isZip()) {
            Lines sheet = new Lines(input, new SheetLines(input, format, wanted));
            return new TableRecords(sheet, format.withDelimiter(Delimiter.TAB), wanted, true, warnings);
        }
        TextLines text = new TextLines(input, format.skip());
        Lines lines = new Lines(input, text);
        Line first = lines.firstBelowComments();
        if (format.lenient()) {
            text.tolerateNul();
        }
        if (first != null && format.delimiter() == null && JsonLines.isJson(first, lines)) {
            text.keepLinesApart();
            return new KeyedRecords(input, new JsonLines(lines, format.decimal()), wanted, warnings);
        }
        Records table = new TableRecords(lines, format, wanted, false, warnings);
        if (format.lenient()) {
            text.keepLinesApart();
        }
        return table;
    }

    Layout layout();

    /** Whether the file tells numbers from text, so that the decimal mark of its numbers is known. */
    boolean isTyped();

    @Nullable
    Entry next();

    /** The cells of some sound rows to come: on a pipe, only those that have arrived. */
    List<List<String>> ahead();
}
