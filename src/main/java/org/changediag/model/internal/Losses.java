package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.model.Problem;

/** The costs a_ij of declaring each cause. */
public final class Losses {
    final int causes;
    final double leastFalseAlarm;
    final double leastGain;

    /** Whether all false alarms cost the same, and all misdiagnoses too: the likeliest cause is then the cheapest. */
    final boolean uniform;

    /**
     * Row i holds -a_ij for every j, padded. A last row holds negative infinity where an index is no cause, so that the
     * largest element of a combination is always a cause. Empty where the costs are uniform.
     */
    final double[] negated;

    /** Entry j holds a_ij for every regime i, padded; entry 0 is empty. */
    private final double[][] columns;

    private final double[] gains;

    Losses(Problem problem, double[] inflow) {
        causes = problem.causeCount();
        int width = inflow.length;
        columns = new double[causes + 1][];
        columns[0] = new double[0];
        gains = new double[causes + 1];
        boolean alike = true;
        for (int j = 1; j <= causes; j++) {
            columns[j] = new double[width];
            for (int i = 0; i <= causes; i++) {
                columns[j][i] = problem.cost(i, j);
                alike &= i == j || columns[j][i] == problem.cost(i == 0 ? 0 : causes, 1);
            }
            gains[j] = -Kernels.BEST.dot(columns[j], inflow, width);
        }
        uniform = alike;
        negated = new double[uniform ? 0 : (causes + 2) * width];
        Arrays.setAll(negated, at -> negatedCost(at / width, at % width));
        leastFalseAlarm = Arrays.stream(columns, 1, causes + 1)
                .mapToDouble(a -> a[0])
                .min()
                .orElseThrow();
        leastGain = Arrays.stream(gains, 1, causes + 1).min().orElseThrow();
    }

    private double negatedCost(int row, int column) {
        boolean isCause = column >= 1 && column <= causes;
        if (row > causes) {
            return isCause ? 0 : Double.NEGATIVE_INFINITY;
        }
        return isCause ? -columns[column][row] : 0;
    }

    /** The cost of declaring a cause in each regime, padded. */
    public double[] of(int cause) {
        return columns[cause];
    }

    /** How much h_j is expected to fall in one step, for each unit of pi_0. */
    public double gain(int cause) {
        return gains[cause];
    }

    /** Roughly the nanoseconds that it takes to find a cheap cause. */
    double work() {
        return 20 + (uniform ? 0.5 * causes : causes * (1.5 + 0.03 * causes));
    }
}
