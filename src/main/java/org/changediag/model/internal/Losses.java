package org.changediag.model.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.changediag.model.Problem;

/** The costs a_ij of declaring each cause. */
public final class Losses {
    final int causes;
    final double leastFalseAlarm;

    /** For each state that can leave its regime, what one step adds to each regime for each unit of its probability. */
    final double[][] exits;

    /** For each of those states, the least that any h_j is expected to fall in one step. */
    final double[] leastGains;

    /** Whether all false alarms cost the same, and all misdiagnoses too: the likeliest cause is then the cheapest. */
    public final boolean uniform;

    /**
     * Row i holds -a_ij for every j, padded. A last row holds negative infinity where an index is no cause, so that the
     * largest element of a combination is always a cause. Empty where the costs are uniform.
     */
    final double[] negated;

    /** By declared cause and each of those states, how much h_j is expected to fall in one step. */
    final double[][] gains;

    /** Entry j holds a_ij for every regime i, padded. Uniform costs fill an entry on first use. */
    private final AtomicReferenceArray<double[]> columns;

    private final double falseAlarm;
    private final double misdiagnosis;

    Losses(Problem problem, double[][] exits) {
        this.exits = exits;
        causes = problem.causeCount();
        int width = Kernels.padded(causes + 1);
        falseAlarm = problem.cost(0, 1);
        misdiagnosis = problem.cost(causes, 1);
        uniform = IntStream.rangeClosed(1, causes).allMatch(j -> isUniform(problem, j));
        columns = new AtomicReferenceArray<>(causes + 1);
        negated = new double[uniform ? 0 : (causes + 2) * width];
        gains = new double[causes + 1][exits.length];
        for (int j = 1; j <= causes; j++) {
            double[] column = new double[width];
            for (int i = 0; i <= causes; i++) {
                column[i] = problem.cost(i, j);
            }
            Arrays.setAll(gains[j], k -> -Kernels.BEST.dot(column, exits[k], width));
            if (!uniform) {
                columns.set(j, column);
            }
        }
        Arrays.setAll(negated, at -> negatedCost(at / width, at % width));
        leastFalseAlarm = least(j -> problem.cost(0, j));
        leastGains = IntStream.range(0, exits.length)
                .mapToDouble(k -> least(j -> gains[j][k]))
                .toArray();
    }

    private boolean isUniform(Problem problem, int declared) {
        for (int i = 0; i <= causes; i++) {
            if (problem.cost(i, declared) != uniformCost(i, declared)) {
                return false;
            }
        }
        return true;
    }

    private double uniformCost(int regime, int declared) {
        return regime == 0 ? falseAlarm : regime == declared || regime > causes ? 0 : misdiagnosis;
    }

    private double least(IntToDoubleFunction byCause) {
        return IntStream.rangeClosed(1, causes).mapToDouble(byCause).min().orElseThrow();
    }

    private double negatedCost(int row, int column) {
        boolean isCause = column >= 1 && column <= causes;
        if (row > causes) {
            return isCause ? 0 : Double.NEGATIVE_INFINITY;
        }
        return isCause ? -of(column)[row] : 0;
    }

    /** The cost a_ij of declaring a cause in a regime. */
    double cost(int regime, int declared) {
        return uniform ? uniformCost(regime, declared) : of(declared)[regime];
    }

    /** The cost of declaring a cause in each regime, padded. */
    public double[] of(int cause) {
        double[] column = columns.get(cause);
        if (column == null) {
            column = new double[Kernels.padded(causes + 1)];
            Arrays.setAll(column, regime -> uniformCost(regime, cause));
            columns.set(cause, column);
        }
        return column;
    }

    /** Roughly the nanoseconds that it takes to find a cheap cause. */
    double work() {
        return 20 + (uniform ? 0.5 * causes : causes * (1.5 + 0.03 * Math.min(causes, 100 + 0.1 * causes)));
    }
}
