package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;

/**
 * Three surprises in a step of a plain problem that tell how long the path will still take: in how slowly the likely
 * causes show, in the chance of a change weighted by that slowness, and in how concentrated the causes are. Each is a
 * linear function of the next posterior with mean 0.
 */
final class CauseControls {
    static final int SIZE = 3;

    /** The least probability of a change by which others are divided. */
    private static final double LEAST_CHANGE = 1e-9;

    private final PosteriorState posterior;
    private final double[] slowness;

    /** The causes' probabilities that are expected after the step, their roots, and their sum. */
    private final double[] expected;

    private final double[] roots;
    private double changed;
    private double meanSlowness;
    private double meanRoot;

    /** By cause, the inverse of its distance from the law before the change, scaled to a mean of 1. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Slowness(double[] values) {
        static Slowness of(CompiledProblem tables) {
            double[] distances = tables.regimes.distancesFrom(0);
            // The prior alone makes a change likely at the rate p.
            double rate = Math.max(1e-4, -tables.inflow[0]);
            double[] values = tables.byState(cause -> cause == 0 ? 0 : 1 / (Math.min(distances[cause], 10) + rate / 4));
            double mean = Arrays.stream(values).sum() / tables.causes;
            return new Slowness(Arrays.stream(values).map(value -> value / mean).toArray());
        }
    }

    CauseControls(PosteriorState posterior) {
        this.posterior = posterior;
        slowness = posterior.tables.derived(Slowness.class, Slowness::of).values;
        expected = new double[slowness.length];
        roots = new double[slowness.length];
    }

    void beforeStep() {
        Kernels.BEST.affine(posterior.pi[0], posterior.tables.inflow, posterior.pi, expected);
        changed = Math.max(LEAST_CHANGE, 1 - expected[0]);
        expected[0] = 0;
        meanSlowness = Kernels.BEST.dot(expected, slowness, expected.length) / changed;
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(expected[i]);
        }
        meanRoot = Kernels.BEST.dot(expected, roots, roots.length) / changed;
    }

    /** Writes the surprises, given that in pi_0. */
    void afterStep(double unchanged, double[] surprises) {
        double[] pi = posterior.pi;
        surprises[0] = Kernels.BEST.dot(pi, slowness, pi.length) - (changed - unchanged) * meanSlowness;
        surprises[1] = unchanged * meanSlowness;
        surprises[2] = (Kernels.BEST.dot(pi, roots, pi.length) - (changed - unchanged) * meanRoot) / Math.sqrt(changed);
    }
}
