package org.changediag.risk;

import java.util.Locale;

/** A mean over simulated paths, with its standard error. */
public record Estimate(double mean, double standardError) {
    /** A figure that the allowed work could only bound from below. Its standard error is infinite. */
    public static Estimate atLeast(double bound) {
        return new Estimate(bound, Double.POSITIVE_INFINITY);
    }

    /** Whether the true figure is only known to be {@link #atLeast} the mean. */
    public boolean onlyBounded() {
        return standardError == Double.POSITIVE_INFINITY;
    }

    /** The mean to as many decimals as two digits of the standard error need, such as {@code 7.8962 +- 0.0012}. */
    @Override
    public String toString() {
        if (onlyBounded()) {
            return String.format(Locale.ROOT, "at least %.3g", mean);
        } else if (!(standardError > 1e-9 * Math.abs(mean))) {
            return String.format(Locale.ROOT, "%.6g +- 0", mean);
        }
        int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(standardError)));
        String number = decimals > 9 ? "%.3e" : "%." + decimals + "f";
        return String.format(Locale.ROOT, number + " +- " + number, mean, standardError);
    }
}
