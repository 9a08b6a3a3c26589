package org.changediag.estimation.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;

/** The usual level and spread of each column in normal running, by which readings are standardised. */
public record Scales(double[] centres, double[] spreads) implements Serializable {
    /** Standardised readings are cut to this size, so that no square of them overflows a float. */
    private static final double WILDEST = 1e15;

    /** A reading this many robust deviations from its stretch's median counts as no further, so a spike adds little. */
    private static final double SPIKE = 6;

    private static final int MOST_VALUES = 2000;

    public Scales {
        if (centres.length != spreads.length || !Arrays.stream(spreads).allMatch(spread -> spread > 0)) {
            throw new InvalidInputException("the scales do not fit together: fit the model again");
        }
    }

    /** The medians over the normal stretches of their levels and spreads. A column that is still there takes all rows. */
    public static Scales of(List<double[][]> normal, List<double[][]> all) {
        int width = all.get(0)[0].length;
        double[] centres = new double[width];
        double[] spreads = new double[width];
        for (int column = 0; column < width; column++) {
            List<double[]> stretches = values(normal, column);
            centres[column] = median(stretches.stream().mapToDouble(sorted -> sorted[sorted.length / 2]));
            spreads[column] = usualSpread(stretches);
            if (spreads[column] == 0) {
                spreads[column] = usualSpread(values(all, column));
            }
            spreads[column] = spreads[column] > 0 ? spreads[column] : Math.max(1, Math.abs(centres[column])) * 1e-3;
        }
        return new Scales(centres, spreads);
    }

    private static List<double[]> values(List<double[][]> stretches, int column) {
        return stretches.stream()
                .map(rows -> {
                    double[] present = Arrays.stream(rows)
                            .mapToDouble(row -> row[column])
                            .filter(Double::isFinite)
                            .toArray();
                    int count = Math.min(present.length, MOST_VALUES);
                    return IntStream.range(0, count)
                            .mapToDouble(k -> present[(int) ((long) k * present.length / count)])
                            .sorted()
                            .toArray();
                })
                .filter(sorted -> sorted.length > 0)
                .toList();
    }

    private static double usualSpread(List<double[]> stretches) {
        return median(stretches.stream().mapToDouble(Scales::spread).filter(spread -> spread > 0));
    }

    private static double spread(double[] sorted) {
        double centre = sorted[sorted.length / 2];
        double robust = (sorted[(int) (0.95 * sorted.length)] - sorted[(int) (0.05 * sorted.length)]) / 3.3;
        double most = robust > 0 ? SPIKE * robust : Double.MAX_VALUE;
        return Math.sqrt(Arrays.stream(sorted)
                .map(value -> Math.pow(Math.min(most, Math.abs(value - centre)), 2))
                .average()
                .orElse(0));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    public int width() {
        return centres.length;
    }

    /** A missing value stays NaN. */
    public double standardised(int column, double value) {
        return Math.max(-WILDEST, Math.min((value - centres[column]) / spreads[column], WILDEST));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Scales that
                && Arrays.equals(centres, that.centres)
                && Arrays.equals(spreads, that.spreads);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(centres);
    }
}
