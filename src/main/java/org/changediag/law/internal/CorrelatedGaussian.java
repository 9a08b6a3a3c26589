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

    private CorrelatedGaussian(double[] mean, CorrelatedGaussian other) {
        this.mean =
                Arrays.stream(mean).map(value -> Checks.finite("mean", value)).toArray();
        covariance = other.covariance;
        colouring = other.colouring;
        whitening = other.whitening;
        logScale = other.logScale;
    }

    /** The law with another mean, which shares this one's matrices. */
    public CorrelatedGaussian withMean(double[] other) {
        return other.length == mean.length
                ? new CorrelatedGaussian(other, this)
                : new CorrelatedGaussian(other, covariance);
    }

    public boolean hasCovarianceOf(CorrelatedGaussian other) {
        return Arrays.deepEquals(covariance, other.covariance);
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

    /** The law of some columns. */
    Law marginal(int[] columns) {
        double[] means = Arrays.stream(columns).mapToDouble(k -> mean[k]).toArray();
        double[][] block = Arrays.stream(columns)
                .mapToObj(i -> Arrays.stream(columns)
                        .mapToDouble(j -> covariance[i][j])
                        .toArray())
                .toArray(double[][]::new);
        return columns.length == 1
                ? new Gaussian(means, new double[] {Math.sqrt(block[0][0])})
                : new CorrelatedGaussian(means, block);
    }

    /** Whether a column's mean, or any of its covariances, is not that of another law. */
    boolean differsAt(int column, CorrelatedGaussian other) {
        return mean[column] != other.mean[column] || !Arrays.equals(covariance[column], other.covariance[column]);
    }

    @Override
    public List<Outcome> outcomes() {
        return Collections.nCopies(mean.length, Outcome.REAL);
    }

    private double deviation(double[] observation, int column) {
        return Gaussian.clipped(observation[column] - mean[column]);
    }

    /** The padded vector inverse(L) (x - mean), which is standard normal under this law. */
    double[] whiten(double[] observation) {
        double[] deviation = new double[mean.length];
        for (int k = 0; k < mean.length; k++) {
            deviation[k] = deviation(observation, k);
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
        int size = mean.length;
        int[] seen = new int[size];
        int[] missing = new int[size];
        double[] filled = observation.clone();
        int gaps = 0;
        for (int k = 0; k < size; k++) {
            if (Double.isNaN(observation[k])) {
                missing[gaps++] = k;
                filled[k] = mean[k];
            } else {
                seen[k - gaps] = k;
            }
        }
        return 4 * gaps <= size
                ? integratedOver(Arrays.copyOf(missing, gaps), filled)
                : restrictedTo(Arrays.copyOf(seen, size - gaps), filled);
    }

    /** Where few columns are seen, their block of the covariance is small. */
    private double restrictedTo(int[] seen, double[] observation) {
        Factor factor = new Factor(seen.length);
        for (int i = 0; i < seen.length; i++) {
            double[] row = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                row[j] = covariance[seen[i]][seen[j]];
            }
            factor.add(row, deviation(observation, seen[i]));
        }
        return -0.5 * factor.squares - factor.logRoot - seen.length * Gaussian.LOG_ROOT_TWO_PI;
    }

    /** Where few columns are missing, their block of the inverse covariance is small, and integrates them out. */
    private double integratedOver(int[] missing, double[] filled) {
        double[] white = whiten(filled);
        int width = white.length;
        double[][] columns = new double[missing.length][];
        Factor factor = new Factor(missing.length);
        for (int i = 0; i < missing.length; i++) {
            columns[i] = Arrays.copyOfRange(whitening, missing[i] * width, (missing[i] + 1) * width);
            double[] row = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                row[j] = Kernels.BEST.dot(columns[i], columns[j], width);
            }
            factor.add(row, Kernels.BEST.dot(columns[i], white, width));
        }
        double squares = Math.max(0, Kernels.BEST.dot(white, white, width) - factor.squares);
        return -0.5 * squares - factor.logRoot - logScale + missing.length * Gaussian.LOG_ROOT_TWO_PI;
    }

    /** The Cholesky factor of a matrix A, grown by rows, with v' inverse(A) v and the log of the determinant's root. */
    private static final class Factor {
        private final double[][] lower;
        private final double[] solved;
        private int size;
        private double squares;
        private double logRoot;

        Factor(int most) {
            lower = new double[most][];
            solved = new double[most];
        }

        /** Takes over the next row of A, up to its diagonal, and the next element of v. */
        void add(double[] row, double value) {
            double pivot = row[size];
            double least = 1e-16 * pivot;
            for (int j = 0; j < size; j++) {
                row[j] = (row[j] - Kernels.BEST.dot(row, lower[j], j)) / lower[j][j];
                pivot -= row[j] * row[j];
            }
            row[size] = Math.sqrt(Math.max(pivot, least));
            solved[size] = (value - Kernels.BEST.dot(row, solved, size)) / row[size];
            squares += solved[size] * solved[size];
            logRoot += Math.log(row[size]);
            lower[size++] = row;
        }
    }

    /** Padded rows whose sum, weighted by the vector that another law whitens and a last 1, this law whitens. */
    double[][] imagesOf(CorrelatedGaussian other) {
        int size = mean.length;
        int width = Kernels.padded(size);
        double[][] images = new double[size + 1][width];
        for (int i = 0; i < size; i++) {
            for (int k = i; k < size; k++) {
                double weight = other.colouring[i * width + k];
                for (int j = k; j < size; j++) {
                    images[i][j] += weight * whitening[k * width + j];
                }
            }
        }
        images[size] = whiten(other.mean);
        return images;
    }

    /**
     * The log density as a function of the vector y that another law whitens, less that other law's. It is the sum
     * over j <= i of c[i][j] y[i] y[j], where y ends with a 1.
     */
    double[][] logRatioTo(CorrelatedGaussian other) {
        int size = mean.length;
        double[][] images = imagesOf(other);
        double[][] weights = new double[size + 1][];
        for (int i = 0; i <= size; i++) {
            weights[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < size; k++) {
                    weights[i][j] -= images[i][k] * images[j][k];
                }
            }
            weights[i][i] = weights[i][i] / 2 + (i < size ? 0.5 : other.logScale - logScale);
        }
        return weights;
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
        return other instanceof CorrelatedGaussian that && Arrays.equals(mean, that.mean) && hasCovarianceOf(that);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(mean) + Arrays.hashCode(covariance[mean.length - 1]);
    }
}
