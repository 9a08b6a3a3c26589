package org.changediag.evidence.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.Checks;
import org.changediag.internal.Series;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;

/**
 * Evidence for causes that freeze a sensor, at whatever value. A reading that repeats the one before speaks for such a
 * cause, and one that moves speaks against it. The memory holds each freeze's latest reading, and whether it has one.
 */
public record RepeatEvidence(int regimes, List<Freeze> freezes) implements Evidence {
    /** The log likelihood ratio of one reading is at most this, either way. */
    private static final double CLIP = 3;

    /**
     * A cause and a column that it freezes.
     *
     * @param repeatRate the share of the column's readings that repeat the one before, in normal running
     */
    public record Freeze(int cause, int column, double repeatRate) implements Serializable {}

    public RepeatEvidence {
        freezes = List.copyOf(freezes);
        for (Freeze freeze : freezes) {
            Checks.between("the cause", freeze.cause, 1, regimes - 1);
            Checks.between("the column", freeze.column, 0, Problem.MAX_COLUMNS);
            Checks.probability("the repeat rate", freeze.repeatRate);
        }
    }

    /** Measures a column's repeat rate in stretches of normal running. */
    public static Freeze freeze(int cause, int column, List<double[][]> normal) {
        double rate = normal.stream()
                .map(rows -> Series.present(rows, column))
                .flatMapToInt(values ->
                        IntStream.range(1, values.length).map(row -> values[row] == values[row - 1] ? 1 : 0))
                .average()
                .orElse(1);
        return new Freeze(cause, column, Series.round(rate, 3));
    }

    @Override
    public double[] newMemory() {
        return new double[2 * freezes.size()];
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        Arrays.fill(logLikelihoods, 0, regimes, 0);
        for (int k = 0; k < freezes.size(); k++) {
            Freeze freeze = freezes.get(k);
            double value = observation[freeze.column];
            if (!Double.isNaN(value)) {
                double ratio = value == memory[2 * k] ? Math.min(CLIP, -StrictMath.log(freeze.repeatRate)) : -CLIP;
                logLikelihoods[freeze.cause] += memory[2 * k + 1] * ratio;
                memory[2 * k] = value;
                memory[2 * k + 1] = 1;
            }
        }
    }
}
