package org.changediag.unknown.internal;

import static org.changediag.unknown.internal.Symptom.BURST;
import static org.changediag.unknown.internal.Symptom.FAR;
import static org.changediag.unknown.internal.Symptom.JUMP;
import static org.changediag.unknown.internal.Symptom.SHIFT;
import static org.changediag.unknown.internal.SymptomFilter.ABSENT;

import java.util.Arrays;
import java.util.List;

/**
 * Weighs one series for each {@link Symptom}, as a view of a stream's memory. The series is a column less its cycle or
 * its mode, or a relation between columns. Normal running is a first-order autoregression of normal scores.
 */
record Channel(double[] memory, int at, double floor, boolean isRelation) {
    /** A reading with a score beyond this is wild. */
    private static final double WILD_SCORE = 8;

    /** One step of a coarse reading, in its floor. To pass the range by that is no burst. */
    private static final double COARSE_STEP = 3.5;

    /** An episode with fewer rows than this beyond that score was a burst, and its size is learnt. */
    private static final double SHORT_EPISODE = 20, EPISODE_SCORE = 2;

    /** One burst lifts a record by at most this factor. */
    private static final double RECORD_GROWTH = 3;

    private static final int STARTED = 0;
    private static final int LAST_READING = 1;
    private static final int LAST_DEVIATION = 2;
    private static final int LAST_SCORE = 3;
    private static final int WILD_ROWS = 4;
    private static final int RECENT_LEVEL = 5;
    private static final int RECENT_AGE = 6;
    private static final int AVERAGE = 7;
    private static final int EPISODE_ROWS = 8;
    private static final int CULPRIT = 9;
    private static final int RANGES = 10;
    private static final int BASELINE = RANGES + 2 * Range.SIZE;
    private static final int FILTER = BASELINE + Baseline.SIZE;

    static final int SIZE = FILTER + SymptomFilter.SIZE;

    /**
     * One reading against the baseline.
     *
     * @param jump from the recent level
     * @param step from the reading before
     * @param innovation the part of the score that the one before did not foretell
     */
    private record Row(
            double reading,
            double deviation,
            double jump,
            double step,
            boolean repeated,
            double score,
            double jumpScore,
            double correlation,
            double innovation) {}

    Baseline baseline() {
        return new Baseline(memory, at + BASELINE, floor);
    }

    SymptomFilter filter() {
        return new SymptomFilter(memory, at + FILTER);
    }

    private Range readingRange() {
        return new Range(memory, at + RANGES);
    }

    private Range averageRange() {
        return new Range(memory, at + RANGES + Range.SIZE);
    }

    /** Whether there were enough readings to learn from. */
    boolean isWatched() {
        return baseline().count() > 0;
    }

    /** The odds that the series is faulty. */
    double odds() {
        return filter().oddsBefore(Symptom.COUNT);
    }

    /** How many of the latest readings in a row were wild. */
    double wildRows() {
        return memory[at + WILD_ROWS];
    }

    /** For a relation, the column that is held to have broken it, or -1. */
    int culprit() {
        return (int) memory[at + CULPRIT] - 1;
    }

    void setCulprit(int column) {
        memory[at + CULPRIT] = column + 1;
    }

    /** Forgets the stream, and keeps what was learnt. */
    void restart() {
        Arrays.fill(memory, at, at + RANGES, 0);
        filter().restart();
    }

    /** Starts the baseline from runs of values, and the range from one of their readings. */
    void start(List<double[]> runs, double reading) {
        baseline().start(runs);
        readingRange().start(reading);
        averageRange().start(baseline().level());
    }

    /** Takes the size of a recorded value into the records. All come this way before any comes to {@link #train}. */
    void record(double reading, double value) {
        Row row = row(reading, value);
        baseline().hold(row.deviation, row.jump, row.step);
        baseline().settle(Double.MAX_VALUE);
        advance(row, true);
    }

    /** Takes a recorded value into the symptoms' highest sums. */
    void train(double reading, double value) {
        Row row = row(reading, value);
        filter().train(ratios(row, false));
        advance(row, true);
    }

    /**
     * Writes each fault's log likelihood ratio against normal running, and returns that of any fault. A missing value
     * says nothing, and nor does a wild one unless the next is wild too.
     *
     * @param reading as it was read
     * @param value the reading less what its cycle or mode explains
     */
    double weigh(double reading, double value, Adaptation adaptation, double[] faults, int first) {
        double silence = isWatched() ? 0 : -SymptomFilter.MOST_AGAINST;
        Arrays.fill(faults, first, first + Fault.ALL.size(), silence);
        if (Double.isNaN(value) || !isWatched()) {
            return silence;
        }
        Row row = row(reading, value);
        boolean bursts = adaptation == Adaptation.BASELINE_AND_RANGE
                && baseline().deviations().isBursty();
        memory[at + WILD_ROWS] = isWild(row, adaptation) ? memory[at + WILD_ROWS] + 1 : 0;
        if (wildRows() == 1) {
            return 0;
        }
        double[] ratios = ratios(row, bursts);
        filter().temper(ratios, Math.log(baseline().count()), adaptation != Adaptation.NONE);
        Symptom.tellApart(ratios, filter());
        if (isRelation) {
            Symptom.linger(ratios, filter());
        }
        double any = filter().update(ratios, faults, first);
        if (adaptation != Adaptation.NONE) {
            learn(row);
        }
        advance(row, Math.abs(row.jumpScore) < Symptom.JUMP_SCORE && filter().oddsBefore(Symptom.NOISE) < 1);
        return any;
    }

    /** Beside recorded causes, jumps like theirs are no symptom, so one far larger and away from the level is wild. */
    private static boolean isWild(Row row, Adaptation adaptation) {
        return Math.abs(row.score) > WILD_SCORE
                || (adaptation == Adaptation.NONE
                        && Math.abs(row.jumpScore) > WILD_SCORE
                        && row.score * Math.signum(row.jump) > Symptom.RARE_SCORE);
    }

    private Row row(double reading, double value) {
        Baseline baseline = baseline();
        double deviation = value - baseline.level();
        boolean started = memory[at + STARTED] > 0;
        double jump = started ? deviation - memory[at + RECENT_LEVEL] : 0;
        double score = baseline.deviations().score(deviation / baseline.widening());
        double correlation = baseline.correlation();
        return new Row(
                reading,
                deviation,
                jump,
                started ? deviation - memory[at + LAST_DEVIATION] : 0,
                started && reading == memory[at + LAST_READING],
                score,
                jumpScore(jump),
                correlation,
                Symptom.cut(score - correlation * memory[at + LAST_SCORE], correlation));
    }

    /** Each symptom's log likelihood ratio against normal running. */
    private double[] ratios(Row row, boolean bursts) {
        double[] ratios = new double[Symptom.COUNT];
        SymptomFilter filter = filter();
        boolean wanders = baseline().wanders();
        for (int side = 0; side < 2; side++) {
            int sign = 1 - 2 * side;
            double score = sign * row.score;
            ratios[SHIFT + side] =
                    Symptom.shift(score, sign * row.innovation, row.correlation, filter.odds(SHIFT + side) > 1);
            ratios[FAR + side] = Symptom.far(score, filter.sum(FAR + side));
            ratios[JUMP + side] = wanders ? Symptom.jump(sign * row.jumpScore, filter.odds(JUMP + side) > 1) : ABSENT;
            ratios[BURST + side] =
                    bursts ? Symptom.burst(excess(row, sign), baseline(), filter.sum(BURST + side)) : ABSENT;
        }
        ratios[Symptom.NOISE] = Symptom.noise(baseline().steps().score(row.step), filter.odds(Symptom.NOISE) > 1);
        ratios[Symptom.REPEAT] = Symptom.repeat(row.repeated, baseline().repeatRate());
        return ratios;
    }

    /** A recent level that has stood still for some rows says less, down to as little as the long-run level. */
    private double jumpScore(double jump) {
        Baseline baseline = baseline();
        if (!baseline.wanders()) {
            return 0;
        }
        double growth = Math.sqrt(1 + Baseline.RECENT_WEIGHT * memory[at + RECENT_AGE]);
        double most = baseline.deviations().scale() / baseline.jumps().scale();
        return baseline.jumps().score(jump / Math.min(growth, most));
    }

    /** How far the reading, or its running average, has passed all before it. */
    private double excess(Row row, int sign) {
        return Math.max(
                readingRange().excess(row.reading - sign * COARSE_STEP * floor, sign),
                averageRange().excess(average(row) - sign * floor, sign));
    }

    private double average(Row row) {
        return baseline().level()
                + memory[at + AVERAGE]
                + Baseline.RECENT_WEIGHT * (row.deviation - memory[at + AVERAGE]);
    }

    /** Learns from a row that is more likely normal than not. Extremes are learnt once they prove to be short-lived. */
    private void learn(Row row) {
        boolean normal = odds() < 1;
        baseline().hold(row.deviation, row.jump, row.step);
        if (normal && !filter().isAlert()) {
            baseline().settle(memory[at + EPISODE_ROWS] < SHORT_EPISODE ? RECORD_GROWTH : 0);
            memory[at + EPISODE_ROWS] = 0;
        } else {
            memory[at + EPISODE_ROWS] += Math.abs(row.score) > EPISODE_SCORE ? 1 : 0;
        }
        if (normal) {
            baseline().learn(row.deviation, row.jump, row.step, row.repeated);
        }
    }

    /** Makes a row the latest. A recent level that does not follow it returns towards the long-run level. */
    private void advance(Row row, boolean follows) {
        double recent = row.deviation - row.jump;
        double average = average(row);
        readingRange().take(row.reading);
        averageRange().take(average);
        memory[at + AVERAGE] = average - baseline().level();
        memory[at + RECENT_LEVEL] = follows ? recent + Baseline.RECENT_WEIGHT * row.jump : row.correlation * recent;
        memory[at + RECENT_AGE] = follows ? 0 : memory[at + RECENT_AGE] + 1;
        memory[at + LAST_SCORE] = row.correlation * memory[at + LAST_SCORE] + row.innovation;
        memory[at + LAST_DEVIATION] = row.deviation;
        memory[at + LAST_READING] = row.reading;
        memory[at + STARTED] = 1;
    }
}
