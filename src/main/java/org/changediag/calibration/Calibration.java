package org.changediag.calibration;

import org.changediag.policy.Policy;
import org.changediag.risk.Evaluation;

/** A policy that keeps to limits on its error probabilities, with the evidence. Immutable. */
public final class Calibration {
    private static final double NEAR = 0.9;

    private final Policy policy;
    private final Evaluation evaluation;
    private final Limits limits;

    Calibration(Policy policy, Evaluation evaluation, Limits limits) {
        this.policy = policy;
        this.evaluation = evaluation;
        this.limits = limits;
    }

    /** The policy, whose problem holds the costs that were found. */
    public Policy policy() {
        return policy;
    }

    /** Its errors and delay, on paths that the search did not use. */
    public Evaluation evaluation() {
        return evaluation;
    }

    /** Whether the false alarm probability is within 10% of a limit. */
    public boolean falseAlarmBinds() {
        return limits.falseAlarm() < 1 && evaluation.falseAlarm().mean() >= NEAR * limits.falseAlarm();
    }

    /** Whether the misdiagnosis probability is within 10% of a limit. */
    public boolean misdiagnosisBinds() {
        return limits.misdiagnosis() < 1 && evaluation.misdiagnosis().mean() >= NEAR * limits.misdiagnosis();
    }
}
