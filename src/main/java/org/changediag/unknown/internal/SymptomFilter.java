package org.changediag.unknown.internal;

import java.util.Arrays;

/**
 * The odds of each symptom of one series against normal running, as a view of a stream's memory. A fault's likelihood is
 * the mean of its symptoms', weighted by these odds, so the problem's chain needs only one state a fault.
 *
 * <p>It also keeps each symptom's cumulative sum (CUSUM), and the highest that normal running has reached. Over n rows
 * that would be near log n if the model were right. Where it is higher, the symptom's evidence is tempered in
 * proportion.
 */
record SymptomFilter(double[] memory, int at) {
    /** The log likelihood ratio of a symptom that a series cannot have. */
    static final double ABSENT = Double.NEGATIVE_INFINITY;

    /** The probabilities that a symptom begins, and that it ends, at a row. */
    static final double ONSET = 1e-4;

    private static final double END = 5e-3;

    /** No row says more than this against a symptom. */
    static final double MOST_AGAINST = 9;

    /** The highest sum fades by a factor of e in this many rows. */
    private static final double PEAK_ROWS = 10_000;

    /** One rise of a sum lifts its peak by at most this factor. */
    private static final double PEAK_GROWTH = 1.5;

    /** Runs of equal readings vary much in length, so their peak is taken to be this much higher. */
    private static final double REPEAT_MARGIN = 1.5;

    /** No sum that is not tempered passes this. */
    static final double MOST_SUM = 20;

    /** The peak of a symptom that is ignored. */
    private static final double IGNORED = -1;

    private static final int ODDS = 0;
    private static final int SUM = Symptom.COUNT;
    private static final int TOP = 2 * Symptom.COUNT;
    private static final int PEAK = 3 * Symptom.COUNT;

    static final int SIZE = 4 * Symptom.COUNT;

    /** Forgets the stream, and keeps what was learnt. */
    void restart() {
        Arrays.fill(memory, at, at + PEAK, 0);
    }

    double odds(int symptom) {
        return memory[at + ODDS + symptom];
    }

    /** The odds of all symptoms before this one. */
    double oddsBefore(int end) {
        double sum = 0;
        for (int symptom = 0; symptom < end; symptom++) {
            sum += odds(symptom);
        }
        return sum;
    }

    double sum(int symptom) {
        return memory[at + SUM + symptom];
    }

    /** Whether some extreme of late may be the start of a fault. */
    boolean isAlert() {
        for (int symptom = Symptom.FAR; symptom < Symptom.REPEAT; symptom++) {
            if (sum(symptom) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Takes in the log likelihood ratios of a row that is known to be normal. */
    void train(double[] ratios) {
        for (int symptom = 0; symptom < Symptom.COUNT; symptom++) {
            memory[at + SUM + symptom] = Math.max(0, sum(symptom) + ratios[symptom]);
            memory[at + PEAK + symptom] = Math.max(memory[at + PEAK + symptom], sum(symptom));
        }
    }

    /** From now on, ignores the symptoms whose sums have passed a level, and perhaps jumps. With a shift goes a larger one. */
    void ignoreAbove(double level, boolean jumps) {
        double[] peaks = Arrays.copyOfRange(memory, at + PEAK, at + SIZE);
        for (int symptom = 0; symptom < Symptom.COUNT; symptom++) {
            double peak = switch (symptom - symptom % 2) {
                case Symptom.FAR -> peaks[Symptom.SHIFT + symptom % 2];
                case Symptom.JUMP -> jumps ? Double.POSITIVE_INFINITY : 0;
                default -> peaks[symptom];
            };
            if (peak > level) {
                memory[at + PEAK + symptom] = IGNORED;
            }
        }
    }

    /**
     * Moves the sums on by a row's log likelihood ratios, and tempers those. A peak grows only slowly, so
     * what comes often stops being news, and a fault that comes twice does not.
     *
     * @param usual the highest sum that a right model would have reached
     */
    void temper(double[] ratios, double usual, boolean learns) {
        for (int symptom = 0; symptom < Symptom.COUNT; symptom++) {
            double learnt = memory[at + PEAK + symptom];
            if (learnt == IGNORED || ratios[symptom] == ABSENT) {
                ratios[symptom] = ABSENT;
                continue;
            }
            double sum = Math.max(0, sum(symptom) + ratios[symptom]);
            double peak = Math.max(usual, symptom == Symptom.REPEAT ? REPEAT_MARGIN * learnt : learnt);
            boolean tempered = Symptom.accumulates(symptom);
            memory[at + SUM + symptom] = Math.min(sum, tempered ? PEAK_GROWTH * peak : MOST_SUM);
            memory[at + TOP + symptom] = Math.max(memory[at + TOP + symptom], sum(symptom));
            if (sum == 0 && learns) {
                memory[at + PEAK + symptom] = Math.max(learnt * (1 - 1 / PEAK_ROWS), memory[at + TOP + symptom]);
                memory[at + TOP + symptom] = 0;
            }
            // A reading that moves rules out a stuck sensor, however often the series repeats.
            if (tempered && (symptom != Symptom.REPEAT || ratios[symptom] > 0)) {
                ratios[symptom] *= usual / peak;
            }
            ratios[symptom] = Math.max(ratios[symptom], -MOST_AGAINST);
        }
    }

    /** Takes one step of Bayes' rule, writes each fault's log likelihood ratio, and returns that of any fault. */
    double update(double[] ratios, double[] faults, int first) {
        double stays = 1 / (1 + END * oddsBefore(Symptom.COUNT));
        double[] before = new double[Fault.ALL.size()];
        double[] after = new double[before.length];
        for (int symptom = 0; symptom < Symptom.COUNT; symptom++) {
            double odds = 0;
            if (ratios[symptom] != ABSENT) {
                odds = (odds(symptom) * (1 - END) + ONSET) * stays;
                before[Symptom.fault(symptom)] += odds;
                odds *= Math.exp(ratios[symptom]);
                after[Symptom.fault(symptom)] += odds;
            }
            memory[at + ODDS + symptom] = odds;
        }
        double all = 0;
        for (int fault = 0; fault < before.length; fault++) {
            faults[first + fault] = before[fault] > 0 ? Math.log(after[fault] / before[fault]) : -MOST_AGAINST;
            all += before[fault];
        }
        return all > 0 ? Math.log(oddsBefore(Symptom.COUNT) / all) : -MOST_AGAINST;
    }
}
