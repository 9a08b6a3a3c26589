package org.changediag.estimation.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is held out at a time: a whole run, or stretches of recordings joined into one. Its rows are shared.
 *
 * @param onset the number of normal rows, at least 1
 * @param cause from 1 to M, or 0 where all rows are normal
 * @param folds its fold in each deal
 * @param cutFrom the number of the recording that its faulty rows are a stretch of, or {@link #WHOLE}
 */
public record HeldOutSegment(double[][] rows, int onset, int cause, int[] folds, int cutFrom) {
    public static final int WHOLE = -1;

    /** Whether its faulty rows are a stretch from the middle of a recording. The first stretch is in the first fold. */
    public boolean isLaterStretch() {
        return cutFrom != WHOLE && folds[0] > 0;
    }

    public int regime(int row) {
        return row < onset ? 0 : cause;
    }

    /** The columns that move freely in the normal rows, and are frozen at one value in all the faulty ones. */
    public int[] frozenColumns() {
        return IntStream.range(0, rows[0].length)
                .filter(column -> different(column, onset, rows.length, 2) == 1 && different(column, 0, onset, 8) == 8)
                .toArray();
    }

    private long different(int column, int from, int to, int most) {
        return Arrays.stream(rows, from, to)
                .mapToDouble(row -> row[column])
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .limit(most)
                .count();
    }

    /** With at most so many faulty rows. */
    public HeldOutSegment upTo(int faultyRows) {
        return new HeldOutSegment(
                Arrays.copyOf(rows, Math.min(rows.length, onset + faultyRows)), onset, cause, folds, cutFrom);
    }

    public double[][] normalRows() {
        return Arrays.copyOfRange(rows, 0, onset);
    }

    public double[][] faultyRows() {
        return Arrays.copyOfRange(rows, onset, rows.length);
    }
}
