package org.changediag.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Statistics of a series of numbers. */
public final class Series {
    /** A first autocorrelation counts from this many standard errors, which chance gives once in 4,000 series. */
    private static final double SIGNIFICANT_STANDARD_ERRORS = 3.5;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Series() {}

    /** The values of a column that are not missing. */
    public static double[] present(double[][] rows, int column) {
        return Arrays.stream(rows)
                .mapToDouble(row -> row[column])
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }

    public static double[] map(double[] series, DoubleUnaryOperator function) {
        double[] mapped = new double[series.length];
        Arrays.setAll(mapped, t -> function.applyAsDouble(series[t]));
        return mapped;
    }

    public static double[] joined(List<double[]> series) {
        DoubleBuffer all = DoubleBuffer.allocate(
                series.stream().mapToInt(part -> part.length).sum());
        series.forEach(all::put);
        return all.array();
    }

    /** At most so many values, evenly spaced but for a jitter that keeps them out of step with any cycle. */
    public static double[] thinned(double[] series, int most) {
        if (series.length <= most) {
            return series;
        }
        return IntStream.range(0, most)
                .mapToDouble(i -> series[(int) ((i + scattered(i)) * series.length / most)])
                .toArray();
    }

    /** A sequence that fills the range from 0 to 1 evenly: the fractions of the multiples of the golden ratio. */
    public static double scattered(int index) {
        return ((index * 0x9e3779b97f4a7c15L) >>> 32) * 0x1p-32;
    }

    /** The different values, in order, up to the first that reaches the limit on their number. */
    public static double[] different(double[] series, int most) {
        double[] sorted = new double[most];
        int count = 0;
        for (int t = 0; t < series.length && count < most; t++) {
            int place = -1 - Arrays.binarySearch(sorted, 0, count, series[t] + 0.0);
            if (place >= 0) {
                System.arraycopy(sorted, place, sorted, place + 1, count++ - place);
                sorted[place] = series[t] + 0.0;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** It is 0 for no values. */
    public static double quantile(double[] series, double share) {
        return series.length == 0 ? 0 : Arrays.stream(series).sorted().toArray()[(int) (share * series.length)];
    }

    /** It sums the deviations from the first value, so the mean of equal values is exact. */
    public static double mean(double[] series) {
        double sum = 0;
        for (double value : series) {
            sum += value - series[0];
        }
        return series[0] + sum / series.length;
    }

    /** The mean squared deviation. */
    public static double variance(double[] series) {
        double[] centred = centred(series);
        return dot(centred, centred, 0) / series.length;
    }

    public static double[] squaredDeviations(double[] series) {
        return map(centred(series), value -> value * value);
    }

    public static boolean isComplete(double[] row) {
        return missing(row) == 0;
    }

    public static boolean hasValue(double[] row) {
        return missing(row) < row.length;
    }

    private static int missing(double[] row) {
        int count = 0;
        for (double value : row) {
            count += Double.isNaN(value) ? 1 : 0;
        }
        return count;
    }

    /**
     * The autocorrelation time in rows: the sum of all autocorrelations, cut off by Geyer's initial
     * positive sequence. It is 1 where the first autocorrelation may be chance.
     *
     * @param standardErrors the margin to add
     */
    public static double correlationTime(double[] series, double standardErrors) {
        if (firstAutocorrelation(series) < SIGNIFICANT_STANDARD_ERRORS / Math.sqrt(series.length)) {
            return 1;
        }
        double[] centred = centred(series);
        double total = dot(centred, centred, 0);
        double time = -1;
        int lag = 0;
        for (; lag < series.length / 4; lag += 2) {
            double pair = (dot(centred, centred, lag) + dot(centred, centred, lag + 1)) / total;
            if (pair <= 0) {
                break;
            }
            time += 2 * pair;
        }
        return Math.max(1, time * (1 + standardErrors * Math.sqrt(4.0 * lag / series.length)));
    }

    /** It is 0 where the series varies by rounding alone. */
    public static double firstAutocorrelation(double[] series) {
        double[] centred = centred(series);
        double total = dot(centred, centred, 0);
        return total > 1e-18 * series.length * (1 + Math.pow(mean(series), 2)) ? dot(centred, centred, 1) / total : 0;
    }

    public static double[] centred(double[] series) {
        double mean = mean(series);
        return map(series, value -> value - mean);
    }

    /** The sum of a[t] b[t - lag]. */
    public static double dot(double[] a, double[] b, int lag) {
        double sum = 0;
        for (int t = lag; t < a.length; t++) {
            sum += a[t] * b[t - lag];
        }
        return sum;
    }

    /** Estimates are rounded, far below their error, so that the model file is readable. */
    public static double round(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return value;
        }
        return roundTo(value, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
    }

    /** Rounds a location to the fifth digit of the spread around it. */
    public static double roundWithin(double location, double spread) {
        return roundTo(
                Checks.finite("the location", location),
                4 - (int) Math.floor(Math.log10(Checks.positive("the spread", spread))));
    }

    /** Where the power of ten and the digits are exact as doubles, their quotient is the nearest double. */
    private static double roundTo(double value, int places) {
        if (places >= 0 && places < POWERS.length && Math.abs(value) * POWERS[places] < 1e15) {
            return Math.rint(value * POWERS[places]) / POWERS[places] + 0.0;
        }
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
    }
}
