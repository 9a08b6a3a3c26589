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

    /** The share of a regime's values that must keep a residual. */
    private static final double KEPT = 0.6;

    private final double[] centre;

    /** Each column's coefficients, from lag 1; none where its past says nothing. */
    private final double[][] coefficients;

    Autoregression(List<List<double[][]>> regimes, List<Readings> columns) {
        int width = columns.size();
        centre = new double[width];
        coefficients = new double[width][0];
        double[][] normal = residuals(regimes.get(0), Correction.none());
        for (int k = 0; k < width; k++) {
            int lags = columns.get(k).holdsWords() ? 0 : affordableLags(regimes, k);
            if (lags > 0) {
                double[] values = Series.present(normal, k);
                Fence fence = Fence.around(values, columns.get(k).step());
                double[] ordinary = fence.within(values);
                double spread = Math.sqrt(Series.variance(ordinary));
                if (spread > 0) {
                    centre[k] = Series.roundWithin(Series.mean(ordinary), spread);
                    coefficients[k] = fit(regimes.get(0), k, lags, fence);
                }
            }
        }
    }

    /** The most lags with which every regime keeps most of a column's values, as a residual needs an unbroken past. */
    private static int affordableLags(List<List<double[][]>> regimes, int column) {
        int lags = MOST_LAGS;
        for (int i = 0; i < regimes.size(); i++) {
            int[] kept = keptByLags(regimes.get(i), column);
            double needed = Samples.isLacking(kept[0]) ? 0 : Math.max(LawFitter.FEWEST_ROWS, KEPT * kept[0]);
            while (lags > 0 && (kept[lags] < needed || (i == 0 && kept[lags] < ROWS_A_LAG * lags))) {
                lags--;
            }
        }
        return lags;
    }

    /** For each number of lags, how many values follow so many others without a gap. */
    private static int[] keptByLags(List<double[][]> runs, int column) {
        int[] kept = new int[MOST_LAGS + 1];
        for (double[][] run : runs) {
            int unbroken = 0;
            for (double[] row : run) {
                unbroken = Double.isNaN(row[column]) ? 0 : Math.min(unbroken + 1, kept.length);
                for (int lags = 0; lags < unbroken; lags++) {
                    kept[lags]++;
                }
            }
        }
        return kept;
    }

    /**
     * One Cholesky factor of the products of (lag 1, lag 2, ..., the value) solves every order at once: its last row
     * holds what each further lag explains.
     */
    private double[] fit(List<double[][]> runs, int column, int lags, Fence fence) {
        DMatrixRMaj products = new DMatrixRMaj(lags + 1, lags + 1);
        double[] terms = new double[lags + 1];
        int count = 0;
        for (double[][] run : runs) {
            for (int t = 0, unbroken = 0; t < run.length; t++) {
                unbroken = Double.isNaN(run[t][column]) || fence.excludes(run[t][column]) ? 0 : unbroken + 1;
                if (unbroken > lags) {
                    count++;
                    for (int i = 0; i <= lags; i++) {
                        terms[i] = run[i == lags ? t : t - 1 - i][column] - centre[column];
                        for (int j = 0; j <= i; j++) {
                            products.data[j * terms.length + i] =
                                    products.data[i * terms.length + j] += terms[i] * terms[j];
                        }
                    }
                }
            }
        }
        // The penalty grows with the columns, so that chance finds no dependence among many.
        double penalty = Math.log(count) + 2 * Math.log(centre.length);
        double unexplained = products.get(lags, lags);
        IntStream.rangeClosed(0, lags).forEach(j -> products.add(j, j, 1e-9 * products.get(lags, lags)));
        var cholesky = DecompositionFactory_DDRM.chol(lags + 1, true);
        if (!cholesky.decompose(products)) {
            return new double[0];
        }
        DMatrixRMaj lower = cholesky.getT(null);
        int order = 0;
        double least = count * Math.log(unexplained);
        for (int lag = 1; lag <= lags; lag++) {
            unexplained -= Math.pow(lower.get(lags, lag - 1), 2);
            double criterion = count * Math.log(unexplained) + lag * penalty;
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

    /** The residuals of a regime's recordings, as a monitor would see them, in the rows that have any. */
    static double[][] residuals(List<double[][]> runs, Correction correction) {
        return rows(runs, correction, true);
    }

    /** The same rows with the recorded values, each missing where its residual is. */
    static double[][] readingsWithResiduals(List<double[][]> runs, Correction correction) {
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
                if (Series.hasValue(residuals)) {
                    rows.add(corrected ? residuals : masked(row, residuals));
                }
            }
        }
        return rows.toArray(double[][]::new);
    }

    private static double[] masked(double[] row, double[] residuals) {
        return Series.isComplete(residuals)
                ? row
                : IntStream.range(0, row.length)
                        .mapToDouble(k -> Double.isNaN(residuals[k]) ? Double.NaN : row[k])
                        .toArray();
    }
}
