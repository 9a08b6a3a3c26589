package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A path that keeps its delay cost so far, less control variates where the posterior is exact. At any stopping time,
 * {@link #total} is an unbiased estimate of the cost of stopping there, with far less variance than the plain sum.
 */
public final class Rollout {
    private static final double[] NO_MEMORY = {};

    private final RolloutPlan plan;
    private final Walker walker;
    private final PosteriorState belief;
    private final @Nullable Controls controls;
    private final double rest;

    /** The sum of each control since the path began. */
    final double[] controlSums;

    private double spentBefore;
    private boolean moved;
    private long steps;

    public Rollout(RolloutPlan plan, RandomStream random) {
        this.plan = plan;
        walker = Walker.of(plan.problem(), random);
        belief = walker.belief();
        controls = plan.problem().isExact() ? new Controls(belief, plan.level()) : null;
        controlSums = new double[plan.coefficients().length];
        rest = plan.cut().rest(plan.problem());
    }

    /**
     * Begins the block's path with this number where h first falls to the given level. After a cut wait, the state is
     * drawn anew from the exact posterior there, so that what follows has its true law.
     */
    public void start(long path, double level) {
        walker.start(path, plan.cut());
        while (!belief.stoppingCostAtMost(level) && !isOver()) {
            walker.step();
        }
        steps += belief.stage();
        if (plan.cut().used() && walker instanceof ModelWalker model) {
            model.resume(belief.stage(), model.truth.states);
        }
        clear();
    }

    private void clear() {
        spentBefore = walker.spent();
        moved = false;
        Arrays.fill(controlSums, 0);
    }

    /** Whether every fitted rule stops here, or the observations have run out. */
    public boolean isOver() {
        return belief.sureToStop() || walker.ended();
    }

    public void step() {
        if (controls == null) {
            walker.step();
        } else {
            controls.beforeStep();
            walker.step();
            controls.afterStep(controlSums);
        }
        moved = true;
        steps++;
    }

    /** The delay cost since the path began, less the controls. */
    private double costSoFar() {
        return walker.spent()
                - spentBefore
                - belief.tables.delayCost * Kernels.BEST.dot(plan.coefficients(), controlSums, controlSums.length);
    }

    /** The cost of the path if it declares the cheapest cause now. */
    public double total() {
        return costSoFar() + walker.finalCost(belief.cheapestCause(), plan.risk());
    }

    /** Whether the path cannot be followed further, as it has ended or, under the short cut, fallen back to waiting. */
    public boolean isLeft() {
        return walker.ended() || (moved && 1 - belief.pi[0] < rest);
    }

    /** The cost of a path that {@link #isLeft}. One that is back to waiting has the risk itself still to pay. */
    public double totalIfLeft() {
        return costSoFar() + (walker.ended() ? walker.finalCost(Rule.GO_ON, plan.risk()) : plan.risk());
    }

    /** One draw of the cost of going on from an exact posterior and then following a policy, with this state in force. */
    public double costOfGoingOn(PosteriorState from, Policy policy, int state) {
        ((ModelWalker) walker).resume(from.stage(), from.states, state);
        clear();
        while (true) {
            step();
            int decision = policy.decide(belief, NO_MEMORY);
            if (decision != Rule.GO_ON) {
                return costSoFar() + belief.stoppingCost(decision);
            }
            if (isLeft()) {
                return totalIfLeft();
            }
        }
    }

    public PosteriorState belief() {
        return belief;
    }

    /** The steps taken on all paths so far. */
    public long steps() {
        return steps;
    }
}
