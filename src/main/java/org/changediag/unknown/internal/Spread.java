package org.changediag.unknown.internal;

import java.util.Arrays;

/**
 * How far a series strays on each side of 0, as a view of a stream's memory. It turns a deviation into a normal score:
 * the number of standard deviations, squeezed beyond two of them so that the largest deviation on record scores no more
 * than it would in Gaussian noise. Each side has its own scale, so counts and skewed readings need no law.
 *
 * @param floor the least standard deviation that the series is taken to have
 */
record Spread(double[] memory, int at, double floor) {
    static final int SIZE = 6;

    /** One Gaussian reading in 10,000 has a higher score. */
    private static final double RECORD_SCORE = 3.7;

    /** Scores up to this are not squeezed. */
    private static final double KNEE = 2;

    private static final double MOST_SCORE = 100;

    /** A deviation counts as at most this many standard deviations in an average. */
    private static final double WINSOR = 4;

    /** A series with a record beyond this many standard deviations has bursts. */
    private static final double BURST_SIZE = 4.5;

    /** A record fades by a factor of e in this many rows. */
    private static final double RECORD_ROWS = 30_000;

    /** Each of these is followed by its twin for the side below 0. */
    private static final int SCALE = 0;

    private static final int RECORD = 2;
    private static final int HELD = 4;

    /** Sets the scales from deviations, which are winsorised in turns. */
    void start(double[] deviations) {
        for (int round = 0; round < 4; round++) {
            double[] squares = new double[2];
            for (double deviation : deviations) {
                double kept = round == 0 ? deviation : winsorised(deviation);
                squares[side(kept)] += 2 * kept * kept / deviations.length;
            }
            System.arraycopy(Arrays.stream(squares).map(Math::sqrt).toArray(), 0, memory, at + SCALE, 2);
        }
    }

    private static int side(double deviation) {
        return deviation < 0 ? 1 : 0;
    }

    /** The standard deviation of both sides together. */
    double scale() {
        double above = memory[at + SCALE];
        double below = memory[at + SCALE + 1];
        return Math.max(floor, Math.sqrt((above * above + below * below) / 2));
    }

    /** The standard deviation on the side of a deviation. */
    double scale(double deviation) {
        return Math.max(floor, memory[at + SCALE + side(deviation)]);
    }

    double score(double deviation) {
        double scale = scale(deviation);
        double size = Math.abs(deviation) / scale;
        double record = memory[at + RECORD + side(deviation)] / scale;
        if (size > KNEE && record > RECORD_SCORE) {
            size = KNEE + (size - KNEE) * (RECORD_SCORE - KNEE) / (record - KNEE);
        }
        return Math.copySign(Math.min(size, MOST_SCORE), deviation);
    }

    double winsorised(double deviation) {
        return Math.copySign(Math.min(Math.abs(deviation), WINSOR * scale(deviation)), deviation);
    }

    /** Whether the series has bursts. */
    boolean isBursty() {
        return Math.max(memory[at + RECORD], memory[at + RECORD + 1]) > BURST_SIZE * scale();
    }

    /** Takes in a deviation of normal running, with this weight in the scales. */
    void learn(double deviation, double weight) {
        double kept = winsorised(deviation);
        for (int side = 0; side < 2; side++) {
            double variance = memory[at + SCALE + side] * memory[at + SCALE + side];
            double square = side == side(kept) ? 2 * kept * kept : 0;
            memory[at + SCALE + side] = Math.sqrt(variance + weight * (square - variance));
            memory[at + RECORD + side] *= 1 - 1 / RECORD_ROWS;
        }
    }

    /** Keeps the size of a deviation until it is known whether it was normal. */
    void hold(double deviation) {
        int place = at + HELD + side(deviation);
        memory[place] = Math.max(memory[place], Math.abs(deviation));
    }

    /** Takes what was held into the records, each of which grows by at most a factor. With 0 it is forgotten. */
    void settle(double growth) {
        for (int side = 0; side < 2; side++) {
            double record = memory[at + RECORD + side];
            double scale = scale(1 - 2 * side);
            // A side that has never moved has no size to grow from.
            double base = record < scale ? memory[at + HELD + side] : Math.max(record, RECORD_SCORE * scale);
            memory[at + RECORD + side] = Math.max(record, Math.min(memory[at + HELD + side], growth * base));
            memory[at + HELD + side] = 0;
        }
    }
}
