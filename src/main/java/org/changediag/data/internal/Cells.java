package org.changediag.data.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Users' text in the cells of a table. */
public final class Cells {
    /** What the text of a workbook's cell starts with, where it is a formula with no stored result. */
    public static final String UNCALCULATED = "=?";

    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r].*", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("[+-]\\d+(\\.\\d+)?");
    private static final Pattern SPACING = Pattern.compile("[\\s_\\p{Cf}]+");
    private static final Pattern SPECIAL = Pattern.compile("[\",;|\\s#]");
    private static final int SHOWN = 40;

    private Cells() {}

    /** A CSV cell that a spreadsheet will not run as a formula, and that the reader matches with the text again. */
    public static String csv(String text) {
        boolean formula =
                FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
        String safe = formula ? "'" + text : text;
        return SPECIAL.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** The text without the apostrophe that keeps a spreadsheet from running it. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** What is left of a name without its letter case and spacing. */
    public static String key(String name) {
        String plain = Normalizer.normalize(unguarded(name), Normalizer.Form.NFKC);
        return SPACING.matcher(plain).replaceAll("").toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** The text with no character that could steer a terminal. */
    public static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", "?") : text;
    }

    /** What is wrong with a cell that starts with {@link #UNCALCULATED}. */
    public static String uncalculated(String cell) {
        return "the formula " + shown("=" + cell.substring(UNCALCULATED.length()))
                + " has no stored result: open the workbook in a spreadsheet program, and save it";
    }

    /** The text in quotes, short enough for a message. */
    public static String shown(String text) {
        String start = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
        return "'" + printable(start.replace('\t', ' ')) + "'";
    }
}
