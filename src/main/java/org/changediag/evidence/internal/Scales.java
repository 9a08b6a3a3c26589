package org.changediag.evidence.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;
import org.changediag.internal.Series;

/** The usual level and spread of each column in normal running, by which readings are standardised. */
public record Scales(double[] centres, double[] spreads) implements Serializable {
    /** Standardised readings are cut to this size, so that no square of them overflows a float. */
    private static final double LARGEST_VALUE = 1e15;

    /** A reading this many robust deviations from its stretch's median counts as no further, so a spike adds little. */
    private static final double SPIKE = 6;

    private static final int MOST_VALUES = 2000;

    public Scales {
        if (centres.length != spreads.length || !Arrays.stream(spreads).allMatch(spread -> spread > 0)) {
            throw new InvalidInputException("the scales do not fit together: fit the model again");
        }
    }

    /** The medians over the normal stretches of their levels and spreads. A column that is constant there takes all rows. */
    public static Scales of(List<double[][]> normal, List<double[][]> all) {
        double[] centres = new double[all.get(0)[0].length];
        double[] spreads = new double[centres.length];
        for (int column = 0; column < centres.length; column++) {
            centres[column] = Series.quantile(
                    values(normal, column)
                            .mapToDouble(own -> Series.quantile(own, 0.5))
                            .toArray(),
                    0.5);
            spreads[column] = usualSpread(normal, column);
            spreads[column] = spreads[column] > 0 ? spreads[column] : usualSpread(all, column);
            spreads[column] = spreads[column] > 0 ? spreads[column] : Math.max(1, Math.abs(centres[column])) * 1e-3;
        }
        return new Scales(centres, spreads);
    }

    private static Stream<double[]> values(List<double[][]> stretches, int column) {
        return stretches.stream()
                .map(rows -> Series.present(rows, column))
                .filter(own -> own.length > 0)
                .map(own -> IntStream.range(0, Math.min(own.length, MOST_VALUES))
                        .mapToDouble(k -> own[(int) ((long) k * own.length / Math.min(own.length, MOST_VALUES))])
                        .toArray());
    }

    private static double usualSpread(List<double[][]> stretches, int column) {
        return Series.quantile(
                values(stretches, column)
                        .mapToDouble(Scales::spread)
                        .filter(spread -> spread > 0)
                        .toArray(),
                0.5);
    }

    private static double spread(double[] values) {
        double centre = Series.quantile(values, 0.5);
        double robust = (Series.quantile(values, 0.95) - Series.quantile(values, 0.05)) / 3.3;
        double most = robust > 0 ? SPIKE * robust : Double.MAX_VALUE;
        return Math.sqrt(Series.mean(Series.map(
                values, value -> Math.pow(Math.min(most, Math.abs(value - centre)), 2))));
    }

    public int width() {
        return centres.length;
    }

    /** A missing value stays NaN. */
    public double standardised(int column, double value) {
        return Math.max(-LARGEST_VALUE, Math.min((value - centres[column]) / spreads[column], LARGEST_VALUE));
    }

    @Override
    public boolean equals(Object other) {
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
