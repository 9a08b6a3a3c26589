package org.changediag.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes numbers for readers, alike in every locale and on every JDK, so that reports repeat to the byte. */
public final class Numbers {
    private Numbers() {}

    /** As {@link String#format}, with a decimal point in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String format, @Nullable Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** A number to so many significant digits, with an exponent only where it is very large or small. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal number = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return Math.abs(number.scale()) <= 18 ? number.toPlainString() : number.toString();
    }

    /** A number that was typed, as it was typed. */
    public static String exact(double value) {
        return rounded(value, 15);
    }

    /** A count with its noun, such as "1 run" or "1,200 runs". */
    public static String counted(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Whether the text is a number as {@link #rounded} writes it. */
    public static boolean isNumber(String text) {
        return text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    }
}
