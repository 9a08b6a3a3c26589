package org.changediag.estimation.internal;

import java.util.stream.IntStream;
import org.changediag.model.Correction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The least squares regression of a row on a constant and on the rows before it, for every order up to a largest. */
public final class Autoregression {
    private final int width;

    /** The sums of products of these terms: 1, the earlier rows with the latest first, and the row itself. */
    private final DMatrixRMaj products;

    public Autoregression(int width, int lags) {
        this.width = width;
        products = new DMatrixRMaj(1 + (lags + 1) * width, 1 + (lags + 1) * width);
    }

    /** Adds one row of terms, in the order of {@link #products}. */
    public void add(double[] terms) {
        for (int i = 0, at = 0; i < terms.length; i++) {
            for (double term : terms) {
                products.data[at++] += terms[i] * term;
            }
        }
    }

    /** The sum of a column's coefficients in a correction, which is near 1 where it wanders. */
    public static double persistence(Correction correction, int column) {
        return IntStream.rangeClosed(1, correction.lags())
                .mapToDouble(lag -> correction.coefficient(lag, column))
                .sum();
    }

    public int rows() {
        return (int) products.get(0, 0);
    }

    /**
     * For each column, the constant and then the coefficients of the earlier rows.
     *
     * @param ridge the penalty on each squared coefficient
     */
    public double[][] coefficients(int order, double ridge) {
        int terms = 1 + order * width;
        DMatrixRMaj gram = CommonOps_DDRM.extract(products, 0, terms, 0, terms);
        IntStream.range(0, terms).forEach(k -> gram.add(k, k, ridge + 1e-9 * gram.get(k, k)));
        DMatrixRMaj cross = CommonOps_DDRM.extract(products, 0, terms, products.numCols - width, products.numCols);
        DMatrixRMaj solution = new DMatrixRMaj(terms, width);
        return CommonOps_DDRM.solve(gram, cross, solution)
                ? CommonOps_DDRM.transpose(solution, null).get2DData()
                : new double[width][terms];
    }

    /** The sum of the squared residuals of the last column, with no ridge. */
    public double residualSquares(int order) {
        double[] solution = coefficients(order, 0)[width - 1];
        int last = products.numCols - 1;
        return products.get(last, last)
                - IntStream.range(0, solution.length)
                        .mapToDouble(k -> solution[k] * products.get(k, last))
                        .sum();
    }
}
