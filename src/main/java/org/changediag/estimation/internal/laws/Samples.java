package org.changediag.estimation.internal.laws;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.changediag.internal.Series;

/**
 * The rows of each regime, with NaN for a missing value, and the values of each column in them.
 *
 * <p>A column that a regime lacks takes the values of normal running, so that it says nothing about that regime. One
 * that normal running lacks has the same values in all regimes, and says nothing at all.
 */
final class Samples {
    private final List<double[][]> rows;

    /** By column and regime. */
    private final double[][][] values;

    <T> Samples(List<T> regimes, Function<T, double[][]> rowsOf, int width) {
        rows = regimes.stream().map(rowsOf).toList();
        values = new double[width][][];
        Arrays.setAll(
                values,
                k -> filled(rows.stream().map(own -> Series.present(own, k)).toArray(double[][]::new)));
    }

    private static double[][] filled(double[][] regimes) {
        if (isLacking(regimes[0].length)) {
            double[] all = Series.joined(Arrays.asList(regimes));
            Arrays.fill(regimes, all.length > 0 ? all : new double[1]);
        }
        Arrays.setAll(regimes, i -> isLacking(regimes[i].length) ? regimes[0] : regimes[i]);
        return regimes;
    }

    static boolean isLacking(int values) {
        return values < LawFitter.FEWEST_ROWS - 1;
    }

    int regimes() {
        return rows.size();
    }

    double[][] rows(int regime) {
        return rows.get(regime);
    }

    int rowCount() {
        return rows.stream().mapToInt(own -> own.length).sum();
    }

    /** The values of a column in each regime, in order of time. */
    List<double[]> column(int column) {
        return Arrays.asList(values[column]);
    }

    Samples with(UnaryOperator<double[][]> change) {
        return new Samples(rows, change, values.length);
    }
}
