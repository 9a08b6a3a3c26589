package org.changediag.risk;

import java.util.Locale;

/** A mean over simulated paths, with its standard error. */
public record Estimate(double mean, double standardError) {
    /** The mean to as many decimals as two digits of the standard error need, such as {@code 7.8962 +- 0.0012}. */
    @Override
    public String toString() {
        if (!(standardError > 1e-9 * Math.abs(mean))) {
            return String.format(Locale.ROOT, "%.6g +- 0", mean);
        }
        int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(standardError)));
        String number = decimals > 9 ? "%.3e" : "%." + decimals + "f";
        return String.format(Locale.ROOT, number + " +- " + number, mean, standardError);
    }
}
