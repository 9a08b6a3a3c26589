package org.changediag.benchmark;

import java.util.Arrays;
import java.util.Random;
import org.changediag.internal.Kernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The kernels at the sizes of M = 100 and the loss basis. A JVM without the vector module times their scalar twins. */
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int WIDTH = 104;
    private static final int ROWS = 48;
    private static final int FEATURES = 80;

    private final Random random = new Random(1);
    private final double[] pi = uniform(WIDTH);
    private final double[] inflow =
            Arrays.stream(uniform(WIDTH)).map(x -> x / 1000).toArray();
    private final double[] likelihoods = uniform(WIDTH);
    private final double[] matrix = uniform(WIDTH * WIDTH);
    private final double[] out = new double[WIDTH];
    private final DMatrixRMaj rows = DMatrixRMaj.wrap(ROWS, FEATURES, uniform(ROWS * FEATURES));
    private final double[] fourWeights = uniform(4 * WIDTH);
    private final float[] fourOut = new float[4 * WIDTH];
    private final float[] singleMatrix = new float[WIDTH * WIDTH];
    private final DMatrixRMaj gram = new DMatrixRMaj(FEATURES, FEATURES);

    private double[] uniform(int length) {
        return random.doubles(length).toArray();
    }

    @Benchmark
    public double[] bayes() {
        pi[0] = 0.5;
        Kernels.BEST.bayes(pi, inflow, likelihoods);
        return pi;
    }

    @Benchmark
    public double[] exp() {
        Kernels.BEST.exp(likelihoods, 1, out);
        return out;
    }

    @Benchmark
    public double[] log() {
        System.arraycopy(likelihoods, 0, out, 0, WIDTH);
        Kernels.BEST.log(out);
        return out;
    }

    @Benchmark
    public float[] combineFour() {
        Kernels.BEST.combineFour(fourWeights, singleMatrix, fourOut);
        return fourOut;
    }

    @Benchmark
    public double[] combine() {
        Kernels.BEST.combine(pi, WIDTH, matrix, out);
        return out;
    }

    @Benchmark
    public DMatrixRMaj gram() {
        Kernels.BEST.gram(rows.data, ROWS, FEATURES, gram.data);
        return gram;
    }

    @Benchmark
    public DMatrixRMaj ejmlGram() {
        return CommonOps_DDRM.multInner(rows, gram);
    }
}
