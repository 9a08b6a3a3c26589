package org.changediag.plot.internal;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Chooses what to draw where there is too much. */
public final class Selection {
    private Selection() {}

    /** The places of the highest scores from the given place on, in their own order. */
    public static int[] highest(double[] scores, int from, int most) {
        return IntStream.range(from, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -scores[k]))
                .limit(most)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    /** The first and last rows, and the lowest and highest of each span. A span with no finite value keeps one row. */
    public static int[] extremes(double[] values, int span) {
        IntStream.Builder rows = IntStream.builder();
        for (int start = 0; start < values.length; start += span) {
            int low = start;
            int high = start;
            for (int row = start; row < Math.min(start + span, values.length); row++) {
                if (Double.isFinite(values[row])) {
                    low = values[row] < values[low] || !Double.isFinite(values[low]) ? row : low;
                    high = values[row] > values[high] || !Double.isFinite(values[high]) ? row : high;
                }
            }
            rows.add(0).add(low).add(high).add(values.length - 1);
        }
        return rows.build().distinct().sorted().toArray();
    }
}
