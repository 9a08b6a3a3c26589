package org.changediag.unknown.internal;

import java.util.Arrays;
import java.util.List;

/**
 * What is usual for one series in normal running, as a view of a stream's memory: its level and autocorrelation, how
 * often it repeats, and the spreads of its deviations, of its jumps from its recent level, and of its steps.
 */
record Baseline(double[] memory, int at, double floor) {
    /** The weight of a row in the recent level. */
    static final double RECENT_WEIGHT = 1.0 / 8;

    /** A series with fewer readings than this is not watched. */
    static final int FEWEST_READINGS = 20;

    /** The weight of a row in the average whose variance gives the autocorrelation. */
    private static final double AVERAGE_WEIGHT = 1.0 / 16;

    /** The baseline is an average over this many rows, or over all that were first learnt from if those are more. */
    private static final double ROWS_KEPT = 3000;

    /** With this many independent readings, deviations are halved. */
    private static final double DOUBT = 12;

    /** A coarse reading steps by a whole unit or not at all, so the spread of steps has a higher floor. */
    private static final double STEP_FLOOR = 2.5;

    private static final double MOST_CORRELATION = 0.999;

    private static final int COUNT = 0;
    private static final int LEVEL = 1;
    private static final int VARIANCE = 2;
    private static final int AVERAGE = 3;
    private static final int AVERAGE_VARIANCE = 4;
    private static final int REPEAT_RATE = 5;
    private static final int RUN_DOUBT = 6;
    private static final int SPREADS = 7;

    static final int SIZE = SPREADS + 3 * Spread.SIZE;

    /** Starts from runs of values in order of time, with none missing. */
    void start(List<double[]> runs) {
        double[] values = Trimming.joined(runs);
        if (values.length < FEWEST_READINGS) {
            return;
        }
        double[] kept = Trimming.clipped(values);
        double level = Arrays.stream(kept).average().orElseThrow();
        double[] deviations = Arrays.stream(kept).map(value -> value - level).toArray();
        deviations().start(deviations);
        double[] jumps = new double[values.length];
        double[] steps = new double[values.length];
        double recent = deviations[0];
        for (int t = 0; t < values.length; t++) {
            jumps[t] = deviations[t] - recent;
            recent += RECENT_WEIGHT * jumps[t];
            steps[t] = deviations[t] - deviations[Math.max(0, t - 1)];
            learnDependence(deviations().winsorised(deviations[t]), t > 0 && steps[t] == 0, 1.0 / (t + 1));
        }
        jumps().start(jumps);
        steps().start(steps);
        memory[at + LEVEL] = level;
        memory[at + COUNT] = values.length;
        memory[at + RUN_DOUBT] = runDoubt(runs, deviations);
    }

    /** Where each run has a level of its own, a run is worth one reading however long it is. This is one over their worth. */
    private double runDoubt(List<double[]> runs, double[] deviations) {
        double between = 0;
        int first = 0;
        int count = 0;
        for (double[] run : runs) {
            double mean = Arrays.stream(deviations, first, first + run.length)
                    .average()
                    .orElse(0);
            between += mean * mean * run.length / deviations.length;
            first += run.length;
            count += run.length > 0 ? 1 : 0;
        }
        double share = Math.min(1, between / Math.pow(deviations().scale(), 2));
        return share * share / count;
    }

    Spread deviations() {
        return new Spread(memory, at + SPREADS, floor);
    }

    Spread jumps() {
        return new Spread(memory, at + SPREADS + Spread.SIZE, floor);
    }

    Spread steps() {
        return new Spread(memory, at + SPREADS + 2 * Spread.SIZE, STEP_FLOOR * floor);
    }

    /** The number of rows that the baseline rests on. */
    double count() {
        return memory[at + COUNT];
    }

    double level() {
        return memory[at + LEVEL];
    }

    /** The probability that a reading equals the one before it, which is never taken to be 0. */
    double repeatRate() {
        return Math.min(1, memory[at + REPEAT_RATE] + 1 / count());
    }

    /**
     * The coefficient of the first-order autoregression whose running average varies as much as this series' does. So
     * it allows for slow wander under white noise, which the correlation of neighbouring rows would miss.
     */
    double correlation() {
        double variance = memory[at + VARIANCE];
        double ratio = variance > 0 ? memory[at + AVERAGE_VARIANCE] / variance * (2 / AVERAGE_WEIGHT - 1) : 1;
        return Math.max(0, Math.min((ratio - 1) / (ratio + 1) / (1 - AVERAGE_WEIGHT), MOST_CORRELATION));
    }

    /** How many independent readings the baseline is worth. */
    double independentCount() {
        double correlation = correlation();
        return 1 / ((1 + correlation) / (1 - correlation) / count() + memory[at + RUN_DOUBT]);
    }

    /** The factor on the spread by which, as in Student's t, few independent readings leave a deviation in doubt. */
    double widening() {
        return 1 + DOUBT / independentCount();
    }

    /** Whether the series strays so far from its level, and so slowly, that its recent level says much more. */
    boolean wanders() {
        return 2 * jumps().scale() < deviations().scale();
    }

    /** Takes in one row of normal running. */
    void learn(double deviation, double jump, double step, boolean repeated) {
        memory[at + COUNT] += count() < ROWS_KEPT ? 1 : 0;
        double weight = 1 / count();
        double kept = deviations().winsorised(deviation);
        learnDependence(kept, repeated, weight);
        deviations().learn(deviation, weight);
        jumps().learn(jump, weight);
        steps().learn(step, weight);
        memory[at + LEVEL] += weight * kept;
    }

    /** Keeps the sizes of a row until it is known whether it was normal. */
    void hold(double deviation, double jump, double step) {
        deviations().hold(deviation);
        jumps().hold(jump);
        steps().hold(step);
    }

    /** See {@link Spread#settle}. */
    void settle(double growth) {
        deviations().settle(growth);
        jumps().settle(growth);
        steps().settle(growth);
    }

    private void learnDependence(double deviation, boolean repeated, double weight) {
        move(AVERAGE, deviation, AVERAGE_WEIGHT);
        move(VARIANCE, deviation * deviation, weight);
        move(AVERAGE_VARIANCE, memory[at + AVERAGE] * memory[at + AVERAGE], weight);
        move(REPEAT_RATE, repeated ? 1 : 0, weight);
    }

    private void move(int slot, double target, double weight) {
        memory[at + slot] += weight * (target - memory[at + slot]);
    }
}
