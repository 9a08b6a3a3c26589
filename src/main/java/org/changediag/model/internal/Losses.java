package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.model.Problem;

/** The costs a_ij of declaring each cause, and the search for the cheapest. */
public final class Losses {
    /** Up to this many causes, one matrix product beats ruling most of them out first. */
    private static final int FEW = 15;

    private final int causes;
    private final int width;

    /** Entry j holds a_ij for every regime i, padded; entry 0 is empty. */
    private final double[][] columns;

    /** Entry i holds a_ij for every j, padded; index 0 is unused. Empty where the costs are uniform. */
    private final double[][] rows;

    private final double[] matrix;
    private final double[] gains;
    private final boolean uniform;
    final double leastFalseAlarm;
    final double leastGain;

    Losses(Problem problem, double[] inflow) {
        causes = problem.causeCount();
        width = inflow.length;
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
        rows = new double[uniform ? 0 : causes + 1][width];
        matrix = new double[uniform || causes > FEW ? 0 : (causes + 1) * width];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 1; j <= causes; j++) {
                rows[i][j] = columns[j][i];
            }
            if (matrix.length > 0) {
                System.arraycopy(rows[i], 0, matrix, i * width, width);
            }
        }
        leastFalseAlarm = Arrays.stream(columns, 1, causes + 1)
                .mapToDouble(a -> a[0])
                .min()
                .orElseThrow();
        leastGain = Arrays.stream(gains, 1, causes + 1).min().orElseThrow();
    }

    /** The cost of declaring a cause in each regime, padded. */
    public double[] of(int cause) {
        return columns[cause];
    }

    /** How much h_j is expected to fall in one step, for each unit of pi_0. */
    public double gain(int cause) {
        return gains[cause];
    }

    double work() {
        return uniform ? width : Math.min(0.2 * width * width, 6.0 * width);
    }

    /** The cause with the least h_j. */
    int cheapest(double[] pi, double[] scratch) {
        if (uniform) {
            return likeliest(pi);
        }
        if (causes <= FEW) {
            Kernels.BEST.combine(pi, causes + 1, matrix, scratch);
            return least(scratch);
        }
        // The likely regimes alone bound every h_j from below, which rules out nearly all causes.
        Arrays.fill(scratch, 0);
        double likely = 0.25 / causes;
        for (int i = 0; i <= causes; i++) {
            if (pi[i] > likely) {
                Kernels.BEST.addScaled(pi[i], rows[i], scratch, 0, width);
            }
        }
        int first = least(scratch);
        int best = first;
        double bestCost = Kernels.BEST.dot(pi, columns[best], width);
        for (int j = 1; j <= causes; j++) {
            if (scratch[j] < bestCost && j != first) {
                double cost = Kernels.BEST.dot(pi, columns[j], width);
                if (cost < bestCost) {
                    best = j;
                    bestCost = cost;
                }
            }
        }
        return best;
    }

    private int likeliest(double[] pi) {
        int best = 1;
        double most = pi[1];
        for (int j = 2; j <= causes; j++) {
            if (pi[j] > most) {
                best = j;
                most = pi[j];
            }
        }
        return best;
    }

    private int least(double[] costs) {
        int best = 1;
        double least = costs[1];
        for (int j = 2; j <= causes; j++) {
            if (costs[j] < least) {
                best = j;
                least = costs[j];
            }
        }
        return best;
    }
}
