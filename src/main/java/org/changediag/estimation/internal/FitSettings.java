package org.changediag.estimation.internal;

/** The settings of fitting that were tuned on recordings, each with its reason. */
public final class FitSettings {
    /** Whole runs are dealt into folds this many times over, so that more trees can weigh each. */
    public static final int DEALS = 3;

    /** The trees of one fold, and the rows drawn for each. More cost time and file size for little gain. */
    public static final int TREES_A_FOLD = 16, ROWS_A_TREE = 5000;

    /** The share of normal rows among those drawn, which keeps many causes from outvoting normal running. */
    public static final double NORMAL_SHARE = 0.4;

    /** The extra draws of the rows just after an onset, and how long those last. These rows decide the delay. */
    public static final double ONSET_BOOST = 3, ONSET_ROWS = 100;

    /** A column wanders if its autoregression's coefficients sum to more than this. Its level then proves little. */
    public static final double WANDERING = 0.97;

    /** The faulty rows that trees without levels learn from, after which a jump has faded from their averages. */
    public static final int JUMP_ROWS = 32;

    /** Those trees win unless they cost this share of a false alarm more, as a wander will pass its recorded range. */
    public static final double JUMP_ALLOWANCE = 0.02;

    /** The autoregression learns a frozen sensor at one value, so repeats are counted instead where more faults freeze. */
    public static final double MOST_FROZEN = 0.1;

    /** The weight of the autoregression beside the trees, whose log likelihood ratios are much smaller. */
    public static final double RESIDUAL_WEIGHT = 0.15;

    /** What is taken from the log likelihood of normal running, to help trees whose votes for faults are weak. */
    public static final double FAULT_BIAS = 1;

    /** Laws count as a true model of the recordings if their evidence has at most this autocorrelation time. */
    public static final double MOST_CORRELATION_TIME = 1.5;

    /**
     * The factors on a candidate's held-out risk, where plain trees have 1. Held-out runs resemble the training runs
     * more than later ones will, which flatters a wrong model with few parameters. Learnt evidence in turn can look
     * twice as cheap as true laws, by alarming sooner than short recordings can show to be safe.
     */
    public static final double TRUE_LAWS_HANDICAP = 0.5, DEPENDENT_LAWS_HANDICAP = 2, BLEND_HANDICAP = 1.25;

    /** How far, in logs, the strength of the evidence may differ on new runs: of true laws, and of anything else. */
    public static final double TRUE_LAWS_DOUBT = 0.1, LEARNT_DOUBT = 0.5;

    /** The further doubt where the normal rows are far fewer than the mean wait, and so could show no false alarm. */
    public static final double SHORT_RECORDING_DOUBT = 0.3;

    /** The unseen errors of a cause for each share of its held-out rows that are misread. */
    public static final double UNSEEN_PER_MISREAD = 3;

    /** The margin in standard errors on each estimate that guards against false alarms. */
    public static final double STANDARD_ERRORS = 2;

    /** The margin on the means and spreads of independent rows. A larger one costs more in delay than it saves. */
    public static final double INDEPENDENT_ERRORS = 0.8;

    /** With episodes, the share of a cause's mean length that counts as its onset, and as the time just after its end. */
    public static final double ONSET_SHARE = 0.25;

    /** The span of the quickest average over the shortest cause's mean length, and of the slowest over that of all. */
    public static final double QUICKEST_SPAN = 1.0 / 128, SLOWEST_SPAN = 2.5;

    /** The share of the mean length that the votes take to notice a fault, as the training rows assume. */
    public static final double DETECTION_LAG = 1.0 / 16;

    /** A column has a baseline in each log if the logs' means scatter by more than this share of its spread. */
    public static final double OWN_BASELINE = 0.5;

    /** A level that wanders more within a log is no baseline, and holding it would turn the drift into a lasting fault. */
    public static final double MOST_WANDER = 0.15;

    /** The rows drawn from logs, and the features kept. More of either cost time for little gain. */
    public static final int DRAWS = 24_000, FEATURES = 320;

    /** The shares of the draws by phase. Onsets and ends get more than their rows would, as they decide the delays. */
    public static final double STEADY_DRAWS = 0.35, ONSET_DRAWS = 0.2, LATER_DRAWS = 0.3, ENDED_DRAWS = 0.15;

    /** The share of the draws from logs cut to begin near an onset, which teach that first rows need not be normal. */
    public static final double LATE_START_SHARE = 0.2;

    /** Baselines are shifted by this multiple of their scatter between logs, since a few logs understate it. */
    public static final double BASELINE_JITTER = 2;

    /** The least shift of a level, and of a mean squared step in doublings, since even one log's sensors will drift. */
    public static final double LEAST_JITTER = 0.2, LEAST_GAIN_JITTER = 0.6;

    /** The trees, the network's units and its training steps, for each fold. Together they err less than either alone. */
    public static final int PHASE_TREES_A_FOLD = 32, UNITS = 48, NETWORK_STEPS = 40_000;

    /** The largest weight of the votes on a row, and on a mean episode. Heavier evidence makes the display flicker. */
    public static final double MOST_WEIGHT = 4, MOST_WEIGHT_AN_EPISODE = 256;

    private FitSettings() {}
}
