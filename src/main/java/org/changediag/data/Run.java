package org.changediag.data;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * An unbroken recording: rows of normal running, then perhaps the rows of one cause. Recordings are large, so the rows
 * are not copied, and nobody may change them.
 *
 * @param rows in time order, each with one number a column and NaN for a missing value
 * @param onset the number of normal rows: 0 where there is no lead-in, and all of them where there is no fault
 * @param cause the cause of the rows from the onset on, or null where there is no fault
 * @param continues whether its first row followed the last of the run before it, in one log that was cut there
 */
@SuppressWarnings("ArrayRecordComponent")
public record Run(
        String name, double[][] rows, int onset, @Nullable String cause, boolean continues) {
    public Run {
        if (rows.length == 0) {
            throw new InvalidInputException("run '" + name + "' has no rows: give it some, or leave it out");
        }
        int last = cause == null ? rows.length : rows.length - 1;
        Checks.between("the onset of run '" + name + "'", onset, cause == null ? last : 0, last);
    }

    /** A run that was recorded by itself. */
    public Run(String name, double[][] rows, int onset, @Nullable String cause) {
        this(name, rows, onset, cause, false);
    }

    /** A run of normal rows alone. */
    public static Run normal(String name, double[][] rows) {
        return new Run(name, rows, rows.length, null);
    }

    public int length() {
        return rows.length;
    }

    public boolean hasFault() {
        return cause != null;
    }

    /** The rows before the onset, which may be none. */
    public double[][] normalRows() {
        return Arrays.copyOfRange(rows, 0, onset);
    }

    /** The rows from the onset on, which may be none. */
    public double[][] faultyRows() {
        return Arrays.copyOfRange(rows, onset, rows.length);
    }
}
