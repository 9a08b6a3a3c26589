package org.changediag.unknown.internal;

import java.util.Arrays;

/** Keeps missing and wild values out of what is learnt. */
final class Trimming {
    /** So many readings on each side may be wild. */
    private static final int WILD_READINGS = 2;

    private Trimming() {}

    static double[] present(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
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
