package org.changediag.calibration;

import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.policy.Solver;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;

/**
 * Finds the costs, and so the rule, with the least delay under limits on the errors. The problem's own costs of a false
 * alarm and of a wrong cause are replaced; its costs of delay are kept, as the unit.
 *
 * <p>With episodes the limits are rates: false alarms a row, wrong causes a row, and normal rows between false alarms.
 * Only the cost of an error that has a limit is replaced.
 */
public final class Calibrator {
    private static final int MOST_ROUNDS = 6;

    /** The mean time to a false alarm aims this far above its limit, for its own error, and may end this far above. */
    private static final double AIM = 1.1, SLACK = 1.2;

    private final Limits limits;
    private final double quietRows;
    private final Evaluator evaluator;

    private Calibrator(Limits limits, double quietRows, Evaluator evaluator) {
        this.limits = limits;
        this.quietRows = quietRows;
        this.evaluator = evaluator;
    }

    /** No limits, under which the quickest rule stops at once. */
    public static Calibrator defaults() {
        return new Calibrator(new Limits(1, 1), 0, Evaluator.defaults());
    }

    /** Limits the probability of an alarm before the change. */
    public Calibrator withFalseAlarm(double limit) {
        return new Calibrator(new Limits(limit, limits.misdiagnosis()), quietRows, evaluator);
    }

    /** Limits the probability that the alarm follows the change and names a wrong cause. */
    public Calibrator withMisdiagnosis(double limit) {
        return new Calibrator(new Limits(limits.falseAlarm(), limit), quietRows, evaluator);
    }

    /** Limits from below the mean number of rows to an alarm if no change ever comes (ARL0). */
    public Calibrator withQuietRows(double least) {
        if (!(least >= 1 && least <= 1e12)) {
            throw new InvalidInputException("the limit on quiet rows is " + least + ": give a number from 1 to 1e12");
        }
        return new Calibrator(limits, least, evaluator);
    }

    /** Measures as {@link Evaluator#withoutShortCut()} does. */
    public Calibrator withoutShortCut() {
        return new Calibrator(limits, quietRows, evaluator.withoutShortCut());
    }

    /** Calibrates with the default seed, on all cores. */
    public Calibration calibrate(Problem problem) {
        return calibrate(problem, Execution.defaults());
    }

    /**
     * Returns a policy whose figures are at least two standard errors within their limits on fresh paths. For a model
     * that was fitted to recordings, the held-out figures themselves are within the limits, and the evaluation's
     * warnings say what the runs are too few to confirm.
     *
     * @throws InvalidInputException if the limits cannot be met; the message says why
     */
    public Calibration calibrate(Problem problem, Execution execution) {
        if (problem.hasEpisodes()) {
            Solver solver = RegressionSolver.defaults().withEffort(0.4);
            Calibration result = new EpisodeTuning(problem, limits, quietRows, solver, execution).run();
            return result.finished(limits, quietRows, result.evaluation().quietRows());
        } else if (quietRows > 0 && problem.initialProbability() == 1) {
            throw new InvalidInputException(
                    "with p0 = 1 there are no quiet rows to limit: limit the misdiagnosis alone");
        }
        if (problem.recorded().isPresent()) {
            return finished(new RecordedTuning(problem, limits, quietRows, execution).run(), execution);
        }
        return quietRows == 0
                ? finished(new Tuning(problem, limits, evaluator, execution).run(), execution)
                : quietEnough(problem, execution);
    }

    private Calibration finished(Calibration result, Execution execution) {
        return result.finished(limits, quietRows, evaluator.quietRows(result.policy(), execution));
    }

    /** The odds of a false alarm are about the mean wait over the quiet rows, so a limit on one stands for the other. */
    private Calibration quietEnough(Problem problem, Execution execution) {
        double odds = 1 / (problem.changeProbability() * AIM * quietRows);
        Calibration best = null;
        double bestRows = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double share = Math.max(1e-12, Math.min(limits.falseAlarm(), odds / (1 + odds)));
            Limits tighter = new Limits(share, limits.misdiagnosis());
            Calibration result = finished(new Tuning(problem, tighter, evaluator, execution).run(), execution);
            Estimate rows = result.quietRows().orElse(new Estimate(Double.MAX_VALUE, 0));
            double found = result.evaluation().falseAlarm().mean();
            if (rows.mean() - 2 * rows.standardError() >= quietRows) {
                if (rows.mean() <= SLACK * quietRows || share == limits.falseAlarm() || found < 0.5 * share) {
                    return result;
                }
                best = rows.mean() < bestRows ? result : best;
                bestRows = Math.min(bestRows, rows.mean());
            }
            odds = share / (1 - share) * Math.max(1e-3, rows.mean() / (AIM * quietRows));
            odds *= found < 0.5 * share ? found / share : 1;
        }
        if (best == null) {
            throw new InvalidInputException("no rule was found with so many quiet rows: ask for fewer, or limit the"
                    + " probability of a false alarm");
        }
        return best;
    }
}
