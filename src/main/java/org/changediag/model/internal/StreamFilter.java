package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.model.Problem;

/** The whole way from one stream's real observations to its posterior: weighing each, then Bayes' rule. */
public final class StreamFilter {
    private final Evidence evidence;
    private final Recursion recursion;
    private final double[] logLikelihoods;

    public StreamFilter(Problem problem) {
        evidence = Tables.of(problem).derived(Evidence.class, tables -> new Evidence(problem, tables));
        recursion = new Recursion(problem);
        logLikelihoods = new double[recursion.belief().tables.width];
        Arrays.fill(logLikelihoods, Double.NEGATIVE_INFINITY);
    }

    public void update(double[] observation) {
        evidence.weigh(observation, logLikelihoods);
        recursion.update(logLikelihoods);
    }

    public Belief belief() {
        return recursion.belief();
    }

    public Recursion recursion() {
        return recursion;
    }
}
