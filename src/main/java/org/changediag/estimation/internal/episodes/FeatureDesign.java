package org.changediag.estimation.internal.episodes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.Regimes;
import org.changediag.evidence.internal.LogFeatures;
import org.changediag.evidence.internal.LogStatistics;
import org.changediag.evidence.internal.Scales;
import org.changediag.internal.Series;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Sets the spans of the features from the lengths of the episodes, and their scales from normal running. */
final class FeatureDesign {
    private static final int MOST_RELATED_COLUMNS = 64;
    private static final int MOST_ROWS = 10_000;

    /** The share of each variance that is added to it, which keeps collinear columns apart. */
    private static final double RIDGE = 0.003;

    private FeatureDesign() {}

    /** With no feature chosen yet. */
    static LogFeatures of(List<TrainingLog> logs, Regimes regimes, EpisodeLengths lengths) {
        Scales scales = Scales.of(
                regimes.regimes().get(0), logs.stream().map(TrainingLog::rows).toList());
        double quickest = Math.max(1.5, FitSettings.QUICKEST_SPAN * lengths.shortest());
        double ratio = Math.max(16, FitSettings.SLOWEST_SPAN * lengths.mean() / quickest);
        double[] rates = IntStream.range(0, LogStatistics.SPANS)
                .mapToDouble(span ->
                        Series.round(StrictMath.pow(ratio, -span / (LogStatistics.SPANS - 1.0)) / quickest, 4))
                .toArray();
        double[] powerRates = {1 / Math.max(4, lengths.mean() / 32), 1 / Math.max(12, lengths.mean() / 8)};
        List<double[][]> normal = logs.stream().map(TrainingLog::normalRows).toList();
        double[] largestSteps = new double[scales.width()];
        Arrays.setAll(
                largestSteps, column -> Series.round(1 + 2 * largestStep(logs, column) / scales.spreads()[column], 3));
        LogStatistics statistics =
                new LogStatistics(scales, rates, powerRates, largestSteps, ownBaselines(normal, scales, lengths));
        return new LogFeatures(statistics, relations(normal, scales), new int[0], new double[0], new double[0]);
    }

    /** The steady columns that differ between logs. Where most columns do, the other steady ones agree only by chance. */
    private static boolean[] ownBaselines(List<double[][]> normal, Scales scales, EpisodeLengths lengths) {
        int block = (int) Math.max(16, lengths.mean() / 2);
        int[] steady = IntStream.range(0, scales.width())
                .filter(column -> wander(normal, column, block) < FitSettings.MOST_WANDER)
                .toArray();
        IntPredicate differs =
                column -> spreadOfMeans(normal, column) > FitSettings.OWN_BASELINE * scales.spreads()[column];
        boolean most = 2 * Arrays.stream(steady).filter(differs).count() >= scales.width();
        boolean[] own = new boolean[scales.width()];
        Arrays.stream(steady).forEach(column -> own[column] = most || differs.test(column));
        return own;
    }

    /** The tenth largest, so that a few wild readings do not set it. */
    private static double largestStep(List<TrainingLog> logs, int column) {
        double[] largest = new double[10];
        for (TrainingLog log : logs) {
            double[] values = Series.present(log.rows(), column);
            for (int row = 1; row < values.length; row++) {
                if (Math.abs(values[row] - values[row - 1]) > largest[0]) {
                    largest[0] = Math.abs(values[row] - values[row - 1]);
                    Arrays.sort(largest);
                }
            }
        }
        return largest[0];
    }

    private static double spreadOfMeans(List<double[][]> logs, int column) {
        double[] means = logs.stream()
                .map(rows -> Series.present(rows, column))
                .filter(values -> values.length > 0)
                .mapToDouble(Series::mean)
                .toArray();
        return means.length < 2 ? 0 : Math.sqrt(Series.variance(means));
    }

    /** The share of the variance within logs that lies between their blocks of so many rows. */
    private static double wander(List<double[][]> logs, int column, int block) {
        double between = 0;
        double total = Double.MIN_NORMAL;
        for (double[][] rows : logs) {
            double[] values = Series.present(rows, column);
            double[] deviations = values.length < 2 * block ? new double[0] : Series.centred(values);
            for (int from = 0; from + block <= deviations.length; from += block) {
                double[] own = Arrays.copyOfRange(deviations, from, from + block);
                between += block * Math.pow(Series.mean(own), 2);
                total += Series.dot(own, own, 0);
            }
        }
        return between / total;
    }

    /** The rows of the inverse covariance of normal running, each scaled to give a residual of variance 1. */
    private static double[][] relations(List<double[][]> logs, Scales scales) {
        int width = scales.width();
        if (width < 2 || width > MOST_RELATED_COLUMNS) {
            return new double[0][];
        }
        double[][] rows = logs.stream().flatMap(Arrays::stream).toArray(double[][]::new);
        int stride = 1 + rows.length / MOST_ROWS;
        double[][] columns = new double[width][rows.length / stride];
        for (int k = 0; k < width; k++) {
            int column = k;
            Arrays.setAll(columns[k], row -> scales.standardised(column, rows[row * stride][column]));
            columns[k] = Series.centred(Series.map(
                    columns[k], value -> Double.isNaN(value) ? 0 : Math.max(-20, Math.min(value, 20))));
        }
        DMatrixRMaj inverse = new DMatrixRMaj(width, width);
        Arrays.setAll(inverse.data, at -> Series.dot(columns[at / width], columns[at % width], 0) / columns[0].length);
        IntStream.range(0, width).forEach(k -> inverse.add(k, k, RIDGE * (inverse.get(k, k) + 0.03)));
        CommonOps_DDRM.invert(inverse);
        double[][] relations = inverse.get2DData();
        Arrays.setAll(
                relations,
                k -> Series.map(relations[k], value -> Series.round(value / Math.sqrt(inverse.get(k, k)), 4)));
        return relations;
    }
}
