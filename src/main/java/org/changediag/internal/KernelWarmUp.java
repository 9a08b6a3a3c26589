package org.changediag.internal;

import java.util.Arrays;

/**
 * Has the kernels loaded and compiled on a spare core, while a command still reads its arguments and its model. That takes
 * a fifth of the time of a short solve, and would otherwise hold up its first paths.
 */
public final class KernelWarmUp {
    /** Enough for the JIT, with the options of the launcher. */
    private static final int CALLS = 800;

    private KernelWarmUp() {}

    /** Returns at once. */
    public static void start() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(KernelWarmUp::run, "changediag-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The arguments take every branch, since compiled code is thrown away at a branch that it has not seen. */
    private static void run() {
        Kernels kernels = Kernels.BEST;
        double[] x = new double[24];
        double[] out = new double[x.length];
        double[] matrix = new double[4 * x.length];
        Arrays.setAll(x, i -> i * 7 % 11 + 1);
        for (int call = 0; call < CALLS; call++) {
            kernels.bayes(x.clone(), x, x);
            kernels.firstAtLeast(x, kernels.max(x) + call % 2, call % 5);
            kernels.dot(x, x, x.length - call % 4);
        }
        for (int call = 0; call < CALLS; call++) {
            kernels.combine(x, 4, matrix, out);
            kernels.combineSome(x, new int[4], 4, matrix, out);
            kernels.addScaled(0, x, out, 0, x.length - call % 4);
            kernels.affine(1, x, x, out);
            kernels.exp(x, 0, out);
        }
        for (int call = 0; call < CALLS; call++) {
            kernels.fourSums(x, x, matrix, 1, out, 0);
            kernels.gram(matrix, 6, 8, new double[64]);
        }
    }
}
