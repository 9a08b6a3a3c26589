package org.changediag.estimation.internal.learners;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.estimation.internal.Autoregression;
import org.changediag.estimation.internal.Regimes;
import org.changediag.evidence.internal.ResidualEvidence;
import org.changediag.evidence.internal.ResidualEvidence.Shape;
import org.changediag.evidence.internal.Scales;
import org.changediag.internal.Folds;
import org.changediag.internal.Series;
import org.changediag.internal.Tasks;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Fits a vector autoregression to normal running, and a multivariate Student t law to its residuals in each regime. */
public final class ResidualLearner {

    /** With more columns, a row takes too long to weigh, and recordings are seldom long enough. */
    public static final int MOST_COLUMNS = 128;

    private static final int LAGS = 1;
    private static final double FREEDOM = 8;
    private static final double CLIP = 50;

    /** The penalty on each coefficient, as a number of rows. */
    private static final double RIDGE = 10;

    /** A regime's covariance is shrunk towards a pooled one, as by so many rows for each column. */
    private static final double PRIOR_ROWS = 2;

    /** The pooled one is shrunk towards its own variances, which keeps collinear columns apart. */
    private static final double POOL_PRIOR_ROWS = 0.1;

    /** A cause is pooled with normal running if no column's variance is more than this many times as large. */
    private static final double MOST_VARIANCE_RATIO = 2;

    private static final int MOST_ROWS_A_REGIME = 5000;

    private final Scales scales;
    private final int width;

    private ResidualLearner(Scales scales) {
        this.scales = scales;
        width = scales.width();
    }

    public static Learnt learn(Regimes whole, List<Regimes> withoutFold, Scales scales, Execution execution) {
        List<Regimes> all =
                Stream.concat(withoutFold.stream(), Stream.of(whole)).toList();
        List<ResidualEvidence> fits =
                Tasks.map(execution, "fitting autoregressions", all, new ResidualLearner(scales)::fit);
        return new Learnt(segment -> fits.get(segment.folds()[0]), fits.get(Folds.COUNT));
    }

    /** The mean of a regime's residuals, and their sums of products about it. */
    private record Scatter(double[] mean, DMatrixRMaj products, int rows) {}

    private ResidualEvidence fit(Regimes recordings) {
        List<List<double[][]>> regimes = recordings.regimes();
        ResidualEvidence plain = evidence(forecast(regimes.get(0)), List.of());
        List<Scatter> scatters =
                regimes.stream().map(runs -> scatter(runs, plain)).toList();
        // The forecast was fitted to the normal rows, so their residuals are smaller than new ones will be.
        Scatter normal = scatters.get(0);
        double fitted = Math.min(0.5, (1.0 + LAGS * width) / (normal.rows + RIDGE));
        CommonOps_DDRM.scale((1 + fitted) / (1 - fitted), normal.products);
        DMatrixRMaj pooled = pooled(scatters);
        return evidence(
                plain.forecast(),
                scatters.stream()
                        .map(own -> shape(own.mean, shrunk(own, pooled, PRIOR_ROWS * width)))
                        .toList());
    }

    private Scatter scatter(List<double[][]> runs, ResidualEvidence plain) {
        List<double[]> residuals = sample(runs, plain, (past, own) -> own);
        DMatrixRMaj rows =
                residuals.isEmpty() ? new DMatrixRMaj(1, width) : new DMatrixRMaj(residuals.toArray(double[][]::new));
        double[] mean = CommonOps_DDRM.sumCols(rows, null).data;
        Arrays.setAll(mean, k -> Series.round(mean[k] / rows.numRows, 6));
        Arrays.setAll(rows.data, at -> rows.data[at] - mean[at % width]);
        return new Scatter(mean, CommonOps_DDRM.multTransA(rows, rows, null), rows.numRows);
    }

    /**
     * The covariance of normal running, together with that of the causes that scatter alike. Were those causes alone to
     * borrow rows, their laws would fit new normal rows better than the normal law does.
     */
    private DMatrixRMaj pooled(List<Scatter> scatters) {
        Scatter normal = scatters.get(0);
        DMatrixRMaj variances = new DMatrixRMaj(width, width);
        IntStream.range(0, width).forEach(k -> variances.set(k, k, normal.products.get(k, k) / normal.rows + 1e-4));
        DMatrixRMaj sum = variances.createLike();
        int rows = 0;
        for (Scatter own : scatters) {
            if (IntStream.range(0, width)
                    .allMatch(k -> own.products.get(k, k) / own.rows <= MOST_VARIANCE_RATIO * variances.get(k, k))) {
                CommonOps_DDRM.addEquals(sum, own.products);
                rows += own.rows;
            }
        }
        return shrunk(new Scatter(normal.mean, sum, rows), variances, POOL_PRIOR_ROWS * width);
    }

    private static DMatrixRMaj shrunk(Scatter own, DMatrixRMaj prior, double priorRows) {
        double total = own.rows + priorRows;
        return CommonOps_DDRM.add(1 / total, own.products, priorRows / total, prior, (DMatrixRMaj) null);
    }

    private ResidualEvidence evidence(double[][] forecast, List<Shape> shapes) {
        return new ResidualEvidence(scales, forecast, shapes, FREEDOM, CLIP);
    }

    /** Ridge regression of each column on the latest rows. */
    private double[][] forecast(List<double[][]> normal) {
        int terms = 1 + LAGS * width;
        // With no forecast, a residual is the standardised reading itself.
        ResidualEvidence none = evidence(new double[width][terms], List.of());
        Autoregression regression = new Autoregression(width, LAGS);
        sample(normal, none, (memory, own) -> Series.joined(List.of(Arrays.copyOf(memory, terms), own)))
                .forEach(regression::add);
        return Arrays.stream(regression.coefficients(LAGS, RIDGE))
                .map(row -> Series.map(row, value -> Series.round(value, 6)))
                .toArray(double[][]::new);
    }

    /** Something of each of evenly spaced rows, given the memory before the row and its residuals. */
    private static List<double[]> sample(
            List<double[][]> runs, ResidualEvidence evidence, BinaryOperator<double[]> taken) {
        long stride = 1 + runs.stream().mapToLong(run -> run.length).sum() / MOST_ROWS_A_REGIME;
        List<double[]> sample = new ArrayList<>();
        for (double[][] run : runs) {
            for (long row = LAGS; row < run.length; row += stride) {
                double[] memory = evidence.newMemory();
                for (int lag = LAGS; lag > 0; lag--) {
                    evidence.residuals(run[(int) row - lag], memory);
                }
                double[] residuals = evidence.residuals(run[(int) row], memory.clone());
                if (residuals != null) {
                    sample.add(taken.apply(memory, residuals));
                }
            }
        }
        return sample;
    }

    private Shape shape(double[] mean, DMatrixRMaj covariance) {
        var cholesky = DecompositionFactory_DDRM.chol(width, true);
        for (double jitter = 1e-9; !cholesky.decompose(covariance.copy()); jitter *= 100) {
            for (int k = 0; k < width; k++) {
                covariance.set(k, k, covariance.get(k, k) * (1 + jitter));
            }
        }
        DMatrixRMaj lower = cholesky.getT(null);
        TriangularSolver_DDRM.invertLower(lower.data, width);
        double[][] whitening = new double[width][];
        Arrays.setAll(
                whitening,
                k -> Arrays.stream(lower.data, k * width, k * width + k + 1)
                        .map(value -> Series.round(value, 6))
                        .toArray());
        double logScale = IntStream.range(0, width)
                .mapToDouble(k -> StrictMath.log(whitening[k][k]))
                .sum();
        return new Shape(mean, whitening, logScale);
    }
}
