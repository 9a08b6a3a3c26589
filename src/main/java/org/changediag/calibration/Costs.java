package org.changediag.calibration;

import org.changediag.model.Problem;
import org.changediag.risk.Evaluation;

/** The costs of a false alarm and of a wrong cause, in steps of delay. */
record Costs(double falseAlarm, double misdiagnosis) {
    Costs times(double factor) {
        return new Costs(factor * falseAlarm, factor * misdiagnosis);
    }

    Costs withFalseAlarmAtLeast(double least) {
        return new Costs(Math.max(falseAlarm, least), misdiagnosis);
    }

    /** The log of their ratio. */
    double tilt() {
        return Math.log(misdiagnosis / falseAlarm);
    }

    /** The larger change of a cost, in logs. */
    double distance(Costs other) {
        return Math.max(
                Math.abs(Math.log(falseAlarm / other.falseAlarm)),
                Math.abs(Math.log(misdiagnosis / other.misdiagnosis)));
    }

    /** The expected cost of a rule's errors. */
    double of(Evaluation evaluation) {
        return falseAlarm * evaluation.falseAlarm().mean()
                + misdiagnosis * evaluation.misdiagnosis().mean();
    }

    Problem applyTo(Problem problem) {
        return problem.toBuilder()
                .falseAlarmCost(falseAlarm * problem.delayCost())
                .misdiagnosisCost(misdiagnosis * problem.delayCost())
                .build();
    }
}
