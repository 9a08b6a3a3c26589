package org.changediag.regression.internal;

import org.changediag.internal.Kernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * A linear map under which some rows have mean 0, variance 1 and little correlation. Features nearly repeat each other,
 * and gradient descent would be slow on them as they are. The map is applied to weights, not to the many rows: a matrix
 * of weights has a row for each feature, and a last one for the bias.
 */
final class Whitening {
    private static final int MOST_ROWS = 10_000;

    /** Added to the diagonal of the correlations, so that directions with almost no variance stay small. */
    private static final double RIDGE = 0.01;

    /** A feature whose standard deviation is below this share of its mean is taken to be constant. */
    private static final double CONSTANT = 1e-9;

    /** The map takes a row and a last 1 to the white row and a last 1. */
    private final double[][] mapRows;

    private final double[][] mapColumns;

    Whitening(double[][] features) {
        int size = features[0].length;
        int count = Math.min(features.length, MOST_ROWS);
        double[] means = new double[size];
        for (int row = 0; row < count; row++) {
            Kernels.BEST.addScaled(1.0 / count, features[row], means, 0, size);
        }
        DMatrixRMaj correlations = covariances(features, count, means);
        double[] scales = new double[size];
        for (int k = 0; k < size; k++) {
            double deviation = Math.sqrt(correlations.get(k, k));
            scales[k] = deviation > CONSTANT * Math.max(CONSTANT, Math.abs(means[k])) ? 1 / deviation : 0;
        }
        CommonOps_DDRM.multRows(scales, correlations);
        CommonOps_DDRM.multCols(correlations, scales);
        for (int k = 0; k < size; k++) {
            correlations.set(k, k, 1 + RIDGE);
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
        cholesky.decompose(correlations);
        DMatrixRMaj inverse = cholesky.getT(null);
        TriangularSolver_DDRM.invertLower(inverse.data, size);
        CommonOps_DDRM.multCols(inverse, scales);
        DMatrixRMaj map = CommonOps_DDRM.identity(size + 1);
        CommonOps_DDRM.insert(inverse, map, 0, 0);
        mapRows = map.get2DData();
        for (int k = 0; k < size; k++) {
            mapRows[k][size] = -Kernels.BEST.dot(mapRows[k], means, size);
        }
        mapColumns = CommonOps_DDRM.transpose(new DMatrixRMaj(mapRows), null).get2DData();
    }

    private static DMatrixRMaj covariances(double[][] features, int count, double[] means) {
        int width = (means.length + 7) / 8 * 8;
        double[] centred = new double[count * width];
        for (int row = 0; row < count; row++) {
            for (int k = 0; k < means.length; k++) {
                centred[row * width + k] = features[row][k] - means[k];
            }
        }
        double[] gram = new double[width * width];
        Kernels.BEST.gram(centred, count, width, gram);
        DMatrixRMaj covariances = new DMatrixRMaj(means.length, means.length);
        for (int i = 0; i < means.length; i++) {
            for (int j = 0; j < means.length; j++) {
                covariances.set(i, j, gram[Math.min(i, j) * width + Math.max(i, j)] / count);
            }
        }
        return covariances;
    }

    /** The weights on the rows as they are that do what these do on the white rows. */
    double[] rawWeights(double[] white) {
        return product(mapColumns, white);
    }

    /** The gradient for the weights on the white rows, from that for the raw weights. */
    double[] whiteGradient(double[] raw) {
        return product(mapRows, raw);
    }

    /** The product of two matrices, of which the second is row-major and padded, as is the result. */
    static double[] product(double[][] left, double[] right) {
        double[] line = new double[right.length / left[0].length];
        double[] product = new double[left.length * line.length];
        for (int k = 0; k < left.length; k++) {
            Kernels.BEST.combine(left[k], left[k].length, right, line);
            System.arraycopy(line, 0, product, k * line.length, line.length);
        }
        return product;
    }
}
