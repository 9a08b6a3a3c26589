package org.changediag.grid;

import org.changediag.internal.Kernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Anderson's acceleration of a fixed-point iteration: the next iterate mixes the latest results so that their residuals
 * cancel as far as they can. Without it, value iteration needs about 10 / p sweeps.
 */
final class Anderson {
    static final int MEMORY = 8;

    private static final double RIDGE = 1e-13;

    private final double[] scale;
    private final double[][] results = new double[MEMORY][];
    private final double[][] residuals = new double[MEMORY][];
    private final double[][] gram = new double[MEMORY][MEMORY];
    private int steps;

    /** Measures each element's residual against its scale. */
    Anderson(double[] scale) {
        this.scale = scale;
    }

    /** Replaces an iterate by the next, given what the iteration made of it. */
    void advance(double[] iterate, double[] result) {
        int slot = steps++ % MEMORY;
        int count = Math.min(steps, MEMORY);
        if (steps <= MEMORY) {
            results[slot] = new double[scale.length];
            residuals[slot] = new double[scale.length];
        }
        System.arraycopy(result, 0, results[slot], 0, scale.length);
        for (int n = 0; n < scale.length; n++) {
            residuals[slot][n] = (result[n] - iterate[n]) / scale[n];
            iterate[n] = 0;
        }
        for (int k = 0; k < count; k++) {
            gram[slot][k] = Kernels.BEST.dot(residuals[slot], residuals[k], scale.length);
            gram[k][slot] = gram[slot][k];
        }
        double[] mix = mix(count, slot);
        for (int k = 0; k < count; k++) {
            Kernels.BEST.addScaled(mix[k], results[k], iterate, 0, scale.length);
        }
    }

    /** The weights, with sum 1, of the shortest mix of residuals; failing that, all weight on the latest. */
    private double[] mix(int count, int latest) {
        DMatrixRMaj matrix = new DMatrixRMaj(count, count);
        DMatrixRMaj ones = new DMatrixRMaj(count, 1);
        ones.fill(1);
        for (int k = 0; k < count; k++) {
            System.arraycopy(gram[k], 0, matrix.data, k * count, count);
            matrix.add(k, k, RIDGE * gram[k][k]);
        }
        DMatrixRMaj mix = new DMatrixRMaj(count, 1);
        if (!CommonOps_DDRM.solve(matrix, ones, mix) || !Double.isFinite(1 / CommonOps_DDRM.elementSum(mix))) {
            mix.zero();
            mix.set(latest, 1);
        }
        CommonOps_DDRM.divide(mix, CommonOps_DDRM.elementSum(mix));
        return mix.data;
    }
}
