package org.changediag.model;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.model.internal.PosteriorState;

/**
 * The probabilities pi of the regimes after some observations, and the costs that follow from them.
 *
 * <p>Rules and bases are shown a view that changes as a path goes on, so they must not keep it. Only this library
 * implements the interface, and it may gain methods.
 */
public interface Posterior {
    /**
     * The posterior with these M + 1 probabilities, no change first, after this many observations. A regime with
     * several states shares its probability among them as {@link Chain#share} does.
     */
    static Posterior of(Problem problem, long stage, double... probabilities) {
        if (probabilities.length != problem.causeCount() + 1) {
            throw new InvalidInputException("the posterior has " + probabilities.length + " probabilities: give "
                    + (problem.causeCount() + 1) + ", no change first");
        }
        Chain chain = problem.chain();
        double[] states = new double[chain.stateCount()];
        Arrays.setAll(states, state -> probabilities[chain.cause(state)] * chain.share(state));
        return ofStates(problem, stage, states);
    }

    /** The posterior with one probability for each hidden state, after this many observations. */
    static Posterior ofStates(Problem problem, long stage, double... probabilities) {
        int states = problem.chain().stateCount();
        Checks.between("the number of the states' probabilities", probabilities.length, states, states);
        PosteriorState belief = new PosteriorState(problem);
        belief.set(stage, Checks.distribution("the posterior's probabilities", probabilities));
        return belief;
    }

    Problem problem();

    /** The number n of observations so far. */
    long stage();

    /** The probability of a regime from 0 (no change yet) to M. */
    double probability(int regime);

    /** A copy of all M + 1 probabilities. */
    double[] probabilities();

    /** A copy of the probabilities of the hidden states. In a plain problem these are the regimes. */
    default double[] stateProbabilities() {
        return probabilities();
    }

    /** The log likelihood of the latest observation under a regime, up to a constant common to all; 0 at stage 0. */
    double logLikelihood(int regime);

    /** The expected cost of waiting one more step: c (1 - pi_0) in a plain problem. */
    double delayCost();

    /** The expected cost h of stopping now and declaring the cheapest cause. */
    double stoppingCost();

    /** The expected cost h_j of stopping now and declaring this cause. */
    double stoppingCost(int cause);

    /** The cause from 1 to M that is cheapest to declare. */
    int cheapestCause();

    /**
     * Whether stopping is optimal because one step of delay costs more than all evidence could save. This and {@link
     * #sureToGoOn} are theorems only where the problem {@link Problem#isExact is exact}. With episodes both are false.
     */
    boolean sureToStop();

    /** Whether going on is optimal because waiting one step, blind, is already cheaper than stopping. */
    boolean sureToGoOn();
}
