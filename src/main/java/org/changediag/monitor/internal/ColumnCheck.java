package org.changediag.monitor.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.monitor.Notice.Kind;
import org.jspecify.annotations.Nullable;

/** Notices when one stream's columns go silent or give wild readings, and when they are sound again. */
final class ColumnCheck {
    /** A column is silent after this many rows with no reading, or twice the gap between its last two readings. */
    private static final int SILENT_ROWS = 100;

    /** A wild column is sound again after this many readings in range, so that a burst of spikes is one notice. */
    private static final int USUAL_READINGS = 10;

    /** Where the problem gives no range, the stream's own readings give it once there are this many. */
    private static final int LEAST_READINGS = 50;

    /** What the memory holds of each column. LEAST and GREATEST are of the readings that were not wild. */
    private static final int MISSING_ROWS = 0, GAP = 1, WILD_COUNTDOWN = 2, READINGS = 3, LEAST = 4, GREATEST = 5;

    private static final int SIZE = 6;

    /** What can happen to a column at one row, as bits. */
    private static final int SILENT = 1, HEARD = 2, WILD = 4, USUAL_AGAIN = 8;

    final double[] memory;

    private final Problem problem;
    private final ReadingRange range;
    private final StandingNotices notices;
    private final byte[] changes;

    ColumnCheck(Problem problem, StandingNotices notices) {
        this.problem = problem;
        this.notices = notices;
        range = ReadingRange.of(problem);
        changes = new byte[problem.outcomes().size()];
        memory = new double[SIZE * changes.length];
    }

    /**
     * Returns whether the row held any reading, or none was wanted. While a stream is learning, all its readings count as
     * usual. A column that was not wanted is not missed; null stands for all.
     */
    boolean observe(double[] row, int @Nullable [] wanted, boolean learning) {
        int any = 0;
        boolean read = wanted != null && wanted.length == 0;
        for (int k = 0; k < row.length; k++) {
            boolean passedOver = wanted != null && Arrays.binarySearch(wanted, k) < 0;
            changes[k] =
                    (byte) (passedOver ? 0 : Double.isNaN(row[k]) ? missing(SIZE * k) : reading(k, row[k], learning));
            any |= changes[k];
            read |= !Double.isNaN(row[k]);
        }
        if (any != 0) {
            report(row);
        }
        return read;
    }

    private int missing(int at) {
        return ++memory[at + MISSING_ROWS] == silentRows(at) ? SILENT : 0;
    }

    private double silentRows(int at) {
        return Math.max(SILENT_ROWS, 2 * memory[at + GAP]);
    }

    private int reading(int column, double value, boolean learning) {
        int at = SIZE * column;
        int heard = memory[at + MISSING_ROWS] >= silentRows(at) ? HEARD : 0;
        memory[at + GAP] = memory[at + MISSING_ROWS];
        memory[at + MISSING_ROWS] = 0;
        double countdown = memory[at + WILD_COUNTDOWN];
        if (isWild(column, value, learning)) {
            memory[at + WILD_COUNTDOWN] = USUAL_READINGS;
            return heard | (countdown == 0 ? WILD : 0);
        } else if (countdown > 0) {
            memory[at + WILD_COUNTDOWN]--;
        }
        return heard | (countdown == 1 ? USUAL_AGAIN : 0);
    }

    private boolean isWild(int column, double value, boolean learning) {
        if (!Double.isNaN(range.floor[column])) {
            return value < range.floor[column] || value > range.ceiling[column];
        }
        int at = SIZE * column;
        double margin = ReadingRange.MARGIN * (memory[at + GREATEST] - memory[at + LEAST]);
        boolean known = !learning && memory[at + READINGS] >= LEAST_READINGS && margin > 0;
        if (Double.isInfinite(value)
                || (known && (value < memory[at + LEAST] - margin || value > memory[at + GREATEST] + margin))) {
            return true;
        }
        boolean first = ++memory[at + READINGS] == 1;
        memory[at + LEAST] = first ? value : Math.min(memory[at + LEAST], value);
        memory[at + GREATEST] = first ? value : Math.max(memory[at + GREATEST], value);
        return false;
    }

    private void report(double[] row) {
        for (int change : new int[] {SILENT, HEARD, WILD, USUAL_AGAIN}) {
            IntPredicate changed = k -> (changes[k] & change) != 0;
            int[] columns = IntStream.range(0, row.length).filter(changed).toArray();
            if (columns.length > 0) {
                report(change, columns[0], row[columns[0]], ColumnNames.of(problem, columns));
            }
        }
    }

    private void report(int change, int first, double value, List<String> names) {
        String listed = ColumnNames.listed(names);
        switch (change) {
            case SILENT ->
                notices.begin(
                        Kind.SILENT,
                        names,
                        Numbers.format(
                                "%s went silent, with no reading for %.0f rows: check the sensor and its link",
                                listed, memory[SIZE * first + MISSING_ROWS]));
            case HEARD -> notices.end(Kind.SILENT, names, "readings of " + listed + " came back");
            case WILD ->
                notices.begin(
                        Kind.WILD,
                        names,
                        Numbers.format("a wild value in %s: %s is far outside the usual range", listed, value));
            default -> notices.end(Kind.WILD, names, "readings of " + listed + " are in range again");
        }
    }
}
