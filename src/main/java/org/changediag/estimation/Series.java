package org.changediag.estimation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.changediag.internal.Checks;
import org.changediag.law.Law;

/** Statistics of a series of numbers. */
final class Series {
    /** A first autocorrelation counts from this many standard errors, which chance gives once in 4,000 series. */
    private static final double SIGNIFICANT = 3.5;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Series() {}

    /** The values of a column that are not missing. */
    static double[] present(double[][] rows, int column) {
        double[] values = new double[rows.length];
        int count = 0;
        for (double[] row : rows) {
            if (!Double.isNaN(row[column])) {
                values[count++] = row[column];
            }
        }
        return count == values.length ? values : Arrays.copyOf(values, count);
    }

    static double[] map(double[] series, DoubleUnaryOperator function) {
        double[] mapped = new double[series.length];
        for (int t = 0; t < series.length; t++) {
            mapped[t] = function.applyAsDouble(series[t]);
        }
        return mapped;
    }

    static double[] joined(List<double[]> series) {
        DoubleBuffer all = DoubleBuffer.allocate(
                series.stream().mapToInt(part -> part.length).sum());
        series.forEach(all::put);
        return all.array();
    }

    /** At most so many values, evenly spaced but for a jitter that keeps them out of step with any cycle. */
    static double[] thinned(double[] series, int most) {
        if (series.length <= most) {
            return series;
        }
        double[] some = new double[most];
        for (int i = 0; i < most; i++) {
            some[i] = series[(int) ((i + scattered(i)) * series.length / most)];
        }
        return some;
    }

    /** A sequence that fills the range from 0 to 1 evenly: the fractions of the multiples of the golden ratio. */
    static double scattered(int index) {
        return (index * 0x9e3779b97f4a7c15L >>> 32) * 0x1p-32;
    }

    /** The different values, in order, up to the first that reaches the limit on their number. */
    static double[] different(double[] series, int most) {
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

    static double quantile(double[] series, double share) {
        double[] sorted = series.clone();
        Arrays.sort(sorted);
        return sorted[(int) (share * sorted.length)];
    }

    /** It sums the deviations from the first value, so the mean of equal values is exact. */
    static double mean(double[] series) {
        double sum = 0;
        for (double value : series) {
            sum += value - series[0];
        }
        return series[0] + sum / series.length;
    }

    /** The mean squared deviation. */
    static double variance(double[] series) {
        double[] centred = centred(series);
        return lagged(centred, 0) / series.length;
    }

    static double[] squaredDeviations(double[] series) {
        return map(centred(series), value -> value * value);
    }

    /** The log density of the values of a row that are not missing. */
    static double logDensity(Law law, double[] row) {
        return isComplete(row) ? law.logDensity(row) : law.logMarginalDensity(row);
    }

    static boolean isComplete(double[] row) {
        for (double value : row) {
            if (Double.isNaN(value)) {
                return false;
            }
        }
        return true;
    }

    static boolean hasValue(double[] row) {
        for (double value : row) {
            if (!Double.isNaN(value)) {
                return true;
            }
        }
        return false;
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
        double[] centred = new double[series.length];
        for (int t = 0; t < series.length; t++) {
            centred[t] = series[t] - mean;
        }
        return centred;
    }

    private static double lagged(double[] centred, int lag) {
        return dot(centred, centred, lag);
    }

    /** The sum of a[t] b[t - lag]. */
    static double dot(double[] a, double[] b, int lag) {
        double sum = 0;
        for (int t = lag; t < a.length; t++) {
            sum += a[t] * b[t - lag];
        }
        return sum;
    }

    /** Estimates are rounded, far below their error, so that the model file is readable. */
    static double round(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return value;
        }
        return roundTo(value, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
    }

    /** Rounds a location to the fifth digit of the spread around it. */
    static double roundWithin(double location, double spread) {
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
