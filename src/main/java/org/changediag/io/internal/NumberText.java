package org.changediag.io.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;

/** Numbers as people type them in a model file, and as we write them. */
public final class NumberText {
    private static final int LONGEST = 400;
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d++(_\\d{3})*+([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d++)?");

    /** A comma before exactly three digits may mark decimals or thousands. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private NumberText() {}

    /** The value of a decimal, a fraction or a percentage, or NaN where the text is none of these or is ambiguous. */
    public static double parse(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        if (isPlain(text)) {
            // A model may hold thousands of numbers, and compiling the patterns would hold up the JIT for a long time.
            try {
                return Double.parseDouble(text);
            } catch (NumberFormatException e) {
                return Double.NaN;
            }
        }
        String plain = text.replace('\u2212', '-')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .strip();
        int slash = plain.indexOf('/');
        if (slash >= 0) {
            return decimal(plain.substring(0, slash)) / decimal(plain.substring(slash + 1));
        }
        return plain.endsWith("%") ? decimal(plain.substring(0, plain.length() - 1)) / 100 : decimal(plain);
    }

    private static boolean isPlain(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if ((c < '0' || c > '9') && c != '.' && c != '-') {
                return false;
            }
        }
        return true;
    }

    private static double decimal(String text) {
        String number = text.strip();
        if (!DECIMAL.matcher(number).matches() || AMBIGUOUS.matcher(number).matches()) {
            return Double.NaN;
        }
        return Double.parseDouble(number.replace(',', '.').replace("_", ""));
    }

    /** What to write in place of a text that is no number. */
    static String remedy(String text) {
        return text.contains(",")
                ? "the number with a decimal point and no comma, or several numbers as a list, such as [1, 2]"
                : "a finite number, such as 0.25, 1/4 or 2.5e-1";
    }

    /** The shortest text that reads back as the same number. Unlike {@code Double.toString}, it is that on every JDK. */
    public static String format(double number) {
        String text = NumberOutput.toString(number, true);
        if (text.endsWith(".0")) {
            return text.substring(0, text.length() - 2);
        }
        // YAML 1.1 wants a sign in an exponent.
        return text.replace("E-", "e-").replace("E", "e+");
    }
}
