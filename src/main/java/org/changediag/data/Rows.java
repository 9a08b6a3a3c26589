package org.changediag.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.rows.DataReader;
import org.changediag.data.internal.text.TextInput;
import org.changediag.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a file or a pipe, made by {@link DataFiles#rows}. On a pipe it hands each row over as soon
 * as it has arrived. Nothing is read until the first call that needs it.
 */
public final class Rows implements AutoCloseable {
    private final TextInput input;
    private final Supplier<DataReader> opener;
    private @Nullable DataReader reader;

    Rows(TextInput input, Supplier<DataReader> opener) {
        this.input = input;
        this.opener = opener;
    }

    private DataReader reader() {
        if (reader == null) {
            reader = opener.get();
        }
        return reader;
    }

    /** What messages call the input. */
    public String name() {
        return input.name();
    }

    /** All the names in the header, or none where there is no header. */
    public List<String> header() {
        return reader().layout().header;
    }

    /** The names of an observation's columns; where there is no header, their positions from 1. */
    public List<String> columns() {
        return reader().layout().columns;
    }

    /** Sets what to do each time that the rows at hand are used up, before a read that may have to wait. */
    public void beforeEachRead(Runnable action) {
        reader();
        input.beforeEachRead(action);
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
        return reader().next();
    }

    /** A new array of this row's values, with a symbol as its index from 0, and NaN for a missing value. */
    public double[] observation() {
        return reader().observation();
    }

    /** The text of all this row's cells, as {@link #header} names them. */
    public List<String> cells() {
        return reader().cells();
    }

    /** This row's text in the column of times, or null where none was named. */
    public @Nullable String time() {
        return reader().time();
    }

    /** This row's text in the column of streams, or null where none was named. */
    public @Nullable String stream() {
        return reader().stream();
    }

    /** The line of the input on which this row starts. */
    public long line() {
        return reader().line();
    }

    /** The number of this row, from 1. */
    public long number() {
        return reader().rows();
    }

    /**
     * Whether this row is surely whole. The last line is not, if it has no line end: its writer may add to it. Nor is
     * the last row of a long table, if it lacks a reading.
     */
    public boolean isWhole() {
        return reader == null || reader.isWhole();
    }

    /** An error about this row, which names the input and the place. */
    public InvalidInputException error(String message) {
        return reader().error(message);
    }

    /** Reads the observations of all the remaining rows into memory. */
    public double[][] toArray() {
        List<double[]> rows = new ArrayList<>();
        while (next()) {
            double[] row = observation();
            rows.add(row);
            if (rows.size() % 1024 == 0) {
                Checks.stillFits(
                        name() + ": reading it",
                        (24.0 + 8 * row.length) * rows.size(),
                        input::shareRead,
                        "read row by row");
            }
        }
        return rows.toArray(double[][]::new);
    }

    @Override
    public void close() {
        input.close();
    }
}
