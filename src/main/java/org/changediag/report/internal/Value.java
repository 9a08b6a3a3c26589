package org.changediag.report.internal;

import java.util.function.Supplier;
import org.changediag.internal.Numbers;
import org.changediag.risk.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * One figure or name in a report.
 *
 * @param key its name in JSON and CSV, or empty where it is for readers alone
 * @param words its label or column heading, or empty where it has no line or column of its own
 * @param data plain data, a {@link Report}, a {@link Table}, or an {@link Estimate}, whose standard error gets the key
 *     with {@code _se} added
 * @param text what readers see
 */
public record Value(String key, String words, @Nullable Object data, Supplier<String> text) {
    public static final Estimate NO_ESTIMATE = new Estimate(Double.NaN, Double.NaN);

    public static Value of(String key, String words, @Nullable Object data) {
        Value value = new Value(key, words, data, () -> "");
        if (data instanceof Double) {
            return value.digits(6);
        }
        return value.format(data instanceof Integer || data instanceof Long ? "%,d" : "%s");
    }

    /** A value that stands in a sentence, or is for programs alone. */
    public static Value of(String key, @Nullable Object data) {
        return of(key, "", data);
    }

    /** A count that is shown with its noun. */
    public static Value counted(String key, long count, String noun) {
        return of(key, count).shownAs(Numbers.counted(count, noun));
    }

    /** Shown by a pattern of {@link String#format}. */
    public Value format(String pattern) {
        return unlessMissing(() -> Numbers.format(pattern, data));
    }

    /** Shown to so many significant digits, with no standard error. */
    public Value digits(int digits) {
        return unlessMissing(() -> Numbers.rounded(number(), digits));
    }

    /** A share, shown as a percentage by a pattern of {@link String#format}. */
    public Value percent(String pattern) {
        return unlessMissing(() -> Numbers.format(pattern, 100 * number()));
    }

    /** Shown as this text, even where the data are missing. */
    public Value shownAs(String shown) {
        return new Value(key, words, data, () -> shown);
    }

    private Value unlessMissing(Supplier<String> shown) {
        return new Value(key, words, data, () -> isMissing() ? "-" : shown.get());
    }

    boolean isMissing() {
        return data == null || (isNumber() && !Double.isFinite(number()));
    }

    boolean isNumber() {
        return data instanceof Number || data instanceof Estimate;
    }

    private double number() {
        if (data instanceof Estimate estimate) {
            return estimate.mean();
        }
        return data instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    @Override
    public String toString() {
        return text.get();
    }
}
