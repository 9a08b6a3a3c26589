package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changediag.model.Correction;
import org.changediag.model.internal.Corrector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Fits each column's dependence on its own past, by least squares on normal running, with the order chosen by BIC. */
final class Autoregression {
    private static final int MOST_LAGS = 4;
    private static final int ROWS_A_LAG = 20;

    private final double[] centre;

    /** Each column's coefficients, from lag 1; none where its past says nothing. */
    private final double[][] coefficients;

    Autoregression(List<List<double[][]>> regimes, int width) {
        int lags = affordableLags(regimes);
        List<double[][]> windows = windows(regimes.get(0), lags);
        centre = new double[width];
        coefficients = new double[width][0];
        for (int k = 0; k < width && lags > 0; k++) {
            int column = k;
            double[] values =
                    windows.stream().mapToDouble(window -> window[lags][column]).toArray();
            double spread = Math.sqrt(Series.variance(values));
            if (spread > 0) {
                centre[k] = Series.roundWithin(Series.mean(values), spread);
                // The penalty grows with the columns, so that chance finds no dependence among many.
                coefficients[k] = fit(windows, k, Math.log(windows.size()) + 2 * Math.log(width));
            }
        }
    }

    /** The most lags with which every regime keeps at least half of its complete rows. */
    private static int affordableLags(List<List<double[][]>> regimes) {
        for (int lags = MOST_LAGS; lags > 0; lags--) {
            int length = lags;
            if (windows(regimes.get(0), lags).size() >= ROWS_A_LAG * lags
                    && regimes.stream()
                            .allMatch(runs -> 2 * windows(runs, length).size()
                                    >= Math.max(
                                            2 * LawFitter.FEWEST_ROWS,
                                            windows(runs, 0).size()))) {
                return lags;
            }
        }
        return 0;
    }

    /** Every stretch of lags + 1 complete rows. */
    private static List<double[][]> windows(List<double[][]> runs, int lags) {
        List<double[][]> windows = new ArrayList<>();
        for (double[][] run : runs) {
            for (int t = 0, complete = 0; t < run.length; t++) {
                complete = isComplete(run[t]) ? complete + 1 : 0;
                if (complete > lags) {
                    windows.add(Arrays.copyOfRange(run, t - lags, t + 1));
                }
            }
        }
        return windows;
    }

    private static boolean isComplete(double[] row) {
        return Arrays.stream(row).noneMatch(Double::isNaN);
    }

    /**
     * One Cholesky factor of the products of (lag 1, lag 2, ..., the value) solves every order at once: its last row
     * holds what each further lag explains.
     */
    private double[] fit(List<double[][]> windows, int column, double penalty) {
        int lags = windows.get(0).length - 1;
        DMatrixRMaj products = new DMatrixRMaj(lags + 1, lags + 1);
        double[] terms = new double[lags + 1];
        for (double[][] window : windows) {
            Arrays.setAll(terms, j -> window[j == lags ? lags : lags - 1 - j][column] - centre[column]);
            for (int i = 0; i < products.data.length; i++) {
                products.data[i] += terms[i / terms.length] * terms[i % terms.length];
            }
        }
        double unexplained = products.get(lags, lags);
        IntStream.rangeClosed(0, lags).forEach(j -> products.add(j, j, 1e-9 * products.get(lags, lags)));
        var cholesky = DecompositionFactory_DDRM.chol(lags + 1, true);
        if (!cholesky.decompose(products)) {
            return new double[0];
        }
        DMatrixRMaj lower = cholesky.getT(null);
        int order = 0;
        double least = windows.size() * Math.log(unexplained);
        for (int lag = 1; lag <= lags; lag++) {
            unexplained -= Math.pow(lower.get(lags, lag - 1), 2);
            double criterion = windows.size() * Math.log(unexplained) + lag * penalty;
            if (criterion < least) {
                order = lag;
                least = criterion;
            }
        }
        return backSubstitute(lower, order);
    }

    private static double[] backSubstitute(DMatrixRMaj lower, int order) {
        double[] solution = new double[order];
        for (int i = order - 1; i >= 0; i--) {
            double rest = lower.get(lower.numRows - 1, i);
            for (int j = i + 1; j < order; j++) {
                rest -= lower.get(j, i) * solution[j];
            }
            solution[i] = Series.round(rest / lower.get(i, i), 4);
        }
        return solution;
    }

    /** The correction for these columns alone. */
    Correction on(IntPredicate wanted) {
        int[] orders = IntStream.range(0, centre.length)
                .map(k -> wanted.test(k) ? coefficients[k].length : 0)
                .toArray();
        double[][] rows = new double[Arrays.stream(orders).max().orElse(0)][centre.length];
        for (int k = 0; k < orders.length; k++) {
            for (int lag = 0; lag < orders[k]; lag++) {
                rows[lag][k] = coefficients[k][lag];
            }
        }
        return rows.length == 0 ? Correction.none() : Correction.none().withAutoregression(centre, rows);
    }

    /** The complete residuals of a regime's recordings, as a monitor would see them. */
    static double[][] residuals(List<double[][]> runs, Correction correction) {
        return rows(runs, correction, true);
    }

    /** The recorded rows that have complete residuals. */
    static double[][] rowsWithResiduals(List<double[][]> runs, Correction correction) {
        return rows(runs, correction, false);
    }

    private static double[][] rows(List<double[][]> runs, Correction correction, boolean corrected) {
        Corrector corrector = new Corrector(correction);
        List<double[]> rows = new ArrayList<>();
        for (double[][] run : runs) {
            double[] past = corrector.newPast();
            for (double[] row : run) {
                double[] residuals = corrector.residuals(row, past);
                corrector.remember(row, past);
                if (isComplete(residuals)) {
                    rows.add(corrected ? residuals : row);
                }
            }
        }
        return rows.toArray(double[][]::new);
    }
}
