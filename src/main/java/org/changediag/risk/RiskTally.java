package org.changediag.risk;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.internal.Moments;
import org.changediag.model.Problem;
import org.changediag.model.internal.Belief;
import org.changediag.simulation.internal.WaitCut;
import org.changediag.simulation.internal.Walker;

/** What one policy did on a run of paths, beside a reference policy on the same paths. */
final class RiskTally implements Serializable {
    /** Each quantity has two places in a path's record: one for uncut paths, and the next for cut ones. */
    static final int WEIGHT = 0, COST = 2, FALSE_ALARM = 4, MISDIAGNOSIS = 6, DELAY = 8, DRAWN_COST = 10;

    private static final int REFERENCE = 12;
    private static final int SIZE = 16;
    private static final long serialVersionUID = 1L;

    /** By drawn cause: alarms after the change, those that named it, and their total delay. */
    final double[] detected;

    final double[] right;
    final double[] delays;

    double steps;
    double lateAlarms;

    private final Moments moments = new Moments(SIZE);
    private final double[] latest = new double[SIZE];

    RiskTally(int causes) {
        detected = new double[causes + 1];
        right = new double[causes + 1];
        delays = new double[causes + 1];
    }

    /** Scores an alarm raised now, by its posterior costs. The path counts once {@link #endPath} is called. */
    void alarm(Walker walker, int declared, double posteriorDelay, WaitCut cut) {
        Belief belief = walker.belief();
        Problem problem = belief.problem();
        double weight = cut.weight(walker);
        double delay = cut.delay(walker, posteriorDelay);
        double drawnDelay = (double) Math.max(0, belief.stage() - walker.changeTime());
        int part = walker.wasCut() ? 1 : 0;
        Arrays.fill(latest, 0);
        latest[WEIGHT + part] = weight;
        latest[COST + part] = weight * belief.stoppingCost(declared) + problem.delayCost() * delay;
        latest[FALSE_ALARM + part] = weight * belief.pi[0];
        latest[MISDIAGNOSIS + part] = weight * Math.max(0, 1 - belief.pi[0] - belief.pi[declared]);
        latest[DELAY + part] = delay;
        latest[DRAWN_COST + part] = problem.cost(walker.regime(), declared) + problem.delayCost() * drawnDelay;
        steps += (double) belief.stage();
        lateAlarms += cut.isLateAlarm(walker) ? 1 : 0;
        detected[walker.regime()]++;
        right[walker.regime()] += declared == walker.regime() ? 1 : 0;
        delays[walker.regime()] += drawnDelay;
    }

    void endPath(RiskTally reference) {
        System.arraycopy(reference.latest, WEIGHT, latest, REFERENCE, 4);
        moments.add(latest);
    }

    void merge(RiskTally other) {
        moments.merge(other.moments);
        steps += other.steps;
        lateAlarms += other.lateAlarms;
        for (int i = 0; i < detected.length; i++) {
            detected[i] += other.detected[i];
            right[i] += other.right[i];
            delays[i] += other.delays[i];
        }
    }

    long paths() {
        return moments.count();
    }

    /** Whether the short cut holds for this policy: most paths are kept, and false alarms in the wait are rare. */
    boolean suitsCut() {
        return lateAlarms <= WaitCut.MOST_LATE_ALARMS * paths() && detected[0] <= 0.5 * paths();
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
        gradient[quantity] += sign;
        if (cutWeight > 0) {
            double ratio = moments.mean(quantity + 1) / cutWeight;
            double share = (1 - uncutWeight) / cutWeight;
            gradient[weight] -= sign * ratio;
            gradient[quantity + 1] += sign * share;
            gradient[weight + 1] -= sign * share * ratio;
        }
        return sign * WaitCut.mean(moments.mean(quantity), uncutWeight, moments.mean(quantity + 1), cutWeight);
    }
}
