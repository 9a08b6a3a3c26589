package org.changediag.unknown.internal;

/**
 * The ways in which a fault shows in a series, and what one row says for each: its log likelihood ratio against normal
 * running. The first four come in pairs, for a rise and for a fall, and their scores are signed to suit.
 */
final class Symptom {
    /** The series stays some standard deviations from its level. */
    static final int SHIFT = 0;

    /** It is far outside all that it has shown. */
    static final int FAR = 2;

    /** It wanders in normal running, and has left its recent level abruptly. */
    static final int JUMP = 4;

    /** It has bursts in normal running, and this one passes them all. */
    static final int BURST = 6;

    /** Its steps from row to row are large. */
    static final int NOISE = 8;

    /** It repeats exactly. */
    static final int REPEAT = 9;

    static final int COUNT = 10;

    /** A wandering series has jumped beyond this score. */
    static final double JUMP_SCORE = 5.5;

    /** The most that one row says for a symptom other than a burst, so that a lone reading raises nothing. */
    private static final double MOST_FOR = 3;

    /** The size of the shift that is looked for, in standard deviations. */
    private static final double SHIFT_SIZE = 2.5;

    /** A shift or a jump that stands is held against this smaller size, so that it does not flicker. */
    private static final double HELD_SIZE = 2;

    /** Each row with a score under 1 says this much more against a shift, however slowly the series moves. */
    private static final double NEAR_LEVEL = 0.1;

    /** A score counts as far from the first of these, and goes on counting while it is above the second. */
    static final double RARE_SCORE = 3, FAR_SCORE = 3.8;

    /** The standard deviation of a noisy series' steps, in that of normal ones, and the same once the noise stands. */
    private static final double NOISE_FACTOR = 3, HELD_FACTOR = 2.4;

    /** Neighbouring steps share a reading, so each counts for less than a whole one. */
    private static final double STEP_WEIGHT = 0.75;

    /** A burst passes the range by this share of its width, which needs so many independent readings to mean much. */
    private static final double BURST_MARGIN = 0.03, BURST_READINGS = 10;

    /** A burst says the log of this multiple of the rows that it passed, and more by a power of its size. */
    private static final double BURST_ODDS = 16, BURST_POWER = 8;

    /** What each later row says against a burst, so that its alarm stands for about twenty rows. */
    private static final double BURST_FADE = 0.4;

    /** Repeats come in runs, so each counts for less than their rate suggests. */
    private static final double REPEAT_WEIGHT = 0.75;

    /** What each repeat says against a stuck sensor, so that a constant column is never taken for one. */
    private static final double REPEAT_DOUBT = 0.05;

    /** Up to these odds, a shift may yet turn out to be noise, and noise a shift. */
    private static final double SETTLED_ODDS = 100;

    /** The sum for noise that one step cannot reach, and the share that a shift's evidence keeps beyond it. */
    private static final double TWO_STEPS = 3.3, SHIFT_UNDER_NOISE = 0.1;

    /** The share that the evidence for noise keeps under a settled shift, since a count that rises also varies more. */
    private static final double NOISE_UNDER_SHIFT = 0.5;

    /** The most that one row says against a broken relation. */
    private static final double LINGERING = 0.25;

    private Symptom() {}

    /** The place of a symptom's fault in {@link Fault#ALL}. */
    static int fault(int symptom) {
        return symptom < NOISE ? symptom % 2 : symptom - NOISE + 2;
    }

    /** Whether a symptom's evidence adds up over many rows, so that a small error in its model could add up too. */
    static boolean accumulates(int symptom) {
        int pair = symptom - symptom % 2;
        return pair != FAR && pair != BURST;
    }

    /** Cuts an innovation to the size at which it says the most for a shift. The rest then counts in the next rows. */
    static double cut(double innovation, double correlation) {
        double most = MOST_FOR * (1 + correlation) / SHIFT_SIZE + SHIFT_SIZE * (1 - correlation) / 2;
        return Math.max(-most, Math.min(innovation, most));
    }

    /** The exact ratio for a lasting shift in the mean of a first-order autoregression. */
    static double shift(double score, double innovation, double correlation, boolean stands) {
        double size = stands ? HELD_SIZE : SHIFT_SIZE;
        return size / (1 + correlation) * (innovation - size * (1 - correlation) / 2) - (score < 1 ? NEAR_LEVEL : 0);
    }

    /** A rare score is worth minus the log of its Gaussian tail, less the sum that has been counted of that already. */
    static double far(double score, double counted) {
        double staying = beyond(score, FAR_SCORE);
        if (score < RARE_SCORE) {
            return staying;
        }
        double surprise = score * score / 2 + Math.log(Math.sqrt(2 * Math.PI) * score);
        return Math.max(staying, Math.min(surprise - counted, MOST_FOR));
    }

    static double jump(double score, boolean stands) {
        return beyond(score, stands ? HELD_SIZE : JUMP_SCORE);
    }

    private static double beyond(double score, double limit) {
        return MOST_FOR * Math.min(score - limit, 1);
    }

    /** The excess is in widths of the range. */
    static double burst(double excess, Baseline baseline, double counted) {
        if (excess < BURST_MARGIN || baseline.independentCount() < BURST_READINGS) {
            return -BURST_FADE;
        }
        double surprise = Math.log(BURST_ODDS * baseline.count()) + BURST_POWER * Math.log1p(excess);
        return Math.max(0, Math.min(surprise, SymptomFilter.MOST_SUM) - counted);
    }

    /** From the score of the step. */
    static double noise(double score, boolean stands) {
        double factor = stands ? HELD_FACTOR : NOISE_FACTOR;
        double ratio = score * score / 2 * (1 - 1 / (factor * factor)) - Math.log(factor);
        return Math.min(STEP_WEIGHT * ratio, MOST_FOR);
    }

    static double repeat(boolean repeated, double usualRate) {
        return repeated ? Math.min(-REPEAT_WEIGHT * Math.log(usualRate), MOST_FOR) - REPEAT_DOUBT : -Double.MAX_VALUE;
    }

    /**
     * Amends one row's ratios, for the two faults that can look like a shift. Noise does so for a few rows, until it has
     * taken a second large step. And a sensor that has repeated more than once may be stuck at any level.
     */
    static void tellApart(double[] ratios, SymptomFilter filter) {
        boolean settled = filter.oddsBefore(NOISE) > SETTLED_ODDS;
        boolean noisy = !settled && filter.odds(NOISE) < SETTLED_ODDS && filter.sum(NOISE) > TWO_STEPS;
        double level = 0;
        for (int symptom = 0; symptom < NOISE; symptom++) {
            level = Math.max(level, Math.min(ratios[symptom], MOST_FOR));
            ratios[symptom] *= noisy && ratios[symptom] > 0 && symptom < BURST ? SHIFT_UNDER_NOISE : 1;
        }
        ratios[NOISE] *= settled && ratios[NOISE] > 0 && level > 0 ? NOISE_UNDER_SHIFT : 1;
        ratios[REPEAT] += ratios[REPEAT] > 0 && filter.sum(REPEAT) > MOST_FOR ? level : 0;
    }

    /** A broken relation passes through its usual value now and then, so a row says little against one that stands. */
    static void linger(double[] ratios, SymptomFilter filter) {
        for (int symptom = 0; symptom < REPEAT; symptom++) {
            ratios[symptom] = filter.odds(symptom) > 1 ? Math.max(ratios[symptom], -LINGERING) : ratios[symptom];
        }
    }
}
