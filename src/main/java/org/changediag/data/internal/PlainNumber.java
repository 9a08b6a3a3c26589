package org.changediag.data.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.stream.DoubleStream;

/** Quickly parses a number as programs write it: a sign, digits, a decimal mark and an exponent, at most. */
public final class PlainNumber {
    /** Stands for the decimal mark while it is unknown. No text holds it. */
    static final char NO_MARK = 0;

    /** So many digits, and their power of ten, are exact as doubles, so that one division rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    private PlainNumber() {}

    /** Reads with a decimal comma where the text holds one, and else with a point. */
    static double parse(String cell) {
        return parse(cell, cell.indexOf(',') < 0 ? '.' : ',');
    }

    /** The nearest double, or NaN for any other text. */
    public static double parse(String cell, char mark) {
        int start = afterSign(cell, 0);
        int markAt = -1;
        long whole = 0;
        int at = start;
        for (; at < cell.length(); at++) {
            char c = cell.charAt(at);
            if (c >= '0' && c <= '9') {
                whole = 10 * whole + (c - '0');
            } else if (c == mark && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        int digits = at - start - (markAt < 0 ? 0 : 1);
        if (digits == 0 || (at < cell.length() && !isExponent(cell, at))) {
            return Double.NaN;
        } else if (digits > EXACT_DIGITS || at < cell.length()) {
            return NumberInput.parseDouble(cell.replace(',', '.'), true);
        }
        return (cell.charAt(0) == '-' ? -whole : whole) / POWERS[markAt < 0 ? 0 : at - 1 - markAt];
    }

    private static boolean isExponent(String cell, int from) {
        int start = afterSign(cell, from + 1);
        int at = start;
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return (cell.charAt(from) == 'e' || cell.charAt(from) == 'E') && at > start && at == cell.length();
    }

    private static int afterSign(String cell, int at) {
        return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
    }
}
