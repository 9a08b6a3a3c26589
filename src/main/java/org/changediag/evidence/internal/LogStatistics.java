package org.changediag.evidence.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;

/**
 * The running statistics of a stream that never ends, in constant memory. A memory of zeros has seen nothing.
 *
 * <p>Each column has exponential averages, over six spans, of its standardised reading, its squared steps and its
 * squared deviations. A bank of damped resonators gives the power of its steps at periods from 2 to 36 rows.
 *
 * @param rates one over each span, the quickest first
 * @param powerRates one over each of the two spans for which the power is averaged
 * @param largestSteps by column, in standard units; a reading that moves further is left out, unless the next follows it
 * @param ownBaselines by column, whether its normal level differs from log to log. Its slow averages then stand for the
 *     stream's baseline, so they pause while a fault stands.
 */
public record LogStatistics(
        Scales scales, double[] rates, double[] powerRates, double[] largestSteps, boolean[] ownBaselines)
        implements Serializable {
    public static final int SPANS = 6;

    private static final double[] PERIODS = {2, 3, 4, 6, 9, 14, 22, 36};
    static final int BANDS = PERIODS.length, LAGS = 4;

    /** The places in a column's memory. The reading itself is the first of the latest ones. */
    static final int COUNT = 0, BASELINE_COUNT = 1, ABSENT = 2, LEFT_OUT = 3, LATEST = 4, LEVEL = LATEST + LAGS;

    static final int STEP = LEVEL + SPANS, DEVIATION = STEP + SPANS, RESONANCE = DEVIATION + SPANS;
    static final int POWER = RESONANCE + 2 * BANDS, SIZE = POWER + 2 * BANDS;

    /** The first span that belongs to a baseline. */
    private static final int SLOW = 3;

    /** A baseline settles after about this many rows, so that it does not absorb a fault that comes soon after. */
    private static final double SETTLING_ROWS = 24;

    /** Added to every step, since the averages of a constant column would otherwise decay to slow denormal numbers. */
    private static final double TINY_STEP = 1e-30;

    private static final double[] COSINES = poles(StrictMath::cos), SINES = poles(StrictMath::sin);

    public LogStatistics {
        if (rates.length != SPANS
                || powerRates.length != 2
                || largestSteps.length != scales.width()
                || ownBaselines.length != scales.width()) {
            throw new InvalidInputException("the statistics do not fit together: fit the model again");
        }
    }

    /** Each resonator's bandwidth is in proportion to its frequency, up to a limit. */
    private static double[] poles(DoubleUnaryOperator part) {
        return Arrays.stream(PERIODS)
                .map(period -> 2 * Math.PI / period)
                .map(angle -> StrictMath.exp(-0.2 * Math.min(angle, 1.5)) * part.applyAsDouble(angle))
                .toArray();
    }

    /** The length of a stream's memory. */
    public int size() {
        return SIZE * scales.width();
    }

    /** Takes in a row. A missing value leaves its column's averages as they were. */
    public void observe(double[] observation, boolean faultStands, double[] memory) {
        for (int column = 0, at = 0; column < observation.length; column++, at += SIZE) {
            double value = scales.standardised(column, observation[column]);
            if (Double.isNaN(value)) {
                memory[at + ABSENT]++;
                continue;
            }
            memory[at + ABSENT] = 0;
            if (memory[at + COUNT] == 0) {
                Arrays.fill(memory, at + LATEST, at + LEVEL, value);
            }
            double step = value - memory[at + LATEST] + TINY_STEP;
            boolean wild = Math.abs(step) > largestSteps[column] && memory[at + LEFT_OUT] == 0;
            memory[at + LEFT_OUT] = wild ? 1 : 0;
            if (!wild) {
                memory[at + COUNT]++;
                averageLevels(value, ownBaselines[column], faultStands, memory, at);
                averageSquares(value, step, memory, at);
                System.arraycopy(memory, at + LATEST, memory, at + LATEST + 1, LAGS - 1);
                memory[at + LATEST] = value;
            }
        }
    }

    /** Until a span has passed, an average is the plain mean of the readings so far. */
    private void averageLevels(double value, boolean baseline, boolean faultStands, double[] memory, int at) {
        double first = 1 / memory[at + COUNT];
        for (int span = 0; span < SPANS; span++) {
            if (span == SLOW && baseline) {
                if (faultStands && memory[at + BASELINE_COUNT] > 1) {
                    return;
                }
                double count = ++memory[at + BASELINE_COUNT];
                first = Math.min(1, SETTLING_ROWS * SETTLING_ROWS / count / count) / count;
            }
            memory[at + LEVEL + span] += larger(first, rates[span]) * (value - memory[at + LEVEL + span]);
        }
    }

    private void averageSquares(double value, double step, double[] memory, int at) {
        double first = 1 / larger(1, memory[at + COUNT] - 1);
        for (int span = 0; span < SPANS; span++) {
            double rate = larger(first, rates[span]);
            double deviation = value - memory[at + LEVEL + span];
            memory[at + STEP + span] += rate * (step * step - memory[at + STEP + span]);
            memory[at + DEVIATION + span] += rate * (deviation * deviation - memory[at + DEVIATION + span]);
        }
        double quick = larger(first, powerRates[0]);
        double slow = larger(first, powerRates[1]);
        for (int band = 0, pair = at + RESONANCE, power = at + POWER; band < BANDS; band++, pair += 2, power++) {
            double real = COSINES[band] * memory[pair] - SINES[band] * memory[pair + 1] + step;
            double imaginary = SINES[band] * memory[pair] + COSINES[band] * memory[pair + 1];
            double square = real * real + imaginary * imaginary;
            memory[pair] = real;
            memory[pair + 1] = imaginary;
            memory[power] += quick * (square - memory[power]);
            memory[power + BANDS] += slow * (square - memory[power + BANDS]);
        }
    }

    /** Quicker than {@link Math#max}, which must look for NaN. */
    private static double larger(double one, double other) {
        return one > other ? one : other;
    }

    /** Whether a column has had a step, and has been read within the longest span. */
    boolean isKnown(int column, double[] memory) {
        return memory[SIZE * column + COUNT] > 1 && memory[SIZE * column + ABSENT] * rates[SPANS - 1] < 1;
    }

    @Override
    public boolean equals(Object other) {
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
