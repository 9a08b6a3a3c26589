package org.changediag.data.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.changediag.InvalidInputException;
import org.changediag.law.Outcome;

/** Turns the cells of an observation into its numbers. */
public final class CellParser {
    private static final Map<String, Integer> TRUTH = Map.of("false", 0, "no", 0, "true", 1, "yes", 1);
    private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=\\d)[.,]0{1,2}$|^\\+(?=\\d)");

    private final List<Outcome> outcomes;
    private final NameIndex[] symbols;
    private final MissingValues missing;

    public CellParser(List<Outcome> outcomes, List<String> missingWords) {
        missing = new MissingValues(missingWords);
        this.outcomes = outcomes;
        Map<Outcome, NameIndex> made = new HashMap<>();
        symbols = outcomes.stream()
                .map(outcome -> made.computeIfAbsent(outcome, key -> new NameIndex(key.symbols())))
                .toArray(NameIndex[]::new);
    }

    public boolean isMissing(String cell) {
        return MissingValues.isUsual(cell) || missing.isDeclared(cell);
    }

    /** Whether the cell is something that this column of an observation may hold, other than a missing value. */
    public boolean isValue(int column, String cell) {
        return NumberParser.isNumber(cell) || (word(column, cell) != NameIndex.ABSENT && !missing.isDeclared(cell));
    }

    /** Whether any column's symbols are words, so that a mistyped one could pass for a header. */
    public boolean hasWords() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.symbols().stream())
                .anyMatch(symbol -> !NumberParser.isNumber(symbol));
    }

    /** The number, the index of the symbol, or NaN for a missing value. */
    public double parse(int column, String cell, NumberParser numerals) {
        if (missing.isDeclared(cell)) {
            return Double.NaN;
        }
        boolean symbolic = kind(column) == Outcome.Kind.SYMBOL;
        double number = symbolic ? Double.NaN : numerals.parse(cell);
        if (!Double.isNaN(number)) {
            return missing.isDeclared(number) ? Double.NaN : number;
        }
        int index = word(column, cell);
        if (index >= 0) {
            return index;
        } else if (index == NameIndex.ABSENT && isMissing(cell)) {
            return Double.NaN;
        } else if (cell.startsWith(Cells.UNCALCULATED)) {
            throw new InvalidInputException(Cells.uncalculated(cell));
        }
        String wanted = symbolic
                ? "one of the symbols " + symbols[column] + ", so it is impossible under every regime"
                : "a number";
        throw new InvalidInputException(
                index == NameIndex.SEVERAL
                        ? Cells.shown(cell) + " could be several of the symbols " + symbols[column]
                                + ": write it exactly"
                        : Cells.shown(cell) + " is not " + wanted
                                + ": correct it, or name it in `DataFiles.withMissing`");
    }

    private int word(int column, String cell) {
        return switch (kind(column)) {
            case REAL -> NameIndex.ABSENT;
            case COUNT -> TRUTH.getOrDefault(cell.toLowerCase(Locale.ROOT), NameIndex.ABSENT);
            case SYMBOL -> {
                int index = cell.isEmpty() ? NameIndex.ABSENT : symbols[column].find(cell);
                yield index != NameIndex.ABSENT || cell.isEmpty()
                        ? index
                        : symbols[column].find(ZERO_FRACTION.matcher(cell).replaceAll(""));
            }
        };
    }

    private Outcome.Kind kind(int column) {
        return column < outcomes.size() ? outcomes.get(column).kind() : Outcome.Kind.REAL;
    }
}
