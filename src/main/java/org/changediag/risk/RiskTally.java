package org.changediag.risk;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.internal.Moments;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.Score;

/** What one policy did on a run of paths, beside a reference policy on the same paths. */
final class RiskTally implements Serializable {
    /** Each quantity has two places in a path's record: one for uncut paths, and the next for cut ones. */
    static final int WEIGHT = 0, COST = 2, FALSE_ALARM = 4, MISDIAGNOSIS = 6, MISSED = 8, DELAY = 10;

    /** The reference's weight and cost follow. */
    private static final int REFERENCE = 12;

    private static final int SIZE = 16;
    private static final long serialVersionUID = 1L;

    /** By true cause: alarms after the change, those that named it, and their total delay. */
    final double[] detected;

    final double[] right;
    final double[] delays;

    /** By true cause: held-out runs that ended with no alarm. */
    final double[] missed;

    double steps;
    double lateAlarms;

    /** With episodes: the normal rows, and what the rows would have cost with no raise. */
    double normalRows;

    double silentCost;

    /** With sensing, what each path paid for reading. */
    final Moments reading = new Moments(1);

    private final Moments moments = new Moments(SIZE);
    private final double[] latest = new double[SIZE];

    RiskTally(int causes) {
        detected = new double[causes + 1];
        missed = new double[causes + 1];
        right = new double[causes + 1];
        delays = new double[causes + 1];
    }

    /**
     * Adds a score to the path's record, which counts once {@link #endPath} is called.
     *
     * @param control a quantity with mean 0, to be taken from the cost
     */
    void add(Score score, boolean cut, double control) {
        int part = cut ? 1 : 0;
        latest[WEIGHT + part] += score.weight();
        latest[COST + part] += score.cost() - control;
        latest[FALSE_ALARM + part] += score.falseAlarm();
        latest[MISDIAGNOSIS + part] += score.misdiagnosis();
        latest[MISSED + part] += score.missed();
        latest[DELAY + part] += score.delay();
    }

    /** Counts an alarm by its true cause, as a share of a path. */
    void count(PosteriorPath path, int declared, double delay, RareChangeShortcut cut, double share) {
        steps += share * (double) path.posterior().stage();
        reading.add(path.readingCost());
        lateAlarms += cut.isLateAlarm(path) ? share : 0;
        if (declared != Rule.GO_ON) {
            detected[path.regime()] += share;
            right[path.regime()] += declared == path.regime() ? share : 0;
            delays[path.regime()] += share * delay;
        } else {
            missed[path.regime()] += share;
        }
    }

    /** Counts an episode of a cause by the first cause that was shown in it, or 0, and the rows before that. */
    void countEpisode(int cause, int shown, long waited) {
        (shown > 0 ? detected : missed)[cause]++;
        right[cause] += shown == cause ? 1 : 0;
        delays[cause] += shown > 0 ? (double) waited : 0;
    }

    /** Counts the rows of a stream with episodes. */
    void countRows(double rows, double normal, double costIfSilent) {
        steps += rows;
        normalRows += normal;
        silentCost += costIfSilent;
    }

    /** Takes the reference's weight and cost, before either has ended the path. */
    void pairWith(RiskTally reference) {
        System.arraycopy(reference.latest, WEIGHT, latest, REFERENCE, 4);
    }

    void endPath() {
        moments.add(latest);
        Arrays.fill(latest, 0);
    }

    void merge(RiskTally other) {
        moments.merge(other.moments);
        reading.merge(other.reading);
        steps += other.steps;
        lateAlarms += other.lateAlarms;

        normalRows += other.normalRows;
        silentCost += other.silentCost;
        for (int i = 0; i < detected.length; i++) {
            detected[i] += other.detected[i];
            missed[i] += other.missed[i];
            right[i] += other.right[i];
            delays[i] += other.delays[i];
        }
    }

    long paths() {
        return moments.count();
    }

    /** Whether the short cut holds for this policy: most paths are kept, and false alarms in the wait are rare. */
    boolean suitsCut() {
        return lateAlarms <= RareChangeShortcut.MOST_LATE_ALARMS * paths() && detected[0] <= 0.5 * paths();
    }

    Estimate estimate(int quantity) {
        double[] gradient = new double[SIZE];
        double mean = addMean(quantity, WEIGHT, 1, gradient);
        return new Estimate(mean, moments.standardError(gradient));
    }

    Estimate excessOverReference() {
        double[] gradient = new double[SIZE];
        double mean = addMean(COST, WEIGHT, 1, gradient) + addMean(REFERENCE + COST, REFERENCE + WEIGHT, -1, gradient);
        return new Estimate(mean, moments.standardError(gradient));
    }

    /** The signed mean of a quantity. Its gradient in the tallied means gives the standard error. */
    private double addMean(int quantity, int weight, double sign, double[] gradient) {
        double uncutWeight = moments.mean(weight);
        double cutWeight = moments.mean(weight + 1);
        if (cutWeight > 0) {
            double ratio = moments.mean(quantity + 1) / cutWeight;
            double share = (1 - uncutWeight) / cutWeight;
            gradient[quantity] += sign;
            gradient[weight] -= sign * ratio;
            gradient[quantity + 1] += sign * share;
            gradient[weight + 1] -= sign * share * ratio;
        } else {
            gradient[quantity] += sign / uncutWeight;
            gradient[weight] -= sign * moments.mean(quantity) / (uncutWeight * uncutWeight);
        }
        return sign
                * RareChangeShortcut.mean(moments.mean(quantity), uncutWeight, moments.mean(quantity + 1), cutWeight);
    }
}
