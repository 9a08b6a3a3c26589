package org.changediag.data.internal;

import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.DataFormat.Decimal;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one file, which must all have the same decimal mark. */
public final class NumberParser {
    /** No number needs more characters, and the limit keeps the patterns quick. */
    private static final int LONGEST = 1100;

    private static final Pattern WITH_POINT = numeral("\\.", ",");
    private static final Pattern WITH_COMMA = numeral(",", ".");
    private static final Pattern INFINITE = Pattern.compile("[+-]?inf(inity)?");
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
    private static final Pattern SHORT_WHOLE = Pattern.compile("[+-]?\\d{1,3}");
    private static final Pattern FULL_WIDTH = Pattern.compile("[\\uff0b-\\uff19]+");
    private static final Pattern SPACED = Pattern.compile("[ '\\u2019\\u00a0\\u2009\\u202f]");

    private final Delimiter delimiter;
    private final Supplier<List<String>> nearby;
    private final Consumer<String> warnings;
    private @Nullable Decimal decimal;

    /** Whether the other mark is known to part thousands. */
    private boolean grouped;

    /** The number that settled the decimal mark: null if the user did, and empty if the kind of file did. */
    private @Nullable String witness;

    /** @param nearby the numbers of this row and of those at hand after it, which may settle what "1,234" means */
    public NumberParser(
            @Nullable Decimal decimal, Delimiter delimiter, Supplier<List<String>> nearby, Consumer<String> warnings) {
        this.decimal = decimal;
        this.delimiter = delimiter;
        this.nearby = nearby;
        this.warnings = warnings;
        grouped = decimal != null;
    }

    /** For a file whose own numbers have a point, so that only those that it holds as text can have another mark. */
    public void expectPoints() {
        if (decimal == null) {
            decimal = Decimal.POINT;
            witness = "";
        }
    }

    private static Pattern numeral(String mark, String group) {
        String whole = "(\\d+|[1-9]\\d{0,2}(?:[" + group + " ]\\d{3}){1,9})";
        return Pattern.compile("[+-]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)(e[+-]?\\d+)?");
    }

    /** Whether the cell is a number with either decimal mark. */
    public static boolean isNumber(String cell) {
        String text = normal(cell);
        return fits(WITH_POINT, text) || fits(WITH_COMMA, text) || fits(INFINITE, text);
    }

    /** The number, or NaN if the cell is not one. */
    public double parse(String cell) {
        double number =
                PlainNumber.parse(cell, decimal == null ? PlainNumber.NO_MARK : decimal == Decimal.POINT ? '.' : ',');
        return Double.isNaN(number) ? parseRare(cell) : number;
    }

    private double parseRare(String cell) {
        String text = normal(cell);
        if (fits(INFINITE, text)) {
            return text.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        boolean point = fits(WITH_POINT, text);
        boolean comma = fits(WITH_COMMA, text);
        if (!point && !comma) {
            return Double.NaN;
        }
        if (text.indexOf('.') >= 0 || text.indexOf(',') >= 0) {
            if (point && comma && (decimal == null || !grouped)) {
                settle(text);
            }
            learn(text);
            boolean parted = text.indexOf(decimal == Decimal.POINT ? ',' : '.') >= 0;
            if (!(decimal == Decimal.POINT ? point : comma) || (parted && !grouped)) {
                throw clash(cell, point && comma);
            }
        }
        String digits = decimal == Decimal.COMMA ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
        return Double.parseDouble(digits.replace(" ", ""));
    }

    /** Takes in what a number that can be read in one way alone shows. */
    private void learn(String text) {
        boolean point = fits(WITH_POINT, text);
        if (point != fits(WITH_COMMA, text)) {
            Decimal shown = point ? Decimal.POINT : Decimal.COMMA;
            if (decimal == null) {
                decimal = shown;
                witness = text;
            }
            grouped |= shown == decimal && text.indexOf(point ? ',' : '.') >= 0;
        }
    }

    /** Decides about a number such as 1,234: from its neighbours, or else by the custom of such files. */
    private void settle(String text) {
        List<String> neighbours = new ArrayList<>(nearby.get());
        neighbours.replaceAll(NumberParser::normal);
        neighbours.forEach(this::learn);
        if (decimal != null) {
            return;
        }
        boolean comma = text.indexOf(',') >= 0;
        boolean semicolons = delimiter == Delimiter.SEMICOLON;
        boolean fewDigits = neighbours.stream().anyMatch(other -> fits(SHORT_WHOLE, other));
        if (semicolons ? fewDigits : comma) {
            throw ambiguous(text);
        }
        decimal = comma ? Decimal.COMMA : Decimal.POINT;
        witness = text;
        if (semicolons || (fewDigits && neighbours.stream().noneMatch(NumberParser::isLongWhole))) {
            warnings.accept(Cells.shown(text) + " was read as " + text.replace(',', '.')
                    + ": if its mark parts thousands, give "
                    + (comma ? "`DataFiles.withDecimalMark('.')`" : "`DataFiles.withDecimalMark(',')`"));
        }
    }

    private static boolean isLongWhole(String text) {
        return fits(WHOLE, text) && !fits(SHORT_WHOLE, text);
    }

    private InvalidInputException clash(String cell, boolean either) {
        if (either) {
            return ambiguous(cell);
        }
        String mark = decimal == Decimal.POINT ? "point" : "comma";
        return new InvalidInputException(Cells.shown(cell) + " does not go with the decimal " + mark
                + (witness == null
                        ? " that `DataFiles.withDecimalMark` sets"
                        : witness.isEmpty() ? "" : " of " + Cells.shown(witness))
                + ": write all numbers one way, and name the mark with `DataFiles.withDecimalMark`");
    }

    private static InvalidInputException ambiguous(String cell) {
        return new InvalidInputException(Cells.shown(cell) + " is ambiguous, as its mark may be decimal or may part"
                + " thousands: give `DataFiles.withDecimalMark('.')` or `DataFiles.withDecimalMark(',')`");
    }

    private static boolean fits(Pattern pattern, String text) {
        return pattern.matcher(text).matches();
    }

    /** One spelling for digits, minus signs, exponents and the spaces or apostrophes between thousands. */
    private static String normal(String cell) {
        if (cell.length() > LONGEST || cell.endsWith(",")) {
            return "";
        }
        String narrow = FULL_WIDTH.matcher(cell).replaceAll(wide -> Normalizer.normalize(wide.group(), Form.NFKC));
        String text = narrow.toLowerCase(Locale.ROOT).replace('\u2212', '-').replace('\u2013', '-');
        return SPACED.matcher(text.replace('d', 'e')).replaceAll(" ");
    }
}
