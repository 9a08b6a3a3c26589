package org.changediag.data.internal.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.NameIndex;
import org.changediag.data.internal.NumberParser;
import org.changediag.data.internal.Sentinels;

/** Tells the measurements in recordings from their times, row numbers and notes. */
final class MeasurementColumns {
    /** A column that rises from each value to the next this many times, and never fails to, is a clock. */
    private static final int CLOCK_ROWS = 20;

    /** A column that is mostly empty needs this many values to pass for a slow sensor. */
    private static final int LEAST_SPARSE_VALUES = 10;

    private final List<String> names;
    private final SymbolNumbering symbols;
    private final Consumer<String> warnings;
    private final List<Run> runs;
    private final long[] present;
    private final long[] presentInNormal;
    private final long[] rises;
    private final boolean[] fails;
    private final Sentinels[] sentinels;
    private long rows;
    private long normalRows;

    MeasurementColumns(List<Run> runs, List<String> names, SymbolNumbering symbols, Consumer<String> warnings) {
        this.runs = runs;
        this.names = names;
        this.symbols = symbols;
        this.warnings = warnings;
        present = new long[names.size()];
        presentInNormal = new long[names.size()];
        rises = new long[names.size()];
        fails = new boolean[names.size()];
        sentinels = Stream.generate(Sentinels::new).limit(names.size()).toArray(Sentinels[]::new);
        runs.forEach(this::count);
    }

    private void count(Run run) {
        rows += run.length();
        normalRows += run.onset();
        double[] last = new double[names.size()];
        for (int t = 0; t < run.length(); t++) {
            if (t == 0 || t == run.onset()) {
                Arrays.fill(last, Double.NaN);
            }
            double[] row = run.rows()[t];
            for (int k = 0; k < row.length; k++) {
                if (!Double.isNaN(row[k])) {
                    present[k]++;
                    sentinels[k].add(row[k]);
                    presentInNormal[k] += t < run.onset() ? 1 : 0;
                    rises[k] += row[k] > last[k] ? 1 : 0;
                    fails[k] |= row[k] <= last[k];
                    last[k] = row[k];
                }
            }
        }
    }

    /** The columns to keep. One that is no measurement is left out with a warning, unless the user chose it. */
    int[] kept(String file, boolean chosen) {
        int[] kept = IntStream.range(0, names.size())
                .filter(k -> isKept(k, file + ": column " + Cells.shown(names.get(k)), chosen))
                .toArray();
        warnOfSentinels(file, kept);
        warnOfLongTable(file, kept);
        return kept;
    }

    private void warnOfSentinels(String file, int[] kept) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (int k : kept) {
            if (symbols.of(k).isEmpty()) {
                sentinels[k]
                        .suspects()
                        .forEach(number -> columns.computeIfAbsent(number, key -> new ArrayList<>())
                                .add(names.get(k)));
            }
        }
        columns.forEach((number, own) -> warnings.accept(file + ": " + number + " lies far from the other values of "
                + new NameIndex(own) + ": if it means no reading, give `DataFiles.withMissing(" + number + ")`"));
    }

    /** In a long table, a column of words goes round the sensors' names, or stands beside one that is called a value. */
    private void warnOfLongTable(String file, int[] kept) {
        int[] numbers = IntStream.of(kept).filter(k -> symbols.of(k).isEmpty()).toArray();
        for (int k : numbers.length == 1 ? kept : new int[0]) {
            String value = names.get(numbers[0]);
            if (symbols.of(k).size() > 1 && (Cells.key(value).matches(".?(val|value|reading)") || goesRound(k))) {
                warnings.accept(file + ": looks like a long table, with one reading a line: if it is, give "
                        + "`DataFiles.withLongTable(" + Cells.shown(names.get(k)) + ", " + Cells.shown(value)
                        + ")` and `DataFiles.withTime`");
                return;
            }
        }
    }

    private boolean goesRound(int column) {
        int period = symbols.of(column).size();
        long repeats = 0;
        for (Run run : runs) {
            for (int t = period; t < run.length(); t++) {
                double word = run.rows()[t][column];
                repeats += word == run.rows()[t - period][column] && word != run.rows()[t - 1][column] ? 1 : 0;
            }
        }
        return repeats > 0.8 * rows;
    }

    private boolean isKept(int column, String name, boolean chosen) {
        checkWords(column, name);
        if (!chosen) {
            Optional<String> objection = objection(column);
            objection.ifPresent(why ->
                    warnings.accept(name + " " + why + ", and was left out: `DataFiles.withColumns` can take it in"));
            return objection.isEmpty();
        } else if (present[column] == 0) {
            throw new InvalidInputException(name + " has no value in any recording: correct the name, or leave it out");
        } else if (symbols.of(column).size() > SymbolNumbering.MOST_SYMBOLS) {
            throw new InvalidInputException(
                    name + " has more than " + SymbolNumbering.MOST_SYMBOLS + " symbols: leave it out");
        }
        return true;
    }

    /** Why a column is no measurement; nothing where it may be one. */
    private Optional<String> objection(int column) {
        int words = symbols.of(column).size();
        if (2 * present[column] < rows && present[column] < LEAST_SPARSE_VALUES) {
            return Optional.of("lacks a value in most rows");
        } else if (words == 1 || words > Math.min(SymbolNumbering.MOST_SYMBOLS, present[column] / 4)) {
            return Optional.of("looks like a time or a note");
        } else if (presentInNormal[column] == 0 && normalRows > 0) {
            return Optional.of("has no value in normal running");
        }
        boolean clock = words == 0 && rises[column] >= CLOCK_ROWS && !fails[column];
        return clock ? Optional.of("looks like a time or an index") : Optional.empty();
    }

    /** Refuses a column of numbers that a stray word at its top, such as a unit, has made one of symbols. */
    private void checkWords(int column, String name) {
        List<String> words = symbols.of(column);
        if (!symbols.everywhere()
                && 2 * words.stream().filter(NumberParser::isNumber).count() > words.size()) {
            throw new InvalidInputException(
                    name + " holds numbers, but starts with " + Cells.shown(words.get(0))
                            + ": correct it, name it in `DataFiles.withMissing`, choose other `DataFiles.withColumns`, or give `DataFiles.withNumbersAsSymbols(true)`");
        }
    }
}
