package org.changediag.evidence.internal;

/**
 * Describes a row by its stream's past, in constant memory. Saved trees split on these features, so they are part of the
 * model format.
 *
 * <p>Each column has exponential averages of its standardised reading and of its squared steps, over several spans. They
 * count as they are, against each other, and against the stream's first rows, since runs may differ in baseline. A missing
 * value leaves its column's averages as they were. A memory of zeros has seen nothing.
 */
public final class RunningFeatures {
    /** The features of one column, of which the first {@link #ABSOLUTE} depend on the run's baseline. */
    public static final int FEATURES = 16;

    public static final int ABSOLUTE = 3;

    /** Those before this one compare a level with the recordings' or with the stream's first rows. */
    public static final int LEVELS = 6;

    /** The rows whose mean is a stream's own baseline. */
    private static final int OPENING = 100;

    /** Keeps the log of a still column's steps finite. */
    private static final double LEAST_SQUARED_STEP = 1e-3;

    private static final int COUNT = 0, LATEST = 1, OPENING_LEVEL = 2, OPENING_STEP = 3;
    private static final int LEVEL_2 = 4, LEVEL_8 = 5, LEVEL_32 = 6, LEVEL_128 = 7, STEP_6 = 8, STEP_24 = 9;
    private static final int SWING = 10, OPENING_SWING = 11;
    private static final int SIZE = 12;

    private RunningFeatures() {}

    public static double[] newMemory(Scales scales) {
        return new double[SIZE * scales.width()];
    }

    public static void observe(Scales scales, double[] observation, double[] memory) {
        for (int column = 0, at = 0; column < observation.length; column++, at += SIZE) {
            double value = scales.standardised(column, observation[column]);
            if (Double.isNaN(value)) {
                continue;
            }
            double count = ++memory[at + COUNT];
            // Until a span has passed, an average is the plain mean of the readings so far.
            double first = 1 / count;
            move(memory, at + LEVEL_2, value, Math.max(first, 1.0 / 2));
            move(memory, at + LEVEL_8, value, Math.max(first, 1.0 / 8));
            move(memory, at + LEVEL_32, value, Math.max(first, 1.0 / 32));
            move(memory, at + LEVEL_128, value, Math.max(first, 1.0 / 128));
            move(memory, at + OPENING_LEVEL, value, count <= OPENING ? first : 0);
            if (count > 1) {
                double firstStep = 1 / (count - 1);
                double step = square(value - memory[at + LATEST]);
                double swing = square(value - memory[at + LEVEL_32]);
                move(memory, at + STEP_6, step, Math.max(firstStep, 1.0 / 6));
                move(memory, at + STEP_24, step, Math.max(firstStep, 1.0 / 24));
                move(memory, at + SWING, swing, Math.max(firstStep, 1.0 / 24));
                move(memory, at + OPENING_STEP, step, count <= OPENING ? firstStep : 0);
                move(memory, at + OPENING_SWING, swing, count <= OPENING ? firstStep : 0);
            }
            memory[at + LATEST] = value;
        }
    }

    private static void move(double[] memory, int at, double value, double weight) {
        memory[at] += weight * (value - memory[at]);
    }

    private static double square(double value) {
        return value * value;
    }

    /** The features of all columns, one column after another. */
    public static float[] features(double[] memory) {
        int columns = memory.length / SIZE;
        float[] features = new float[FEATURES * columns];
        float quickSum = 0;
        float slowSum = 0;
        for (int at = 0, to = 0; at < memory.length; at += SIZE, to += FEATURES) {
            double opening = memory[at + OPENING_LEVEL];
            for (int k = 0; k < ABSOLUTE; k++) {
                features[to + k] = squashed(memory[at + LEVEL_2 + k]);
                features[to + ABSOLUTE + k] = squashed(memory[at + LEVEL_2 + k] - opening);
            }
            features[to + 6] = squashed(memory[at + LEVEL_2] - memory[at + LEVEL_32]);
            features[to + 7] = squashed(memory[at + LEVEL_8] - memory[at + LEVEL_128]);
            float quick = log(memory[at + STEP_6] + LEAST_SQUARED_STEP);
            float slow = log(memory[at + STEP_24] + LEAST_SQUARED_STEP);
            float openingStep = log(memory[at + OPENING_STEP] + LEAST_SQUARED_STEP);
            float swing = log(memory[at + SWING] + LEAST_SQUARED_STEP);
            features[to + 8] = quick;
            features[to + 9] = slow;
            features[to + 10] = quick - openingStep;
            features[to + 11] = slow - openingStep;
            features[to + 14] = swing;
            features[to + 15] = swing - log(memory[at + OPENING_SWING] + LEAST_SQUARED_STEP);
            quickSum += quick;
            slowSum += slow;
        }
        for (int to = 0; to < features.length; to += FEATURES) {
            features[to + 12] = features[to + 8] - quickSum / columns;
            features[to + 13] = features[to + 9] - slowSum / columns;
        }
        return features;
    }

    /** Draws large values in, so that a random cut between two of them still falls among the usual ones. */
    static float squashed(double value) {
        return Math.copySign(log(1 + Math.abs(value)), (float) value);
    }

    static float log(double value) {
        return (float) roughLog2(value);
    }

    /** Exact at powers of two and linear between them, which is quick and the same on every processor. */
    static double roughLog2(double value) {
        return (Double.doubleToRawLongBits(value) - 0x3ff0000000000000L) * 0x1p-52;
    }
}
