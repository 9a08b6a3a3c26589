package org.changediag.simulation.internal;

import org.changediag.InvalidInputException;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;

/**
 * Walks paths of the posterior, one after another, on one thread. The observation at the change time is changed.
 *
 * <p>A rule sees {@link #belief}. What it pays is a separate matter: where a model gives the observations, the
 * expectation under that model's exact posterior, and otherwise what came true.
 */
public abstract class Walker {
    private static final long LONGEST_PATH = 100_000_000;

    final RandomStream random;
    final PosteriorState belief;

    double delay;
    double spent;

    Walker(PosteriorState belief, RandomStream random) {
        this.belief = belief;
        this.random = random;
    }

    /** A walker on the problem's own paths. */
    public static Walker of(Problem problem, RandomStream random) {
        return Course.of(problem).walker(random);
    }

    /** Begins the block's path with this number, which is the same path whatever came before. */
    public void start(long path) {
        random.restart(path);
        begin();
    }

    /** As {@link #start(long)}, but the change comes no later than the short cut's longest wait. */
    public void start(long path, RareChangeShortcut cut) {
        start(path);
    }

    /** Begins a path with the next random numbers. */
    public void begin() {
        delay = 0;
        spent = 0;
    }

    /** Pays for waiting, and takes in the next observation. The path must not have ended. */
    public final void step() {
        if (belief.stage() >= LONGEST_PATH) {
            throw new InvalidInputException("a simulated path has not ended after " + LONGEST_PATH
                    + " steps: raise p or the delay cost, set a horizon, or use a rule that stops");
        }
        advance();
    }

    abstract void advance();

    /** Whether there is no further observation. */
    public boolean ended() {
        return false;
    }

    public final PosteriorState belief() {
        return belief;
    }

    /** The cost of the delay so far. */
    public final double spent() {
        return spent;
    }

    /** The true regime now. */
    public abstract int regime();

    /** The cost of declaring a cause now, without the delay so far. */
    public abstract double errorCost(int declared);

    /**
     * For a solver, the cost still to pay if the path stops now, or ends with {@link Rule#GO_ON}. Where paths have
     * weights, it is the effect on the risk to first order, about a rule with the given risk.
     */
    public double finalCost(int declared, double risk) {
        return errorCost(declared);
    }

    /** The score of the path if it stops now, or ends with {@link Rule#GO_ON}. */
    public abstract Score score(int declared);

    /** As {@link #score}, by the true regimes alone. */
    public Score realised(int declared) {
        return score(declared);
    }

    /** Whether the short cut brought this path's change forward. */
    public boolean wasCut() {
        return false;
    }
}
