package org.changediag.data.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;

/**
 * Tells the measurements in recordings from their times, row numbers and notes.
 *
 * @param runs the rows of each unbroken recording
 */
record Measurements(List<List<double[]>> runs, Symbols symbols) {
    /** A column that rises from each row to the next in this many rows is a clock. */
    private static final int CLOCK_ROWS = 20;

    /** Why a column is no measurement; nothing where it may be one. */
    Optional<String> objection(int column) {
        long rows = runs.stream().mapToLong(List::size).sum();
        long missing = runs.stream()
                .flatMap(List::stream)
                .filter(row -> Double.isNaN(row[column]))
                .count();
        int words = symbols.of(column).size();
        if (2 * missing > rows) {
            return Optional.of("lacks a value in most rows");
        }
        if (words == 1 || words > Math.min(Symbols.MOST, rows / 4)) {
            return Optional.of("looks like a time or a note");
        }
        boolean clock =
                words == 0 && rows - runs.size() >= CLOCK_ROWS && runs.stream().allMatch(run -> rises(run, column));
        return clock ? Optional.of("looks like a time or an index") : Optional.empty();
    }

    private static boolean rises(List<double[]> rows, int column) {
        return IntStream.range(1, rows.size()).allMatch(t -> rows.get(t)[column] > rows.get(t - 1)[column]);
    }

    /** Refuses a column of numbers that a stray word at its top, such as a unit, has made one of symbols. */
    void checkWords(int column, String name) {
        List<String> words = symbols.of(column);
        if (!symbols.everywhere()
                && 2 * words.stream().filter(Numerals::isNumber).count() > words.size()) {
            throw new InvalidInputException(name + " holds numbers, but starts with " + Cells.shown(words.get(0))
                    + ": correct it, choose other --columns, or give --law categorical");
        }
    }
}
