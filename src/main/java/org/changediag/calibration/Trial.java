package org.changediag.calibration;

import org.changediag.policy.Policy;
import org.changediag.risk.Evaluation;

/**
 * A rule tried under some costs.
 *
 * @param falseAlarmExcess the log of the false alarm probability over its aim; the other excess is alike
 */
record Trial(Costs costs, Policy policy, Evaluation evaluation, double falseAlarmExcess, double misdiagnosisExcess) {
    /** A false alarm must cost this many times the rest of the risk, or the best rule gives up and raises one. */
    private static final double WORTH_TRYING = 1.1;

    /** At most 0 where both aims are met. */
    double excess() {
        return Math.max(falseAlarmExcess, misdiagnosisExcess);
    }

    /** Above 0 where false alarms are the tighter of the two. */
    double imbalance() {
        return falseAlarmExcess - misdiagnosisExcess;
    }

    double delay() {
        return evaluation.delay().mean();
    }

    /** The part of the errors' expected cost that is due to wrong causes. */
    double misdiagnosisShare() {
        double wrong = costs.misdiagnosis() * evaluation.misdiagnosis().mean();
        return wrong > 0 ? wrong / costs.of(evaluation) : 0;
    }

    /** The least cost of a false alarm at which this rule beats stopping at once, given that of a wrong cause. */
    double leastFalseAlarmCost(double misdiagnosisCost) {
        double avoided = 1
                - policy.problem().initialProbability()
                - evaluation.falseAlarm().mean();
        double rest = delay() + misdiagnosisCost * evaluation.misdiagnosis().mean();
        return avoided > 0.1 ? rest / avoided : 0;
    }

    /** This trial's costs times a factor, with a false alarm clearly dearer than that. */
    Costs worthSolving(double factor) {
        Costs scaled = costs.times(factor);
        return scaled.withFalseAlarmAtLeast(WORTH_TRYING * leastFalseAlarmCost(scaled.misdiagnosis()));
    }
}
