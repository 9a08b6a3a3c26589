package org.changediag.estimation.internal.laws;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.changediag.internal.Series;

/** The range of a series' ordinary values. Those outside it are spikes: few, isolated, and far from all the rest. */
record OutlierBounds(double low, double high) {
    static final OutlierBounds NONE = new OutlierBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final double MOST_SPIKES = 0.08;

    /** A cause may have this many spikes, beyond three times the rate of normal running, before they are its symptom. */
    private static final int STRAY_SPIKES = 5;

    /** A Gaussian's standard deviation over its distance from the median that four values in five keep within. */
    private static final double SD_A_QUANTILE = 1 / 1.2816;

    /** Within this many standard deviations lie the values that decide whether a column is Gaussian. */
    private static final double BULK = 3.5;

    /**
     * The bounds stand 1.5 standard deviations beyond the reach of as many Gaussian values, read in these steps, and
     * further out by the error of that deviation.
     */
    static OutlierBounds around(double[] series, double step) {
        return at((1.5 + Math.sqrt(2 * Math.log(series.length))) * (1 + 2 / Math.sqrt(series.length)), series, step);
    }

    /** Tighter bounds, which also exclude spikes that are too low to be sure of. */
    static OutlierBounds aroundBulk(double[] series, double step) {
        return at(BULK, series, step);
    }

    private static OutlierBounds at(double deviations, double[] series, double step) {
        if (series.length < 1 / MOST_SPIKES) {
            return NONE;
        }
        double[] some = Series.thinned(series, 1000);
        double median = Series.quantile(some, 0.5);
        double sd = SD_A_QUANTILE * Series.quantile(Series.map(some, x -> Math.abs(x - median)), 0.8);
        double reach = Math.max(sd, step / 2) * deviations;
        OutlierBounds bounds = new OutlierBounds(median - reach, median + reach);
        int outside = 0;
        int repeated = 0;
        for (int t = 0; t < series.length; t++) {
            if (bounds.excludes(series[t])) {
                outside++;
                repeated += t > 0 && bounds.excludes(series[t - 1]) ? 1 : 0;
            }
        }
        return outside > 0 && outside <= MOST_SPIKES * series.length && repeated <= 0.8 * outside ? bounds : NONE;
    }

    /** The bounds of each regime, normal running first. A cause whose symptom is its spikes keeps them. */
    static List<OutlierBounds> byRegime(List<double[]> regimes, Function<double[], OutlierBounds> bounding) {
        List<OutlierBounds> outlierBounds = regimes.stream().map(bounding).toList();
        double rate = (double) outlierBounds.get(0).spikes(regimes.get(0)) / regimes.get(0).length;
        return IntStream.range(0, outlierBounds.size())
                .mapToObj(i ->
                        outlierBounds.get(i).spikes(regimes.get(i)) <= STRAY_SPIKES + 3 * rate * regimes.get(i).length
                                ? outlierBounds.get(i)
                                : NONE)
                .toList();
    }

    boolean excludes(double value) {
        return value < low || value > high;
    }

    /** The values that are no spikes, or all where none would be left. */
    double[] within(double[] series) {
        double[] kept = equals(NONE)
                ? series
                : Arrays.stream(series).filter(value -> !excludes(value)).toArray();
        return kept.length == 0 ? series : kept;
    }

    int spikes(double[] series) {
        return series.length - within(series).length;
    }
}
