package org.changediag.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.changediag.InvalidInputException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Weighted least squares, row by row, in memory that does not grow with the rows. Each row belongs to a group, and the
 * leading features may have a further, shrunk coefficient in each group.
 */
public final class NormalEquations implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int BUFFERED_ROWS = 48;

    /** A ridge this small changes no well-conditioned fit, and picks one among the equal fits of a singular design. */
    private static final double LEAST_RIDGE = 1e-11;

    private final int size;
    private final int own;
    private final int groups;

    /** A row is the features, then the target, then padding. */
    private final int width;

    private final double[] gram;

    /** By group, the leading rows of that group's own Gram matrix; empty until the group has a row. */
    private final double[][] groupGrams;

    private double[] buffer = {};
    private double[] row = {};
    private int buffered;
    private double weight;
    private long rows;

    /**
     * A fit.
     *
     * @param byGroup the further coefficients of the leading features, group after group
     * @param residual the weighted root mean square of the residuals
     */
    public record Solution(double[] shared, double[] byGroup, double residual) {}

    public NormalEquations(int size, int own, int groups) {
        this.size = size;
        this.own = own;
        this.groups = own == 0 ? 0 : groups;
        width = (size + 8) / 8 * 8;
        gram = new double[width * width];
        groupGrams = new double[this.groups][0];
    }

    public void add(double[] features, int group, double target, double weight) {
        if (buffer.length == 0) {
            buffer = new double[BUFFERED_ROWS * width];
            row = new double[width];
        }
        double root = Math.sqrt(weight);
        for (int k = 0; k < size; k++) {
            row[k] = root * features[k];
        }
        row[size] = root * target;
        System.arraycopy(row, 0, buffer, buffered * width, width);
        for (int k = 0; k < own; k++) {
            Kernels.BEST.addScaled(row[k], row, groupGram(group), k * width, width);
        }
        this.weight += weight;
        rows++;
        if (++buffered == BUFFERED_ROWS) {
            flush();
        }
    }

    private double[] groupGram(int group) {
        if (groupGrams[group].length == 0) {
            groupGrams[group] = new double[own * width];
        }
        return groupGrams[group];
    }

    private void flush() {
        if (buffered > 0) {
            Kernels.BEST.gram(buffer, buffered, width, gram);
            buffered = 0;
        }
    }

    /** Takes in the buffered rows and lets go of the buffer. Returns this. */
    public NormalEquations finished() {
        flush();
        buffer = new double[0];
        return this;
    }

    public NormalEquations merge(NormalEquations other) {
        return merge(other, 1);
    }

    /** Adds another's rows, their weights times a factor. Returns this. */
    public NormalEquations merge(NormalEquations other, double factor) {
        flush();
        other.flush();
        Kernels.BEST.addScaled(factor, other.gram, gram, 0, gram.length);
        for (int group = 0; group < groups; group++) {
            if (other.groupGrams[group].length > 0) {
                Kernels.BEST.addScaled(factor, other.groupGrams[group], groupGram(group), 0, own * width);
            }
        }
        weight += factor * other.weight;
        rows += other.rows;
        return this;
    }

    public long rows() {
        return rows;
    }

    /**
     * Solves by Cholesky's method, with the groups' coefficients eliminated first.
     *
     * @param ridge the penalty on each coefficient, as a share of its feature's sum of squares
     * @param shrinkage the weight of imaginary rows, like the average one, that hold each group's coefficients at 0
     */
    public Solution solve(double ridge, double shrinkage) {
        return solve(ridge, shrinkage, 0);
    }

    /**
     * As {@link #solve(double, double)}, with a further penalty on the square of every coefficient, whatever the size of
     * its feature. A feature that is tiny in all rows then gets no huge coefficient.
     */
    public Solution solve(double ridge, double shrinkage, double penalty) {
        DMatrixRMaj all = symmetric(size + 1);
        for (int k = 0; k < size; k++) {
            all.add(k, k, penalty);
        }
        Map<Integer, DMatrixRMaj> eliminated = new TreeMap<>();
        DMatrixRMaj average = own == 0 ? all : symmetric(own);
        for (int group = 0; group < groups; group++) {
            if (groupGrams[group].length > 0) {
                DMatrixRMaj cross =
                        CommonOps_DDRM.extract(DMatrixRMaj.wrap(own, width, groupGrams[group]), 0, own, 0, size + 1);
                DMatrixRMaj block = CommonOps_DDRM.extract(cross, 0, own, 0, own);
                CommonOps_DDRM.addEquals(block, shrinkage / weight, average);
                CommonOps_DDRM.addEquals(block, penalty, CommonOps_DDRM.identity(own));
                DMatrixRMaj solved = solve(block, cross, Math.max(ridge, 1e-9));
                subtractProduct(cross, solved, all);
                eliminated.put(group, solved);
            }
        }
        DMatrixRMaj right = CommonOps_DDRM.extract(all, 0, size, size, size + 1);
        double[] shared = solve(CommonOps_DDRM.extract(all, 0, size, 0, size), right, ridge).data;
        double[] byGroup = new double[groups * own];
        eliminated.forEach((group, solved) -> {
            for (int k = 0; k < own; k++) {
                double[] line = Arrays.copyOfRange(solved.data, k * (size + 1), (k + 1) * (size + 1));
                byGroup[group * own + k] = line[size] - Kernels.BEST.dot(line, shared, size);
            }
        });
        double squares = all.get(size, size) - Kernels.BEST.dot(shared, right.data, size);
        return new Solution(shared, byGroup, weight == 0 ? 0 : Math.sqrt(Math.max(0, squares) / weight));
    }

    /** Solves with a ridge that pulls the coefficients to given ones, and not to 0. Groups play no part. */
    public double[] solveNear(double[] centre, double ridge) {
        DMatrixRMaj all = symmetric(size + 1);
        DMatrixRMaj matrix = CommonOps_DDRM.extract(all, 0, size, 0, size);
        DMatrixRMaj right = CommonOps_DDRM.extract(all, 0, size, size, size + 1);
        CommonOps_DDRM.multAdd(-1, matrix, DMatrixRMaj.wrap(size, 1, centre), right);
        double[] solution = solve(matrix, right, ridge).data;
        Kernels.BEST.addScaled(1, centre, solution, 0, size);
        return solution;
    }

    /**
     * Solves with instruments. The first half of each row holds those, and the second half the features: the residuals are
     * made orthogonal to the instruments, and not to the features.
     */
    public double[] solveWithInstruments(double ridge) {
        int half = size / 2;
        DMatrixRMaj all = symmetric(size + 1);
        double[] scales = equilibrate(CommonOps_DDRM.extract(all, 0, half, 0, half), 0);
        DMatrixRMaj matrix = CommonOps_DDRM.extract(all, 0, half, half, size);
        DMatrixRMaj right = CommonOps_DDRM.extract(all, 0, half, size, size + 1);
        CommonOps_DDRM.multRows(scales, matrix);
        CommonOps_DDRM.multCols(matrix, scales);
        CommonOps_DDRM.multRows(scales, right);
        CommonOps_DDRM.addEquals(matrix, Math.max(ridge, LEAST_RIDGE), CommonOps_DDRM.identity(half));
        DMatrixRMaj solution = right.createLike();
        CommonOps_DDRM.solve(matrix, right, solution);
        CommonOps_DDRM.multRows(scales, solution);
        return solution.data;
    }

    /** Subtracts the left matrix, transposed, times the right one. With many groups this is most of a solution's work. */
    private static void subtractProduct(DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj from) {
        double[][] lines = right.get2DData();
        for (int k = 0; k < lines.length; k++) {
            for (int i = 0; i < from.numRows; i++) {
                Kernels.BEST.addScaled(-left.get(k, i), lines[k], from.data, i * from.numCols, from.numCols);
            }
        }
    }

    /** The condition number of the design with columns of length 1, up to the cap that the least ridge sets. */
    public double condition() {
        DMatrixRMaj matrix = symmetric(size);
        equilibrate(matrix, LEAST_RIDGE);
        return Math.sqrt(NormOps_DDRM.conditionP2(matrix));
    }

    private DMatrixRMaj symmetric(int order) {
        flush();
        DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        for (int i = 0; i < order; i++) {
            if (!Double.isFinite(gram[i * width + i])) {
                throw new InvalidInputException((i < size ? "feature " + (i + 1) + " of the basis" : "the cost")
                        + " is not finite on some state: keep features and costs to moderate sizes");
            }
            for (int j = i; j < order; j++) {
                matrix.data[i * order + j] = matrix.data[j * order + i] = gram[i * width + j];
            }
        }
        return matrix;
    }

    private static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj right, double ridge) {
        LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(matrix.numRows);
        for (double penalty = Math.max(ridge, LEAST_RIDGE); ; penalty *= 100) {
            DMatrixRMaj scaled = matrix.copy();
            double[] scales = equilibrate(scaled, penalty);
            if (cholesky.setA(scaled)) {
                DMatrixRMaj scaledRight = right.copy();
                DMatrixRMaj solution = right.createLike();
                CommonOps_DDRM.multRows(scales, scaledRight);
                cholesky.solve(scaledRight, solution);
                CommonOps_DDRM.multRows(scales, solution);
                return solution;
            }
        }
    }

    /** Scales the diagonal to 1, adds the ridge, and returns the scales; that of a feature that is always 0 is 0. */
    private static double[] equilibrate(DMatrixRMaj matrix, double ridge) {
        double[] scales = new double[matrix.numRows];
        Arrays.setAll(scales, i -> matrix.get(i, i) > 1e-100 ? 1 / Math.sqrt(matrix.get(i, i)) : 0);
        CommonOps_DDRM.multRows(scales, matrix);
        CommonOps_DDRM.multCols(matrix, scales);
        for (int i = 0; i < scales.length; i++) {
            matrix.set(i, i, 1 + ridge);
        }
        return scales;
    }
}
