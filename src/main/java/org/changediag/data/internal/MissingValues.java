package org.changediag.data.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words and numbers that mean a missing value: the usual ones, and those that a user declares. */
public final class MissingValues {
    private static final Set<String> USUAL =
            Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "missing", "-", "?", ".", "\\n");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(\u00a1?\\p{Lu}[\\p{Lu}/0]{1,12}[!?]|NV|N/D)");

    private final Set<String> words;
    private final double[] numbers;

    public MissingValues(List<String> declared) {
        words = declared.stream().map(MissingValues::folded).collect(Collectors.toSet());
        numbers = declared.stream()
                .mapToDouble(PlainNumber::parse)
                .filter(number -> !Double.isNaN(number))
                .toArray();
    }

    public static boolean isUsual(String cell) {
        return USUAL.contains(folded(cell))
                || (cell.startsWith("#") && SPREADSHEET_ERROR.matcher(cell).matches());
    }

    /** A word matches in any letter case, and a number however it is written. */
    boolean isDeclared(String cell) {
        return !words.isEmpty()
                && (words.contains(folded(cell)) || (numbers.length > 0 && isDeclared(PlainNumber.parse(cell))));
    }

    boolean isDeclared(double value) {
        for (double number : numbers) {
            if (number == value) {
                return true;
            }
        }
        return false;
    }

    private static String folded(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
