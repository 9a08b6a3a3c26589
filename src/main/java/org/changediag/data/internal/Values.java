package org.changediag.data.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.changediag.InvalidInputException;
import org.changediag.law.Outcome;

/** Turns the cells of an observation into its numbers. */
final class Values {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "missing", "-", "?", ".", "\\n");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(\u00a1?\\p{Lu}[\\p{Lu}/0]{1,12}[!?]|NV|N/D)");
    private static final Map<String, Integer> TRUTH = Map.of("false", 0, "no", 0, "true", 1, "yes", 1);
    private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=\\d)[.,]0{1,2}$|^\\+(?=\\d)");

    private final List<Outcome> outcomes;
    private final Names[] symbols;

    Values(List<Outcome> outcomes) {
        this.outcomes = outcomes;
        Map<Outcome, Names> made = new HashMap<>();
        symbols = outcomes.stream()
                .map(outcome -> made.computeIfAbsent(outcome, key -> new Names(key.symbols())))
                .toArray(Names[]::new);
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || (cell.startsWith("#") && SPREADSHEET_ERROR.matcher(cell).matches());
    }

    /** Whether the cell is something that this column of an observation may hold, other than a missing value. */
    boolean isValue(int column, String cell) {
        return Numerals.isNumber(cell) || word(column, cell) != Names.ABSENT;
    }

    /** Whether any column's symbols are words, so that a mistyped one could pass for a header. */
    boolean hasWords() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.symbols().stream())
                .anyMatch(symbol -> !Numerals.isNumber(symbol));
    }

    /** The number, the index of the symbol, or NaN for a missing value. */
    double parse(int column, String cell, Numerals numerals) {
        boolean symbolic = kind(column) == Outcome.Kind.SYMBOL;
        double number = symbolic ? Double.NaN : numerals.parse(cell);
        if (!Double.isNaN(number)) {
            return number;
        }
        int index = word(column, cell);
        if (index >= 0) {
            return index;
        } else if (index == Names.ABSENT && isMissing(cell)) {
            return Double.NaN;
        }
        String wanted = symbolic
                ? "one of the symbols " + symbols[column] + ", so it is impossible under every regime"
                : "a number";
        throw new InvalidInputException(
                index == Names.SEVERAL
                        ? Cells.shown(cell) + " could be several of the symbols " + symbols[column]
                                + ": write it exactly"
                        : Cells.shown(cell) + " is not " + wanted + ": correct it, or write NA for a missing value");
    }

    private int word(int column, String cell) {
        return switch (kind(column)) {
            case REAL -> Names.ABSENT;
            case COUNT -> TRUTH.getOrDefault(cell.toLowerCase(Locale.ROOT), Names.ABSENT);
            case SYMBOL -> {
                int index = cell.isEmpty() ? Names.ABSENT : symbols[column].find(cell);
                yield index != Names.ABSENT || cell.isEmpty()
                        ? index
                        : symbols[column].find(ZERO_FRACTION.matcher(cell).replaceAll(""));
            }
        };
    }

    private Outcome.Kind kind(int column) {
        return column < outcomes.size() ? outcomes.get(column).kind() : Outcome.Kind.REAL;
    }
}
