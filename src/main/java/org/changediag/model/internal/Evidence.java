package org.changediag.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;
import org.changediag.law.internal.Regimes;
import org.changediag.model.Problem;

/** What a real observation says about each regime. Unlike a simulated one, it may be wild or lack some columns. */
final class Evidence {
    private final Law[] laws;
    private final Regimes regimes;
    private final int columns;

    Evidence(Problem problem, Tables tables) {
        laws = IntStream.rangeClosed(0, tables.causes).mapToObj(problem::law).toArray(Law[]::new);
        regimes = tables.regimes;
        columns = problem.outcomes().size();
    }

    /** Sets out[i] to the log likelihood under regime i, up to a common constant. NaN marks a missing value. */
    void weigh(double[] observation, double[] out) {
        if (observation.length != columns) {
            throw new InvalidInputException(
                    "the observation has " + observation.length + " values: give " + columns + ", one a column");
        }
        int missing = 0;
        boolean infinite = false;
        for (double value : observation) {
            missing += Double.isNaN(value) ? 1 : 0;
            infinite |= Double.isInfinite(value);
        }
        double[] values = infinite ? finite(observation) : observation;
        if (missing == 0) {
            regimes.logLikelihoods(values, out);
        } else if (missing == columns || !weighMarginals(values, out)) {
            Arrays.fill(out, 0, laws.length, 0);
        }
    }

    private static double[] finite(double[] observation) {
        return Arrays.stream(observation)
                .map(value -> Math.max(-Double.MAX_VALUE, Math.min(value, Double.MAX_VALUE)))
                .toArray();
    }

    /** Fails where a law does not know its marginals. */
    private boolean weighMarginals(double[] observation, double[] out) {
        for (int i = 0; i < laws.length; i++) {
            out[i] = laws[i].logMarginalDensity(observation);
            if (Double.isNaN(out[i])) {
                return false;
            }
        }
        return true;
    }
}
