package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;

/**
 * The whole way from one stream's observations to its posterior: the evidence weighs each, and then Bayes' rule takes
 * it in. Monitors, back-tests and simulations of an inexact filter all take this step.
 */
public final class StreamFilter implements PosteriorFilter {
    private final Evidence evidence;
    private final PosteriorRecursion recursion;
    private final int columns;

    /** Each has a spare in which a step is tried, so that a refused observation leaves no trace. */
    private double[] memory;

    private double[] spareMemory;
    private double[] logLikelihoods;
    private double[] spareLogLikelihoods;

    public StreamFilter(Problem problem) {
        this(problem, problem.evidence());
    }

    /** With evidence of the stream's own, in place of the problem's. */
    public StreamFilter(Problem problem, Evidence evidence) {
        this.evidence = evidence;
        recursion = new PosteriorRecursion(new PosteriorState(problem));
        columns = problem.outcomes().size();
        memory = evidence.newMemory();
        spareMemory = memory.clone();
        logLikelihoods = new double[posterior().tables.stateWidth];
        Arrays.fill(logLikelihoods, Double.NEGATIVE_INFINITY);
        spareLogLikelihoods = logLikelihoods.clone();
    }

    @Override
    public void restart() {
        recursion.restart();
        memory = evidence.newMemory();
    }

    @Override
    public void update(double[] observation) {
        if (observation.length != columns) {
            throw new InvalidInputException(
                    "the observation has " + observation.length + " values: give " + columns + ", one a column");
        }
        double[] nextMemory = spareMemory;
        double[] next = spareLogLikelihoods;
        System.arraycopy(memory, 0, nextMemory, 0, memory.length);
        evidence.weigh(observation, nextMemory, next);
        Arrays.fill(next, posterior().tables.states, next.length, Double.NEGATIVE_INFINITY);
        recursion.update(next);
        spareMemory = memory;
        memory = nextMemory;
        spareLogLikelihoods = logLikelihoods;
        logLikelihoods = next;
    }

    /** What the evidence keeps of the stream. It is not a copy, and holds until the next step. */
    public double[] memory() {
        return memory;
    }

    /** How much each column has lately spoken for the likeliest state of a cause; empty where that is not known. */
    public double[] blame(int cause) {
        double[] states = posterior().states;
        int likeliest = Arrays.stream(posterior().tables.chain.statesOf(cause))
                .reduce((one, other) -> states[other] > states[one] ? other : one)
                .orElseThrow();
        return evidence.blame(memory, likeliest);
    }

    @Override
    public PosteriorState posterior() {
        return recursion.posterior();
    }

    public PosteriorRecursion recursion() {
        return recursion;
    }
}
