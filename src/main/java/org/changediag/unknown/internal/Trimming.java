package org.changediag.unknown.internal;

import java.util.Arrays;
import java.util.List;

/** Keeps missing and wild values out of what is learnt. */
final class Trimming {
    /** So many readings on each side may be wild. */
    private static final int WILD_READINGS = 2;

    private Trimming() {}

    static double[] present(double[] values) {
        double[] present = new double[values.length];
        int count = 0;
        for (double value : values) {
            present[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return Arrays.copyOf(present, count);
    }

    static double[] joined(List<double[]> runs) {
        return runs.size() == 1
                ? runs.get(0)
                : runs.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** The values, with the few most extreme on each side cut back to the next. Missing ones stay missing. */
    static double[] clipped(double[] values) {
        double[] sorted = present(values);
        if (sorted.length <= 2 * WILD_READINGS) {
            return values;
        }
        Arrays.sort(sorted);
        double least = sorted[WILD_READINGS];
        double most = sorted[sorted.length - 1 - WILD_READINGS];
        return Arrays.stream(values)
                .map(value -> Math.max(least, Math.min(value, most)))
                .toArray();
    }
}
