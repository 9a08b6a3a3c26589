package org.changediag.data.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of an input as cells of text, whatever the kind of file. */
public interface CellRows {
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

    Layout layout();

    /** Whether the file tells numbers from text, so that the decimal mark of its numbers is known. */
    boolean isTyped();

    @Nullable
    Entry next();

    /** The cells of some sound rows to come: on a pipe, only those that have arrived. */
    List<List<String>> ahead();
}
