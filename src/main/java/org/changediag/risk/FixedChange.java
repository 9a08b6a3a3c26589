package org.changediag.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.Moments;
import org.changediag.model.Problem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * Paths on which one cause begins at a given row. Those with an earlier alarm are left out.
 *
 * @param entries by state, the probability that the cause begins there
 * @param longestDelay a path with no alarm so many rows after the change is cut off, and makes the delay a bound
 */
@SuppressWarnings("ArrayRecordComponent")
record FixedChange(Policy policy, long at, int cause, double[] entries, long longestDelay)
        implements PathFactory.Measure {
    private static final int BLOCK = 250, PILOT_PATHS = 100;
    private static final long LATEST = 1_000_000, LONGEST_DELAY = 1_000_000;

    /** The standard errors that are sought: of the delay as a share of it, and of the probability of a wrong cause. */
    private static final double DELAY_ERROR = 0.002, WRONG_ERROR = 0.002;

    /** The seconds of one core that one outcome may take, and all together. */
    private static final double SECONDS_EACH = 1.5, SECONDS_IN_ALL = 15;

    /** The places in the tally of a path. */
    private static final int REACHED = 0, DELAY = 1, WRONG = 2, CUT_OFF = 3, STEPS = 4;

    /** Takes so many paths for each row and cause, or with 0 enough for the errors that are sought. */
    static List<ChangeOutcome> of(Policy policy, PathFactory own, List<Long> rows, long paths, Execution execution) {
        SingleAlarm.require(policy.problem(), "a change at a given row");
        GenerativeEvidence.refuse(policy.problem(), "a change at a given row");
        Problem model = own.truth();
        if (model == null) {
            throw new InvalidInputException(
                    "a change at a given row needs a model to draw the rows from, and these come"
                            + " from recordings or another source: give `Evaluator.withTruth`");
        }
        boolean waits = model.initialProbability() < 1;
        rows.forEach(at -> Checks.between(
                waits ? "the first changed row" : "with p0 = 1, the first changed row", at, 1, waits ? LATEST : 1));
        PathFactory factory = waits ? new PathFactory(policy.problem(), ConstantHazard.of(model, 0), null) : own;
        double seconds = Math.min(SECONDS_EACH, SECONDS_IN_ALL / ((double) rows.size() * model.causeCount()));
        double stepsASecond = 1e9 / Budget.work(factory, policy.newMemory().length);
        long longest = (long) Math.max(1000, Math.min(LONGEST_DELAY, 4 * seconds * stepsASecond / PILOT_PATHS));
        List<ChangeOutcome> outcomes = new ArrayList<>();
        for (long at : rows) {
            for (int cause = 1; cause <= model.causeCount(); cause++) {
                double[] entries = new double[model.chain().stateCount()];
                Arrays.stream(model.chain().statesOf(cause))
                        .forEach(state -> entries[state] = model.chain().share(state));
                outcomes.add(new FixedChange(policy, at, cause, entries, longest)
                        .outcome(factory, paths, seconds * stepsASecond, execution));
            }
        }
        return List.copyOf(outcomes);
    }

    private ChangeOutcome outcome(PathFactory factory, long paths, double steps, Execution execution) {
        String purpose = "a change at row " + at + " to cause " + cause;
        Moments moments = factory.measure(
                execution, purpose, paths > 0 ? paths : PILOT_PATHS, BLOCK, RareChangeShortcut.NONE, this);
        if (paths == 0) {
            Estimate delay = given(moments, DELAY);
            double wanted = Math.max(
                    PILOT_PATHS * Math.pow(delay.standardError() / (DELAY_ERROR * (delay.mean() + 1)), 2),
                    PILOT_PATHS * Math.pow(given(moments, WRONG).standardError() / WRONG_ERROR, 2));
            boolean known = moments.mean(REACHED) * PILOT_PATHS >= 10;
            long more = (long) Math.min(known ? Math.max(10_000, wanted) : 1e9, steps / (moments.mean(STEPS) + 5));
            if (more > 0) {
                moments.merge(
                        factory.measure(execution, "more of " + purpose, more, BLOCK, RareChangeShortcut.NONE, this));
            }
        }
        Estimate delay = given(moments, DELAY);
        return new ChangeOutcome(
                at,
                cause,
                moments.mean(CUT_OFF) > 0 ? Estimate.atLeast(delay.mean()) : delay,
                given(moments, WRONG),
                Math.round(moments.mean(REACHED) * (double) moments.count()));
    }

    /** The mean of a quantity over the paths that reached the change. */
    private static Estimate given(Moments moments, int quantity) {
        double mean = moments.mean(quantity) / moments.mean(REACHED);
        double[] gradient = new double[quantity + 1];
        gradient[REACHED] = -mean / moments.mean(REACHED);
        gradient[quantity] = 1 / moments.mean(REACHED);
        return new Estimate(mean, moments.standardError(gradient));
    }

    /** A row that the rule's model does not allow ends the path, and counts as a wrong cause. */
    @Override
    public double[] of(PosteriorPath path) {
        double[] memory = policy.newMemory();
        int decision = policy.decide(path.posterior(), memory);
        long row = 0;
        boolean possible = true;
        while (decision == Rule.GO_ON && possible && row < at + longestDelay) {
            if (++row == at) {
                path.states().enterNext(entries);
            }
            possible = ConstantHazard.step(path, policy, memory);
            decision = possible ? policy.decide(path.posterior(), memory) : Rule.GO_ON;
        }
        boolean cutOff = possible && decision == Rule.GO_ON;
        return row < at
                ? new double[] {0, 0, 0, 0, (double) row}
                : new double[] {
                    1, (double) (row - at), decision == cause || cutOff ? 0 : 1, cutOff ? 1 : 0, (double) row
                };
    }
}
