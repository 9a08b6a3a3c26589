package org.changediag.estimation.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changediag.estimation.internal.Autoregression;
import org.changediag.internal.Series;
import org.changediag.model.Correction;
import org.changediag.model.internal.Corrector;

/** Fits each column's dependence on its own past, by least squares on normal running, with the order chosen by BIC. */
final class ColumnDependence {
    private static final int MOST_LAGS = 4;
    private static final int ROWS_A_LAG = 20;

    /** The share of a regime's values that must keep a residual. */
    private static final double LEAST_SHARE_KEPT = 0.6;

    private final double[] centre;

    /** Each column's coefficients, from lag 1; none where its past says nothing. */
    private final double[][] coefficients;

    ColumnDependence(List<List<double[][]>> regimes, List<ColumnSummary> columns) {
        int width = columns.size();
        centre = new double[width];
        coefficients = new double[width][0];
        double[][] normal = residuals(regimes.get(0), Correction.none());
        for (int k = 0; k < width; k++) {
            int lags = columns.get(k).holdsWords() ? 0 : affordableLags(regimes, k);
            if (lags > 0) {
                double[] values = Series.present(normal, k);
                OutlierBounds bounds =
                        OutlierBounds.around(values, columns.get(k).step());
                double[] ordinary = bounds.within(values);
                double spread = Math.sqrt(Series.variance(ordinary));
                if (spread > 0) {
                    centre[k] = Series.roundWithin(Series.mean(ordinary), spread);
                    coefficients[k] = fit(regimes.get(0), k, lags, bounds);
                }
            }
        }
    }

    /** The most lags with which every regime keeps most of a column's values, as a residual needs an unbroken past. */
    private static int affordableLags(List<List<double[][]>> regimes, int column) {
        int lags = MOST_LAGS;
        for (int i = 0; i < regimes.size(); i++) {
            int[] kept = keptByLags(regimes.get(i), column);
            double needed =
                    Samples.isLacking(kept[0]) ? 0 : Math.max(LawFitter.FEWEST_ROWS, LEAST_SHARE_KEPT * kept[0]);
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

    private double[] fit(List<double[][]> runs, int column, int lags, OutlierBounds bounds) {
        Autoregression regression = new Autoregression(1, lags);
        double[] terms = new double[lags + 2];
        terms[0] = 1;
        for (double[][] run : runs) {
            for (int t = 0, unbroken = 0; t < run.length; t++) {
                unbroken = Double.isNaN(run[t][column]) || bounds.excludes(run[t][column]) ? 0 : unbroken + 1;
                if (unbroken > lags) {
                    for (int lag = 0; lag <= lags; lag++) {
                        terms[lag == 0 ? lags + 1 : lag] = run[t - lag][column] - centre[column];
                    }
                    regression.add(terms);
                }
            }
        }
        // The penalty grows with the columns, so that chance finds no dependence among many.
        double penalty = Math.log(regression.rows()) + 2 * Math.log(centre.length);
        int order = IntStream.rangeClosed(0, lags)
                .boxed()
                .min(Comparator.comparingDouble(
                        lag -> regression.rows() * Math.log(regression.residualSquares(lag)) + lag * penalty))
                .orElseThrow();
        return Arrays.stream(regression.coefficients(order, 0)[0])
                .skip(1)
                .map(value -> Series.round(value, 4))
                .toArray();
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

    /** Those residuals, or else the recorded values, each missing where its residual is. */
    static double[][] rows(List<double[][]> runs, Correction correction, boolean corrected) {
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
