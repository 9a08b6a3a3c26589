package org.changediag.estimation.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.Series;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.CorrelatedGaussian;

/**
 * Fits a Gaussian to each regime, from the values that are neither missing nor spikes.
 *
 * <p>The pooled covariance of d columns and N rows has its correlations shrunk by (d / N)^2, and at least by a
 * millionth, which is enough for collinear columns. A regime's own covariance is shrunk towards the pooled one, as by a
 * prior worth d - 1 rows.
 *
 * @param correlated whether the columns are
 * @param shared whether all regimes have the pooled covariance
 */
record Gaussians(List<ColumnForm> columns, boolean correlated, boolean shared) implements Estimator {
    /** A cause that scatters more than this many times as much as normal running is scaled down in the pool. */
    private static final double MOST_POOLED_VARIANCE = 10;

    private static final double LEAST_SHRINKAGE = 1e-6;

    /** A shift stands out if its square, in standard errors, exceeds by this much the largest that chance gives. */
    private static final double SHIFT_MARGIN = 4;

    /**
     * A regime's moments.
     *
     * @param lower the lower triangle of the covariance; of independent columns, the diagonal alone
     */
    private record Scatter(double[] mean, double[][] lower) {}

    private int width() {
        return columns.size();
    }

    @Override
    public String description() {
        String spread = correlated ? "covariance" : "sd";
        return "gaussian, with " + (shared ? "one " + spread + " for all regimes" : "each regime's own " + spread);
    }

    /** The log likelihood of all but the spikes, less Schwarz's penalty (BIC): the larger the better. */
    double score(Samples samples) {
        List<Law> laws = fit(samples, false);
        double sum = 0;
        double[] kept = new double[width()];
        for (int i = 0; i < laws.size(); i++) {
            for (double[] row : samples.rows(i)) {
                for (int k = 0; k < kept.length; k++) {
                    kept[k] = isOrdinary(i, k, row[k]) ? row[k] : Double.NaN;
                }
                sum += logDensity(laws.get(i), kept);
            }
        }
        double parameters =
                width() * (laws.size() + (shared ? 1.0 : laws.size()) * (correlated ? (width() + 1) / 2.0 : 1));
        return sum - 0.5 * parameters * Math.log(samples.rowCount());
    }

    /** The log density of the values of a row that are not missing. */
    static double logDensity(Law law, double[] row) {
        return Series.isComplete(row) ? law.logDensity(row) : law.logMarginalDensity(row);
    }

    private boolean isOrdinary(int regime, int column, double value) {
        return !Double.isNaN(value)
                && !columns.get(column).outlierBounds().get(regime).excludes(value);
    }

    @Override
    public List<Law> fit(Samples samples, boolean guarded) {
        List<Scatter> own = IntStream.range(0, samples.regimes())
                .mapToObj(i -> scatter(samples, i))
                .toList();
        double[][] pooled = pool(own, samples);
        double priorRows = correlated ? width() - 1 : 0;
        List<Law> laws = new ArrayList<>();
        for (int i = 0; i < own.size(); i++) {
            double[] mean = own.get(i).mean;
            double[][] lower =
                    blend(own.get(i).lower, pooled, shared ? 1 : priorRows / (priorRows + samples.rows(i).length));
            if (i > 0 && guarded && !correlated) {
                shrinkChanceShifts(mean, own.get(0).mean, pooled, samples, i);
            }
            if (i > 0 && shared && laws.get(0) instanceof CorrelatedGaussian normal) {
                laws.add(normal.withMean(roundedMean(mean, lower)));
            } else {
                laws.add(
                        i > 0 && !shared && guarded
                                ? guardedLaw(mean, lower, laws.get(0), own.get(0))
                                : law(mean, lower));
            }
        }
        return laws;
    }

    /**
     * Among many columns, shifts that arose by chance add up to more than a true one. Those that do not stand out are
     * shrunk together towards 0, by the factor of James and Stein.
     */
    private void shrinkChanceShifts(double[] mean, double[] normal, double[][] variances, Samples samples, int cause) {
        double[] squares = IntStream.range(0, width())
                .mapToDouble(k -> Math.pow(mean[k] - normal[k], 2)
                        / variances[k][0]
                        / (1.0 / samples.column(k).get(0).length
                                + 1.0 / samples.column(k).get(cause).length))
                .toArray();
        int[] slight = IntStream.range(0, width())
                .filter(k -> squares[k] < SHIFT_MARGIN + 2 * Math.log(width()))
                .toArray();
        if (slight.length > 2 && slight.length < width()) {
            double sum = Arrays.stream(slight).mapToDouble(k -> squares[k]).sum();
            double factor = Math.max(0, 1 - (slight.length - 2) / sum);
            Arrays.stream(slight).forEach(k -> mean[k] = normal[k] + factor * (mean[k] - normal[k]));
        }
    }

    private Scatter scatter(Samples samples, int regime) {
        double[] mean = new double[width()];
        double[] variance = new double[width()];
        for (int k = 0; k < width(); k++) {
            double[] values = columns.get(k)
                    .outlierBounds()
                    .get(regime)
                    .within(samples.column(k).get(regime));
            mean[k] = Series.mean(values);
            variance[k] = Series.variance(values) * values.length / Math.max(1, values.length - 1);
        }
        double[][] lower = new double[width()][];
        double[][] units = correlated ? unitDeviations(samples.rows(regime), regime, mean) : new double[0][];
        for (int i = 0; i < width(); i++) {
            lower[i] = new double[correlated ? i + 1 : 1];
            for (int j = 0; j < lower[i].length - 1; j++) {
                lower[i][j] = Series.dot(units[i], units[j], 0) * Math.sqrt(variance[i]) * Math.sqrt(variance[j]);
            }
            lower[i][lower[i].length - 1] = columns.get(i).readings().variance(variance[i]);
        }
        return new Scatter(mean, lower);
    }

    /**
     * Each column's deviations, scaled to length 1, with 0 for a missing one. Their products are correlations that
     * always fit together, and are the weaker the less often two columns are read together.
     */
    private double[][] unitDeviations(double[][] rows, int regime, double[] mean) {
        double[][] units = new double[width()][rows.length];
        for (int k = 0; k < width(); k++) {
            for (int t = 0; t < rows.length; t++) {
                units[k][t] = isOrdinary(regime, k, rows[t][k]) ? rows[t][k] - mean[k] : 0;
            }
            double length = Math.sqrt(Series.dot(units[k], units[k], 0));
            units[k] = Series.map(units[k], deviation -> length > 0 ? deviation / length : 0);
        }
        return units;
    }

    private static double variance(double[][] lower, int column) {
        return lower[column][lower[column].length - 1];
    }

    private double[][] pool(List<Scatter> own, Samples samples) {
        double total = samples.rowCount();
        double kept = 1 - Math.max(LEAST_SHRINKAGE, Math.min(1, Math.pow(width() / total, 2)));
        double[][] normal = own.get(0).lower;
        double[][] pooled =
                Arrays.stream(normal).map(row -> new double[row.length]).toArray(double[][]::new);
        for (int regime = 0; regime < own.size(); regime++) {
            double[][] lower = own.get(regime).lower;
            double scatter = IntStream.range(0, width())
                            .mapToDouble(k -> variance(lower, k) / variance(normal, k))
                            .sum()
                    / width();
            double weight =
                    samples.rows(regime).length / total / (shared ? 1 : Math.max(1, scatter / MOST_POOLED_VARIANCE));
            for (int i = 0; i < width(); i++) {
                for (int j = 0; j < pooled[i].length; j++) {
                    pooled[i][j] += weight * lower[i][j] * (j == pooled[i].length - 1 ? 1 : kept);
                }
            }
        }
        return pooled;
    }

    private static double[][] blend(double[][] own, double[][] pooled, double weight) {
        return IntStream.range(0, own.length)
                .mapToObj(i -> IntStream.range(0, own[i].length)
                        .mapToDouble(j -> (1 - weight) * own[i][j] + weight * pooled[i][j])
                        .toArray())
                .toArray(double[][]::new);
    }

    /**
     * Along its shift, a cause is made to scatter as much as normal running, so that its likelihood ratio keeps rising
     * with the size of the fault. One that is known more by its small scatter than by its shift keeps that.
     */
    private Law guardedLaw(double[] mean, double[][] lower, Law normal, Scatter before) {
        if (!correlated) {
            for (int k = 0; k < width(); k++) {
                double wide = variance(before.lower, k);
                if (needsWidening(Math.pow(mean[k] - before.mean[k], 2) / wide, lower[k][0] / wide)) {
                    lower[k][0] = wide;
                }
            }
            return law(mean, lower);
        }
        Law cause = law(mean, lower);
        double distance = 2 * (normal.logDensity(before.mean) - normal.logDensity(mean));
        double ownDistance = 2 * (cause.logDensity(mean) - cause.logDensity(before.mean));
        if (!needsWidening(distance, distance / ownDistance)) {
            return cause;
        }
        // By the Sherman-Morrison formula, adding this multiple of the shift's square makes the two distances equal.
        double multiple = 1 / distance - 1 / ownDistance;
        for (int i = 0; i < width(); i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j] += multiple * (mean[i] - before.mean[i]) * (mean[j] - before.mean[j]);
            }
        }
        return law(mean, lower);
    }

    /** Compares the two parts of the divergence from normal running, in units of its variance. */
    private static boolean needsWidening(double squaredShift, double variance) {
        return variance < 1 && squaredShift > variance - 1 - Math.log(variance);
    }

    private static double[] roundedMean(double[] mean, double[][] lower) {
        return IntStream.range(0, mean.length)
                .mapToDouble(k -> Series.roundWithin(mean[k], Math.sqrt(variance(lower, k))))
                .toArray();
    }

    private Law law(double[] mean, double[][] lower) {
        if (!correlated) {
            return Laws.gaussian(
                    roundedMean(mean, lower),
                    Arrays.stream(lower)
                            .mapToDouble(row -> Series.round(Math.sqrt(row[0]), 5))
                            .toArray());
        }
        double[][] covariance = new double[width()][width()];
        for (int i = 0; i < width(); i++) {
            for (int j = 0; j <= i; j++) {
                // Nine digits and this margin keep the matrix positive definite.
                double margin = i == j ? 1 + 1e-8 * width() : 1;
                covariance[i][j] = covariance[j][i] = Series.round(margin * lower[i][j], 9);
            }
        }
        return Laws.gaussian(roundedMean(mean, lower), covariance);
    }
}
