package org.changediag.calibration;

import org.changediag.Execution;
import org.changediag.model.Problem;
import org.changediag.risk.Evaluator;

/**
 * Finds the costs, and so the rule, with the least delay under limits on the error probabilities. The problem's own
 * costs of a false alarm and of a wrong cause are replaced; its cost of delay is kept, as the unit.
 */
public final class Calibrator {
    private final Limits limits;
    private final Evaluator evaluator;

    private Calibrator(Limits limits, Evaluator evaluator) {
        this.limits = limits;
        this.evaluator = evaluator;
    }

    /** No limits, under which the quickest rule stops at once. */
    public static Calibrator defaults() {
        return new Calibrator(new Limits(1, 1), Evaluator.defaults());
    }

    /** Limits the probability of an alarm before the change. */
    public Calibrator withFalseAlarm(double limit) {
        return new Calibrator(new Limits(limit, limits.misdiagnosis()), evaluator);
    }

    /** Limits the probability that the alarm follows the change and names a wrong cause. */
    public Calibrator withMisdiagnosis(double limit) {
        return new Calibrator(new Limits(limits.falseAlarm(), limit), evaluator);
    }

    /** Measures as {@link Evaluator#withoutShortCut()} does. */
    public Calibrator withoutShortCut() {
        return new Calibrator(limits, evaluator.withoutShortCut());
    }

    /** Calibrates with the default seed, on all cores. */
    public Calibration calibrate(Problem problem) {
        return calibrate(problem, Execution.defaults());
    }

    /**
     * Returns a policy whose probabilities are at least two standard errors within their limits on fresh paths.
     *
     * @throws org.changediag.InvalidInputException if the limits cannot be met; the message says why
     */
    public Calibration calibrate(Problem problem, Execution execution) {
        return new Tuning(problem, limits, evaluator, execution).run();
    }
}
