package org.changediag.estimation;

import java.util.Arrays;

/** The range of a series' ordinary values. Those outside it are spikes: few, isolated, and far from all the rest. */
record Fence(double low, double high) {
    static final Fence NONE = new Fence(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final double MOST_SPIKES = 0.08;

    /** A Gaussian's standard deviation over its distance from the median that four values in five keep within. */
    private static final double SD_A_QUANTILE = 1 / 1.2816;

    /** The fence stands 1.5 standard deviations beyond the reach of as many Gaussian values, read in these steps. */
    static Fence around(double[] series, double step) {
        if (series.length < 1 / MOST_SPIKES) {
            return NONE;
        }
        double[] some = Series.thinned(series, 1000);
        double median = Series.quantile(some, 0.5);
        double sd = SD_A_QUANTILE * Series.quantile(Series.map(some, x -> Math.abs(x - median)), 0.8);
        double reach = Math.max(sd, step / 2) * (1.5 + Math.sqrt(2 * Math.log(series.length)));
        Fence fence = new Fence(median - reach, median + reach);
        int outside = 0;
        int repeated = 0;
        for (int t = 0; t < series.length; t++) {
            if (fence.excludes(series[t])) {
                outside++;
                repeated += t > 0 && fence.excludes(series[t - 1]) ? 1 : 0;
            }
        }
        return outside > 0 && outside <= MOST_SPIKES * series.length && repeated <= 0.8 * outside ? fence : NONE;
    }

    boolean excludes(double value) {
        return value < low || value > high;
    }

    /** The values that are no spikes, or all where none would be left. */
    double[] within(double[] series) {
        double[] kept = new double[series.length];
        int count = 0;
        for (double value : series) {
            if (!excludes(value)) {
                kept[count++] = value;
            }
        }
        return count == 0 || count == series.length ? series : Arrays.copyOf(kept, count);
    }

    int spikes(double[] series) {
        return series.length - within(series).length;
    }
}
