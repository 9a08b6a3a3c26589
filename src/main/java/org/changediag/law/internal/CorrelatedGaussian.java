package org.changediag.law.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.Kernels;
import org.changediag.law.Law;
import org.changediag.law.Outcome;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Normal columns with a full covariance L L'. */
public final class CorrelatedGaussian implements Law {
    private static final long serialVersionUID = 1L;

    private final double[] mean;
    private final double[][] covariance;
    private final double[] colouring;
    private final double[] whitening;
    private final double logScale;

    public CorrelatedGaussian(double[] mean, double[][] covariance) {
        int size = mean.length;
        check(mean, covariance);
        this.mean = mean.clone();
        this.covariance = copy(covariance);
        var cholesky = DecompositionFactory_DDRM.chol(size, true);
        if (!cholesky.decompose(new DMatrixRMaj(covariance))) {
            throw new InvalidInputException("covariance is not positive definite: "
                    + "drop constant or collinear columns, or add a little to the diagonal");
        }
        DMatrixRMaj lower = cholesky.getT(null);
        logScale = IntStream.range(0, size)
                .mapToDouble(k -> Gaussian.LOG_ROOT_TWO_PI + Math.log(lower.get(k, k)))
                .sum();
        colouring = paddedTranspose(lower);
        TriangularSolver_DDRM.invertLower(lower.data, size);
        whitening = paddedTranspose(lower);
    }

    private static void check(double[] mean, double[][] covariance) {
        int size = mean.length;
        if (size == 0 || covariance.length != size || Arrays.stream(covariance).anyMatch(row -> row.length != size)) {
            throw new InvalidInputException(
                    "covariance does not match a mean of " + size + " values: give one row and one column a value");
        }
        for (int i = 0; i < size; i++) {
            Checks.finite("mean", mean[i]);
            for (int j = 0; j <= i; j++) {
                double gap =
                        Checks.finite("covariance", covariance[i][j]) - Checks.finite("covariance", covariance[j][i]);
                if (Math.abs(gap) > 1e-9 * Math.sqrt(Math.abs(covariance[i][i] * covariance[j][j]))) {
                    throw new InvalidInputException("covariance differs between row " + (i + 1) + ", column " + (j + 1)
                            + " and its mirror image: make it symmetric");
                }
            }
        }
    }

    private static double[] paddedTranspose(DMatrixRMaj lower) {
        int width = Kernels.padded(lower.numRows);
        double[] rows = new double[lower.numRows * width];
        for (int i = 0; i < lower.numRows; i++) {
            for (int j = 0; j <= i; j++) {
                rows[j * width + i] = lower.get(i, j);
            }
        }
        return rows;
    }

    private static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    public double[] mean() {
        return mean.clone();
    }

    public double[][] covariance() {
        return copy(covariance);
    }

    @Override
    public List<Outcome> outcomes() {
        return Collections.nCopies(mean.length, Outcome.REAL);
    }

    /** The padded vector inverse(L) (x - mean), which is standard normal under this law. */
    double[] whiten(double[] observation) {
        double[] deviation = new double[mean.length];
        for (int k = 0; k < mean.length; k++) {
            double value = observation[k] - mean[k];
            deviation[k] = Math.abs(value) > Gaussian.WILDEST ? Math.copySign(Gaussian.WILDEST, value) : value;
        }
        double[] white = new double[Kernels.padded(mean.length)];
        Kernels.BEST.combine(deviation, mean.length, whitening, white);
        return white;
    }

    @Override
    public double logDensity(double[] observation) {
        double[] white = whiten(observation);
        return -0.5 * Kernels.BEST.dot(white, white, white.length) - logScale;
    }

    @Override
    public double logMarginalDensity(double[] observation) {
        int[] seen = IntStream.range(0, mean.length)
                .filter(k -> !Double.isNaN(observation[k]))
                .toArray();
        if (seen.length == 0) {
            return 0;
        }
        double[][] block =
                Arrays.stream(seen).mapToObj(k -> pick(covariance[k], seen)).toArray(double[][]::new);
        return new CorrelatedGaussian(pick(mean, seen), block).logDensity(pick(observation, seen));
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(k -> values[k]).toArray();
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] white = new double[mean.length];
        double[] coloured = new double[Kernels.padded(mean.length)];
        return observation -> {
            for (int k = 0; k < mean.length; k++) {
                white[k] = normal.sample();
            }
            Kernels.BEST.combine(white, mean.length, colouring, coloured);
            for (int k = 0; k < mean.length; k++) {
                observation[k] = mean[k] + coloured[k];
            }
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CorrelatedGaussian that
                && Arrays.equals(mean, that.mean)
                && Arrays.deepEquals(covariance, that.covariance);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(mean) + Arrays.deepHashCode(covariance);
    }
}
