package org.changediag.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Tasks;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;

/**
 * Calibration on held-out runs. They are too few to show a small probability, and their figures jump as the costs move.
 * So a threshold rule is tried at a ladder of costs, and kept at the cheapest from which on it keeps to the limits.
 */
record RecordedTuning(Problem problem, Limits limits, double quietRows, Execution execution) {
    /** The ratios of the cost of a wrong cause to that of a false alarm, where both have a limit. */
    private static final double[] TILTS = {0.01, 0.1, 1, 10, 100};

    private static final double TOKEN_TILT = 1e-6;
    private static final double RUNG = 1.5;
    private static final double CHEAPEST = 1.5;

    /** The quickest rule that keeps to the limits may sit just beside an error, so this many rungs more must keep too. */
    private static final int MARGIN = 2;

    private static final int RUNGS = 70;

    Calibration run() {
        double[] tilts = limits.misdiagnosis() < 1 && problem.causeCount() > 1 ? TILTS : new double[] {TOKEN_TILT};
        return Tasks.map(
                        execution,
                        "calibrating on held-out runs",
                        Arrays.stream(tilts).boxed().toList(),
                        this::climb)
                .stream()
                .flatMap(Optional::stream)
                .filter(result -> result.evaluation().missed().mean() < 1)
                .min(Comparator.comparingDouble(
                        result -> result.evaluation().delay().mean()))
                .orElseThrow(() -> new InvalidInputException("on the held-out runs, only a rule that never raises an"
                        + " alarm keeps to the limits: raise the limits, or record more runs"));
    }

    private Optional<Calibration> climb(double tilt) {
        Calibration first = null;
        int kept = 0;
        for (int rung = 0; rung < RUNGS && kept <= MARGIN; rung++) {
            double cost = CHEAPEST * Math.pow(RUNG, rung);
            Policy policy =
                    Policy.of(new Costs(cost, tilt * cost).applyTo(problem), new ThresholdRule(problem.delayCost()));
            Evaluation evaluation = Evaluator.defaults().evaluate(policy, execution);
            boolean keeps = evaluation.falseAlarm().mean() <= limits.falseAlarm()
                    && evaluation.misdiagnosis().mean() <= limits.misdiagnosis()
                    && (quietRows == 0
                            || Evaluator.defaults().quietRows(policy, execution).stream()
                                    .allMatch(rows -> rows.mean() >= quietRows));
            kept = keeps ? kept + 1 : 0;
            first = kept == 1 ? Calibration.of(policy, evaluation, limits, execution) : first;
        }
        return kept > MARGIN ? Optional.ofNullable(first) : Optional.empty();
    }
}
