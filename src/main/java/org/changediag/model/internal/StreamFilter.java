package org.changediag.model.internal;

import java.util.Arrays;
import org.changediag.model.Problem;

/** The whole way from one stream's real observations to its posterior: correcting and weighing each, then Bayes' rule. */
public final class StreamFilter {
    private final Evidence evidence;
    private final Recursion recursion;
    private final Corrector corrector;
    private final double[] past;
    private final double[] logLikelihoods;

    public StreamFilter(Problem problem) {
        evidence = Tables.of(problem).derived(Evidence.class, tables -> new Evidence(problem, tables));
        recursion = new Recursion(problem);
        corrector = new Corrector(problem.correction());
        past = corrector.newPast();
        logLikelihoods = new double[recursion.belief().tables.width];
        Arrays.fill(logLikelihoods, Double.NEGATIVE_INFINITY);
    }

    /** Takes in an observation, and returns what {@link Recursion#update} does. */
    public float[] update(double[] observation) {
        evidence.weigh(corrector.residuals(observation, past), logLikelihoods);
        corrector.soften(logLikelihoods, belief().tables.causes + 1);
        float[] odds = recursion.update(logLikelihoods);
        corrector.remember(observation, past);
        return odds;
    }

    /** What an autoregression keeps of the latest observations: empty where there is none, and not a copy. */
    public double[] past() {
        return past;
    }

    public Belief belief() {
        return recursion.belief();
    }

    public Recursion recursion() {
        return recursion;
    }
}
