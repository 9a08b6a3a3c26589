package org.changediag.estimation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Statistics of a series of numbers. */
final class Series {
    /** A first autocorrelation counts from this many standard errors, which chance gives once in 4,000 series. */
    private static final double SIGNIFICANT = 3.5;

    private Series() {}

    static double[] of(double[][] rows, ToDoubleFunction<double[]> value) {
        return Arrays.stream(rows).mapToDouble(value).toArray();
    }

    static double mean(double[] series) {
        return Arrays.stream(series).sum() / series.length;
    }

    /** The mean squared deviation. */
    static double variance(double[] series) {
        return mean(squaredDeviations(series));
    }

    static double[] squaredDeviations(double[] series) {
        return Arrays.stream(centred(series)).map(value -> value * value).toArray();
    }

    /**
     * How many rows say as much as one independent row: the sum of all autocorrelations, cut off by Geyer's initial
     * positive sequence. It is 1 where the first autocorrelation may be chance.
     *
     * @param standardErrors the margin to add
     */
    static double correlationTime(double[] series, double standardErrors) {
        if (firstAutocorrelation(series) < SIGNIFICANT / Math.sqrt(series.length)) {
            return 1;
        }
        double[] centred = centred(series);
        double total = lagged(centred, 0);
        double time = -1;
        int lag = 0;
        for (; lag < series.length / 4; lag += 2) {
            double pair = (lagged(centred, lag) + lagged(centred, lag + 1)) / total;
            if (pair <= 0) {
                break;
            }
            time += 2 * pair;
        }
        return Math.max(1, time * (1 + standardErrors * Math.sqrt(4.0 * lag / series.length)));
    }

    /** It is 0 where the series varies by rounding alone. */
    static double firstAutocorrelation(double[] series) {
        double[] centred = centred(series);
        double total = lagged(centred, 0);
        return total > 1e-18 * series.length * (1 + Math.pow(mean(series), 2)) ? lagged(centred, 1) / total : 0;
    }

    private static double[] centred(double[] series) {
        double mean = mean(series);
        return Arrays.stream(series).map(value -> value - mean).toArray();
    }

    private static double lagged(double[] centred, int lag) {
        double sum = 0;
        for (int t = lag; t < centred.length; t++) {
            sum += centred[t] * centred[t - lag];
        }
        return sum;
    }

    /** Estimates are rounded, far below their error, so that the model file is readable. */
    static double round(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** Rounds a location to the fifth digit of the spread around it. */
    static double roundWithin(double location, double spread) {
        int places = 4 - (int) Math.floor(Math.log10(spread));
        return new BigDecimal(location).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
    }
}
