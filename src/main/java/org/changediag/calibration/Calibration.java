package org.changediag.calibration;

import java.util.Optional;
import org.changediag.Execution;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;
import org.jspecify.annotations.Nullable;

/** A policy that keeps to limits on its error probabilities, with the evidence. Immutable. */
public final class Calibration {
    private static final double NEAR = 0.9;

    private final Policy policy;
    private final Evaluation evaluation;
    private final Limits limits;

    private final @Nullable Estimate quietRows;

    private Calibration(Policy policy, Evaluation evaluation, Limits limits, @Nullable Estimate quietRows) {
        this.policy = policy;
        this.evaluation = evaluation;
        this.limits = limits;
        this.quietRows = quietRows;
    }

    static Calibration of(Policy policy, Evaluation evaluation, Limits limits, Execution execution) {
        boolean threshold = policy.rule() instanceof ThresholdRule || policy.rule() instanceof HysteresisRule;
        Object method = threshold ? "threshold" : policy.settings().getOrDefault("method", "regression");
        Policy described = policy.withSetting("method", method).withSetting("seed", execution.seed());
        return new Calibration(described, evaluation, limits, null);
    }

    /** With the limits that the user gave, and the mean time to a false alarm. */
    Calibration finished(Limits asked, double leastQuietRows, Optional<Estimate> measured) {
        Policy described = policy.withSetting("false_alarm_limit", asked.falseAlarm())
                .withSetting("misdiagnosis_limit", asked.misdiagnosis());
        return new Calibration(
                leastQuietRows > 0 ? described.withSetting("quiet_rows_limit", leastQuietRows) : described,
                evaluation,
                asked,
                measured.orElse(null));
    }

    /** The mean number of rows to an alarm if no change ever comes; empty where none would come. */
    public Optional<Estimate> quietRows() {
        return Optional.ofNullable(quietRows);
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
