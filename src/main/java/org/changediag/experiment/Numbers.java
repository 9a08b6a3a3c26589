package org.changediag.experiment;

import java.math.BigDecimal;
import java.math.MathContext;

/** Spells finite numbers alike in every locale and on every JDK, so that a study's files repeat to the byte. */
final class Numbers {
    private Numbers() {}

    static boolean isNumber(String text) {
        return text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    }

    /** A number that was typed, as it was typed. */
    static String exact(double value) {
        return rounded(value, 15);
    }

    static String rounded(double value, int digits) {
        BigDecimal number = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(number.scale()) <= 18 ? number.toPlainString() : number.toString();
    }
}
