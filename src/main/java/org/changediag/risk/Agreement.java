package org.changediag.risk;

import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.Moments;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.ValueRule;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;

/** How closely a policy follows a reference, such as the grid's, on the states that the policy visits. */
public final class Agreement {
    private static final int BLOCK = 500;

    /** Places in a path's record. Each quantity is followed by the number of states that it is summed over. */
    private static final int DIFFERING = 0, SQUARES = 2, SQUARES_NEAR = 4, SIZE = 6;

    private final Moments moments;

    private Agreement(Moments moments) {
        this.moments = moments;
    }

    /** Measures on as many fresh paths as about a second allows. */
    public static Agreement of(Policy policy, Policy reference, Execution execution) {
        Problem problem = policy.problem();
        double wait = problem.meanWait();
        return of(policy, reference, Budget.paths(problem, 0.2, wait + 20, 1000, 100_000), execution);
    }

    /** Measures on this many fresh paths. The reference's rule must be a {@link ValueRule} that keeps no memory. */
    public static Agreement of(Policy policy, Policy reference, long paths, Execution execution) {
        Checks.between("paths", paths, 2, Integer.MAX_VALUE);
        if (!policy.problem().equals(reference.problem())) {
            throw new InvalidInputException("the policies are not for one model: compare policies of the same model");
        }
        SingleAlarm.require(policy.problem(), "the agreement of continuation values");
        SensingSpec.refuse(policy.problem(), "the agreement of continuation values");
        if (!(reference.rule() instanceof ValueRule) || reference.newMemory().length > 0) {
            throw new InvalidInputException(
                    "the reference has no continuation value at each posterior: use the grid or a regression");
        }
        PathFactory.Measure measure = path -> follow(path, policy, reference);
        return new Agreement(PathFactory.of(policy.problem())
                .measure(execution, "comparing decisions", paths, BLOCK, RareChangeShortcut.NONE, measure));
    }

    private static double[] follow(PosteriorPath path, Policy policy, Policy reference) {
        double[] sums = new double[SIZE];
        double[] memory = policy.newMemory();
        double[] none = {};
        for (PosteriorState posterior = path.posterior(); ; path.step()) {
            boolean stops = policy.decide(posterior, memory) != Rule.GO_ON;
            add(sums, DIFFERING, stops == (reference.decide(posterior, none) != Rule.GO_ON) ? 0 : 1);
            if (policy.rule() instanceof ValueRule rule && isOpen(posterior, policy) && isOpen(posterior, reference)) {
                double truth = ((ValueRule) reference.rule()).continuationValue(posterior);
                double error = rule.continuationValue(posterior) - truth;
                if (!Double.isNaN(error)) {
                    add(sums, SQUARES, error * error);
                    if (Math.abs(truth - posterior.stoppingCost()) <= 0.25 * posterior.tables.delayCost) {
                        add(sums, SQUARES_NEAR, error * error);
                    }
                }
            }
            if (stops || path.ended()) {
                return sums;
            }
        }
    }

    /** Whether the decision here rests on a continuation value. */
    private static boolean isOpen(PosteriorState posterior, Policy policy) {
        return !posterior.sureToGoOn()
                && !posterior.sureToStop()
                && posterior.stage() < policy.horizon().orElse(Integer.MAX_VALUE);
    }

    private static void add(double[] sums, int quantity, double value) {
        sums[quantity] += value;
        sums[quantity + 1]++;
    }

    /** The share of states at which one policy stops and the other goes on. */
    public Estimate disagreement() {
        double states = moments.mean(DIFFERING + 1);
        double share = mean(DIFFERING);
        return new Estimate(share, moments.standardError(1 / states, -share / states));
    }

    /**
     * The root mean square difference between the two continuation values, over the states between the two sure sets at
     * which both rules have one; NaN where there were none.
     */
    public double valueError() {
        return Math.sqrt(mean(SQUARES));
    }

    /** As {@link #valueError}, near the boundary: where the reference's C and h differ by at most c / 4. */
    public double boundaryValueError() {
        return Math.sqrt(mean(SQUARES_NEAR));
    }

    public long paths() {
        return moments.count();
    }

    private double mean(int quantity) {
        return moments.mean(quantity) / moments.mean(quantity + 1);
    }
}
