package org.changediag.simulation;

import org.changediag.model.Posterior;

/**
 * One path, which starts at stage 0. Its costs are unbiased for the true ones at any stopping time, also where the
 * posterior is not exact. It is valid only during the call that it is given to.
 */
public interface SimulatedPath {
    /** A view of the posterior that a rule would see now. */
    Posterior posterior();

    /** Takes in the next observation, and returns false where there is none. */
    boolean step();

    /** The cost of the delay so far. */
    double delayCost();

    /** The cost of declaring a cause from 1 to M now. */
    double stoppingCost(int cause);

    /** The true regime now: 0 before the change, and then the cause. */
    int regime();
}
