package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.PosteriorRule;
import org.jspecify.annotations.Nullable;

/**
 * A path that keeps its delay cost so far, less control variates where the posterior is exact. At any stopping time,
 * {@link #total} is an unbiased estimate of the cost of stopping there, with far less variance than the plain sum.
 */
public final class Rollout {
    private static final double[] NO_MEMORY = {};

    private final RolloutPlan plan;
    private final RandomStream random;
    private final PosteriorPath path;
    private final PosteriorState posterior;
    private final @Nullable Controls controls;
    private final double rest;

    /** The sum of each control since the path began. */
    final double[] controlSums;

    private double spentBefore;
    private boolean moved;
    private long steps;

    public Rollout(RolloutPlan plan, RandomStream random) {
        this.plan = plan;
        this.random = random;
        path = PosteriorPath.of(plan.problem(), random);
        posterior = path.posterior();
        controls = plan.problem().isExact() ? new Controls(posterior, plan.level()) : null;
        controlSums = new double[plan.coefficients().length];
        rest = plan.cut().rest(plan.problem());
    }

    /**
     * Begins the block's path with this number where h first falls to the given level. After a cut wait, the state is
     * drawn anew from the exact posterior there, so that what follows has its true law.
     */
    public void start(long number, double level) {
        path.start(number, plan.cut());
        while (!posterior.stoppingCostAtMost(level) && !isOver()) {
            path.step();
        }
        steps += posterior.stage();
        if (plan.cut().used()) {
            path.resume(path.truth());
        }
        clear();
    }

    private void clear() {
        spentBefore = path.delayCost();
        moved = false;
        Arrays.fill(controlSums, 0);
    }

    /** Whether every fitted rule stops here, or the observations have run out. */
    public boolean isOver() {
        return posterior.sureToStop() || path.ended();
    }

    public void step() {
        if (controls == null || path.ended()) {
            path.step();
        } else {
            controls.beforeStep();
            path.step();
            controls.afterStep(controlSums);
        }
        moved = true;
        steps++;
    }

    /** The delay cost since the path began, less the controls. */
    private double costSoFar() {
        return path.delayCost()
                - spentBefore
                - posterior.tables.delayCost * Kernels.BEST.dot(plan.coefficients(), controlSums, controlSums.length);
    }

    /** The cost of the path if it declares the cheapest cause now. */
    public double total() {
        return costSoFar() + path.finalCost(posterior.cheapestCause(), plan.risk());
    }

    /** Whether the path cannot be followed further, as it has ended or, under the short cut, fallen back to waiting. */
    public boolean isLeft() {
        return path.ended() || (moved && 1 - posterior.pi[0] < rest);
    }

    /** The cost of a path that {@link #isLeft}. One that is back to waiting has the risk itself still to pay. */
    public double totalIfLeft() {
        return costSoFar() + (path.ended() ? path.finalCost(Rule.GO_ON, plan.risk()) : plan.risk());
    }

    /** Begins a branch from an exact posterior, in a state drawn from it. */
    public void resume(PosteriorState from) {
        path.resume(from);
        clear();
    }

    /** The mean of so many draws of {@link #costOfGoingOn}. */
    public double meanCostOfGoingOn(PosteriorState from, Policy policy, int count) {
        double total = 0;
        for (int index = 0; index < count; index++) {
            total += costOfGoingOn(from, policy, index, count);
        }
        return total / count;
    }

    /** One of so many draws, which are stratified by the state in force. */
    public double costOfGoingOn(PosteriorState from, Policy policy, int index, int count) {
        return costOfGoingOn(from, policy, HiddenPath.stateAt((index + random.nextDouble()) / count, from.states));
    }

    /** One draw of the cost of going on from an exact posterior and then following a policy, with this state in force. */
    public double costOfGoingOn(PosteriorState from, Policy policy, int state) {
        path.resume(from, state);
        clear();
        while (true) {
            step();
            int decision = policy.decide(posterior, NO_MEMORY);
            if (decision == Rule.GO_ON && path.ended()) {
                decision = path.lastDecision(PosteriorRule.alarmsInTheEnd(policy));
            }
            if (decision != Rule.GO_ON) {
                return costSoFar() + posterior.stoppingCost(decision);
            }
            if (isLeft()) {
                return totalIfLeft();
            }
        }
    }

    public PosteriorState posterior() {
        return posterior;
    }

    /** The steps taken on all paths so far. */
    public long steps() {
        return steps;
    }
}
