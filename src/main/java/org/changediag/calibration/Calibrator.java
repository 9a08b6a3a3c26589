package org.changediag.calibration;

import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.baseline.RivalSolver;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.model.Problem;
import org.changediag.model.internal.FreeStates;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SensingSpec;
import org.changediag.policy.Solver;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the costs, and so the rule, with the least delay under limits on the errors. The problem's own costs of a false
 * alarm and of a wrong cause are replaced; its costs of delay are kept, as the unit.
 *
 * <p>With episodes the limits are rates: false alarms a row, wrong causes a row, and normal rows between false alarms.
 * Only the cost of an error that has a limit is replaced.
 */
public final class Calibrator {
    private static final int MOST_ROUNDS = 6;

    /** The mean time to a false alarm aims at most this far above its limit, for its own error. It may end twice as far. */
    private static final double AIM = 1.1, LEAST_MARGIN = 0.015;

    private final Limits limits;
    private final double quietRows;
    private final Evaluator evaluator;
    private final @Nullable Solver solver;

    private Calibrator(Limits limits, double quietRows, Evaluator evaluator, @Nullable Solver solver) {
        this.limits = limits;
        this.quietRows = quietRows;
        this.evaluator = evaluator;
        this.solver = solver;
    }

    /** No limits, under which the quickest rule stops at once. */
    public static Calibrator defaults() {
        return new Calibrator(new Limits(1, 1), 0, Evaluator.defaults(), null);
    }

    /** Limits the probability of an alarm before the change. */
    public Calibrator withFalseAlarm(double limit) {
        return new Calibrator(new Limits(limit, limits.misdiagnosis()), quietRows, evaluator, solver);
    }

    /** Limits the probability that the alarm follows the change and names a wrong cause. */
    public Calibrator withMisdiagnosis(double limit) {
        return new Calibrator(new Limits(limits.falseAlarm(), limit), quietRows, evaluator, solver);
    }

    /** Limits from below the mean number of rows to an alarm if no change ever comes (ARL0). */
    public Calibrator withQuietRows(double least) {
        if (!(least >= 1 && least <= 1e12)) {
            throw new InvalidInputException("the limit on quiet rows is " + least + ": give a number from 1 to 1e12");
        }
        return new Calibrator(limits, least, evaluator, solver);
    }

    /** Measures as {@link Evaluator#withoutShortCut()} does. */
    public Calibrator withoutShortCut() {
        return new Calibrator(limits, quietRows, evaluator.withoutShortCut(), solver);
    }

    /**
     * Calibrates this solver's rule, in place of the quicker of the regression's and the threshold on h. A {@link
     * RivalSolver}'s thresholds are set to the limits. Any other must give a rule of the posterior, with no horizon.
     */
    public Calibrator withSolver(Solver solver) {
        return new Calibrator(limits, quietRows, evaluator, solver);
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
        SensingSpec.refuse(problem, "calibration");
        GenerativeEvidence.refuse(problem, "calibration");
        if (problem.hasEpisodes()) {
            Solver used = solver == null ? RegressionSolver.defaults().withEffort(0.4) : solver;
            Calibration result = new EpisodeTuning(problem, limits, quietRows, used, execution).run();
            return result.finished(limits, quietRows, result.evaluation().quietRows());
        } else if (quietRows > 0 && problem.initialProbability() == 1) {
            throw new InvalidInputException(
                    "with p0 = 1 there are no quiet rows to limit: limit the misdiagnosis alone");
        } else if (quietRows > 0 && FreeStates.of(problem).mayNeverChange) {
            throw new InvalidInputException(
                    "where the change may never come, the quiet rows of a good rule are infinite:"
                            + " limit the probability of a false alarm");
        }
        if (problem.recorded().isPresent() && !(solver instanceof RivalSolver)) {
            if (solver != null && !(solver instanceof ThresholdSolver || solver instanceof RegressionSolver)) {
                throw new InvalidInputException(
                        "on recordings, only thresholds are calibrated: use `ThresholdSolver`, or a rival rule");
            }
            return finished(new RecordedTuning(problem, limits, quietRows, execution).run(), execution);
        }
        return quietRows == 0 ? within(limits, problem, execution) : quietEnough(problem, execution);
    }

    private Calibration within(Limits kept, Problem problem, Execution execution) {
        Tuning tuning = new Tuning(problem, kept, evaluator, execution);
        return finished(solver instanceof RivalSolver rival ? tuning.run(rival) : tuning.run(solver), execution);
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
            Calibration result = within(new Limits(share, limits.misdiagnosis()), problem, execution);
            Estimate rows =
                    result.quietRows().filter(found -> !found.onlyBounded()).orElse(new Estimate(Double.MAX_VALUE, 0));
            // On recordings the figure itself must keep the limit.
            double error = result.evaluation().onRecordings() ? 0 : rows.standardError();
            double aim = 1 + Math.min(AIM - 1, LEAST_MARGIN + 3 * error / rows.mean());
            double found = result.evaluation().falseAlarm().mean();
            if (rows.mean() - 2 * error >= quietRows) {
                if (rows.mean() <= (2 * aim - 1) * quietRows || share == limits.falseAlarm() || found < 0.5 * share) {
                    return result;
                }
                best = rows.mean() < bestRows ? result : best;
                bestRows = Math.min(bestRows, rows.mean());
            }
            odds = share / (1 - share) * Math.max(1e-3, rows.mean() / (aim * quietRows));
            odds *= found < 0.5 * share ? found / share : 1;
        }
        if (best == null) {
            throw new InvalidInputException("no rule was found with so many quiet rows: ask for fewer, or limit the"
                    + " probability of a false alarm");
        }
        return best;
    }
}
