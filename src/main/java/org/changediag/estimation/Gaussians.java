package org.changediag.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;

/**
 * Fits a Gaussian to each regime.
 *
 * <p>The pooled covariance of d columns and N rows has its correlations shrunk by (d / N)^2, and at least by a
 * millionth, which is enough for collinear columns. A regime's own covariance is shrunk towards the pooled one, as by a
 * prior worth d - 1 rows.
 *
 * @param leastVariances one a column
 * @param correlated whether the columns are
 * @param shared whether all regimes have the pooled covariance
 */
record Gaussians(double[] leastVariances, boolean correlated, boolean shared) implements Estimator {
    /** A cause that scatters more than this many times as much as normal running is scaled down in the pool. */
    private static final double WIDEST = 10;

    private static final double LEAST_SHRINKAGE = 1e-6;

    private int width() {
        return leastVariances.length;
    }

    @Override
    public String description() {
        String spread = correlated ? "covariance" : "sd";
        return "gaussian, with " + (shared ? "one " + spread + " for all regimes" : "each regime's own " + spread);
    }

    @Override
    public double parameters(int regimes) {
        return width() * (regimes + (shared ? 1.0 : regimes) * (correlated ? (width() + 1) / 2.0 : 1));
    }

    @Override
    public List<Law> fit(List<double[][]> regimes) {
        List<double[]> means = regimes.stream()
                .map(rows -> IntStream.range(0, width())
                        .mapToDouble(k -> Series.mean(Series.of(rows, row -> row[k])))
                        .toArray())
                .toList();
        List<double[][]> own = IntStream.range(0, regimes.size())
                .mapToObj(i -> covariance(regimes.get(i), means.get(i)))
                .toList();
        double[][] pooled = pool(own, regimes);
        double priorRows = correlated ? width() - 1 : 0;
        return IntStream.range(0, regimes.size())
                .mapToObj(i -> law(
                        means.get(i),
                        blend(own.get(i), pooled, shared ? 1 : priorRows / (priorRows + regimes.get(i).length))))
                .toList();
    }

    /** The lower triangle, with the diagonal last in each row; of independent columns, the diagonal alone. */
    private double[][] covariance(double[][] rows, double[] mean) {
        double[][] covariance = new double[width()][];
        Arrays.setAll(covariance, i -> new double[correlated ? i + 1 : 1]);
        double[] deviation = new double[width()];
        for (double[] row : rows) {
            Arrays.setAll(deviation, k -> row[k] - mean[k]);
            for (int i = 0; i < width(); i++) {
                double share = deviation[i] / (rows.length - 1);
                int first = correlated ? 0 : i;
                for (int j = first; j <= i; j++) {
                    covariance[i][j - first] += share * deviation[j];
                }
            }
        }
        for (int k = 0; k < width(); k++) {
            covariance[k][covariance[k].length - 1] = Math.max(variance(covariance, k), leastVariances[k]);
        }
        return covariance;
    }

    private static double variance(double[][] covariance, int column) {
        return covariance[column][covariance[column].length - 1];
    }

    private double[][] pool(List<double[][]> own, List<double[][]> regimes) {
        double total = regimes.stream().mapToDouble(rows -> rows.length).sum();
        double kept = 1 - Math.max(LEAST_SHRINKAGE, Math.min(1, Math.pow(width() / total, 2)));
        double[][] pooled =
                Arrays.stream(own.get(0)).map(row -> new double[row.length]).toArray(double[][]::new);
        for (int regime = 0; regime < own.size(); regime++) {
            double[][] covariance = own.get(regime);
            double scatter = IntStream.range(0, width())
                            .mapToDouble(k -> variance(covariance, k) / variance(own.get(0), k))
                            .sum()
                    / width();
            double weight = regimes.get(regime).length / total / (shared ? 1 : Math.max(1, scatter / WIDEST));
            for (int i = 0; i < width(); i++) {
                for (int j = 0; j < pooled[i].length; j++) {
                    pooled[i][j] += weight * covariance[i][j] * (j == pooled[i].length - 1 ? 1 : kept);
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

    private Law law(double[] exactMean, double[][] lower) {
        double[] sd = new double[width()];
        double[] mean = new double[width()];
        Arrays.setAll(sd, k -> Series.round(Math.sqrt(variance(lower, k)), 5));
        Arrays.setAll(mean, k -> Series.roundWithin(exactMean[k], sd[k]));
        if (!correlated) {
            return Laws.gaussian(mean, sd);
        }
        double[][] covariance = new double[width()][width()];
        for (int i = 0; i < width(); i++) {
            for (int j = 0; j <= i; j++) {
                // Nine digits and this margin keep the matrix positive definite.
                double margin = i == j ? 1 + 1e-8 * width() : 1;
                covariance[i][j] = covariance[j][i] = Series.round(margin * lower[i][j], 9);
            }
        }
        return Laws.gaussian(mean, covariance);
    }
}
