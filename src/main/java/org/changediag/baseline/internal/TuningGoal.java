package org.changediag.baseline.internal;

import org.changediag.risk.internal.RiskCurve;

/** What thresholds are tuned for: the least risk, or the least delay within limits on the two error probabilities. */
public record TuningGoal(double falseAlarm, double misdiagnosis) {
    public static final TuningGoal LEAST_RISK = new TuningGoal(Double.NaN, Double.NaN);

    public boolean hasLimits() {
        return !Double.isNaN(falseAlarm);
    }

    /** What is to be least at one level of a curve. It is infinite where the limits, times a factor, are broken. */
    double loss(RiskCurve curve, int level, double factor) {
        double risk = curve.risk(level);
        if (!hasLimits() || Double.isInfinite(risk)) {
            return risk;
        }
        boolean keeps = (falseAlarm == 1 || curve.falseAlarm(level) <= factor * falseAlarm)
                && (misdiagnosis == 1 || curve.misdiagnosis(level) <= factor * misdiagnosis);
        return keeps ? curve.delay(level) : Double.POSITIVE_INFINITY;
    }
}
