package org.changediag.unknown.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.changediag.internal.ArrayRecords;
import org.changediag.internal.Checks;

/**
 * A column's daily, weekly or other cycle. A stream may start anywhere in it, so the memory holds the recent squared
 * error of each possible phase. The phase in use follows small slips, and jumps when another fits far better.
 *
 * @param period in rows
 * @param profile the usual reading at evenly spaced phases
 */
public record Cycle(double period, double[] profile) implements Serializable {
    private static final int ROWS = 0;
    private static final int OFFSET = 1;
    private static final int ERROR = 2;
    private static final int SLOPE_SQUARE = 3;
    private static final int MIDDLE = 4;
    private static final int WIDTH = 5;
    private static final int ERRORS = 6;

    /** After the first period, another phase is taken only if it has under this share of the error. */
    private static final double MUCH_BETTER = 0.5;

    /** A slip of the phase is made up over a period, or over this many rows if those are more. */
    private static final double FEWEST_ROWS_TO_FOLLOW = 100;

    public Cycle {
        Checks.positive("period", period);
        Checks.between("the length of the profile", profile.length, 1, Integer.MAX_VALUE);
    }

    int memorySize() {
        return ERRORS + profile.length;
    }

    /**
     * The reading less its usual value at this phase. It moves the memory on, also where the reading is missing.
     *
     * @param limit the most that a residual may move the phase by, which is 0 while the column is faulty
     */
    double residual(double reading, double limit, double[] memory, int at) {
        int size = profile.length;
        double clock = memory[at + ROWS]++ / period % 1 * size;
        if (memory[at + SLOPE_SQUARE] == 0) {
            describe(memory, at);
        }
        double residual = reading - valueAt(profile, clock + memory[at + OFFSET]);
        // A missing reading, or one far outside the profile, says nothing of the phase.
        if (!(Math.abs(reading - memory[at + MIDDLE]) < 1.5 * memory[at + WIDTH])) {
            return residual;
        }
        int best = bestOffset(reading, (int) Math.round(clock), memory, at + ERRORS);
        memory[at + ERROR] += residual * residual - memory[at + ERROR] / period;
        if (memory[at + ERRORS + best] < (memory[at + ROWS] < period ? 1 : MUCH_BETTER) * memory[at + ERROR]) {
            memory[at + ERROR] = memory[at + ERRORS + best];
            memory[at + OFFSET] = best;
            return reading - valueAt(profile, clock + best);
        }
        double phase = clock + memory[at + OFFSET];
        double slope = (valueAt(profile, phase + 1) - valueAt(profile, phase - 1)) / 2;
        double slip = slope * Math.max(-limit, Math.min(residual, limit)) / memory[at + SLOPE_SQUARE];
        memory[at + OFFSET] += slip / Math.max(period, FEWEST_ROWS_TO_FOLLOW);
        return residual;
    }

    /** Keeps in the memory what every row needs to know of the profile. */
    private void describe(double[] memory, int at) {
        DoubleSummaryStatistics values = Arrays.stream(profile).summaryStatistics();
        memory[at + MIDDLE] = (values.getMax() + values.getMin()) / 2;
        memory[at + WIDTH] = values.getMax() - values.getMin();
        double sum = Double.MIN_NORMAL;
        for (int k = 0; k < profile.length; k++) {
            sum += Math.pow(profile[(k + 1) % profile.length] - profile[k], 2) / profile.length;
        }
        memory[at + SLOPE_SQUARE] = sum;
    }

    /** The usual reading so many rows after the start of the profile. */
    double valueAfter(double rows) {
        return valueAt(profile, rows / period % 1 * profile.length);
    }

    private int bestOffset(double reading, int clock, double[] memory, int at) {
        int best = 0;
        double kept = 1 - 1 / period;
        for (int offset = 0, place = clock % profile.length; offset < profile.length; offset++) {
            double error = reading - profile[place];
            memory[at + offset] = kept * memory[at + offset] + error * error;
            best = memory[at + offset] < memory[at + best] ? offset : best;
            place = place + 1 == profile.length ? 0 : place + 1;
        }
        return best;
    }

    /** Interpolates round a profile. */
    static double valueAt(double[] profile, double place) {
        int below = (int) Math.floor(place);
        double low = profile[Math.floorMod(below, profile.length)];
        return low + (place - below) * (profile[Math.floorMod(below + 1, profile.length)] - low);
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
