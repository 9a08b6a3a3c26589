package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.model.internal.Belief;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;

/**
 * A path that keeps its delay cost so far, less control variates. At any stopping time, that plus the stopping cost is
 * an unbiased estimate of the cost of stopping there, with far less variance than the plain sum.
 */
public final class Rollout {
    private static final double[] NO_MEMORY = {};

    private final RolloutPlan plan;

    private final Walker walker;
    private final Belief belief;
    private final Controls controls;
    private final double rest;

    /** The sum of each control since the path began. */
    final double[] controlSums = new double[Controls.SIZE];

    private double delayCost;
    private boolean moved;
    private long steps;

    public Rollout(RolloutPlan plan, RandomStream random) {
        this.plan = plan;

        walker = new Walker(plan.problem(), random);
        belief = walker.belief();
        controls = new Controls(belief, plan.level());
        rest = plan.cut().rest(plan.problem());
    }

    /**
     * Begins the block's path with this number where h first falls to the given level. After a cut wait, the regime is
     * drawn anew from the posterior there, so that what follows has its true law.
     */
    public void start(long path, double level) {
        walker.start(path, plan.cut());
        while (!belief.stoppingCostAtMost(level) && !belief.sureToStop()) {
            walker.step();
        }
        steps += belief.stage();
        if (plan.cut().used()) {
            walker.resume(belief.stage(), belief.pi);
        }
        clear();
    }

    private void clear() {
        delayCost = 0;
        moved = false;
        Arrays.fill(controlSums, 0);
    }

    public void step() {
        delayCost += belief.delayCost();
        controls.beforeStep();
        walker.step();
        controls.afterStep();
        Kernels.BEST.addScaled(1, controls.values, controlSums, 0, Controls.SIZE);
        moved = true;
        steps++;
    }

    /** The delay cost since the path began, less the controls. */
    public double costSoFar() {
        return delayCost - belief.tables.delayCost * Kernels.BEST.dot(plan.coefficients(), controlSums, Controls.SIZE);
    }

    /** Whether, under the short cut, the path has fallen back to waiting. What is left to pay is then the risk itself. */
    public boolean atRest() {
        return moved && 1 - belief.pi[0] < rest;
    }

    /** One draw of the cost of going on from a state and then following a policy, with this regime in force. */
    public double costOfGoingOn(Belief from, Policy policy, int regime) {
        walker.resume(from.stage(), from.pi, regime);
        clear();
        while (true) {
            step();
            int decision = policy.decide(belief, NO_MEMORY);
            if (decision != Rule.GO_ON) {
                return costSoFar() + belief.stoppingCost(decision);
            }
            if (atRest()) {
                return costSoFar() + plan.risk();
            }
        }
    }

    public Belief belief() {
        return belief;
    }

    /** The steps taken on all paths so far. */
    public long steps() {
        return steps;
    }
}
