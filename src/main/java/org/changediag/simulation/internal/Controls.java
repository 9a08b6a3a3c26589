package org.changediag.simulation.internal;

import java.util.Arrays;
import org.changediag.model.internal.Belief;

/**
 * Control variates for the cost of a path. Any linear function of the posterior has a known mean one step ahead, so its
 * surprise, times any function of the state before the step, has mean 0. Three such functions are used: the two parts
 * of h_j, and pi_j, for a cheap cause j.
 */
final class Controls {
    static final int SIZE = 20;
    private static final int SHAPES = 6;

    /** The controls of the latest step, in units of the delay cost. */
    final double[] values = new double[SIZE];

    private final Belief belief;
    private final double level;

    /** Zero while the path waits, when finding the cheapest cause would not pay. */
    private int cause;

    private double height;
    private double share;
    private double expectedUnchanged;
    private double expectedCause;
    private double expectedCost;

    /** Takes a typical h at which the rule stops. */
    Controls(Belief belief, double level) {
        this.belief = belief;
        this.level = level;
    }

    void beforeStep() {
        double[] pi = belief.pi;
        expectedUnchanged = pi[0] + belief.drift(0);
        if (belief.isWaiting()) {
            cause = 0;
            return;
        }
        cause = belief.cheapCause();
        double cost = belief.stoppingCost(cause);
        expectedCause = pi[cause] + belief.drift(cause);
        expectedCost = cost - belief.gain(cause);
        height = cost > 0 ? cost / (cost + 2 * level) : 0;
        share = cost > 0 ? pi[0] * belief.tables.losses.of(cause)[0] / cost : 0;
    }

    void afterStep() {
        double unchanged = belief.pi[0] - expectedUnchanged;
        if (cause == 0) {
            Arrays.fill(values, 0);
            values[3 * SHAPES] = unchanged;
            values[3 * SHAPES + 1] = unchanged * expectedUnchanged;
            return;
        }
        if (!belief.isWaiting()) {
            // The rule is about to ask for h, and h_j is then mostly known already.
            belief.cheapCause();
        }
        // Far above the boundary the value grows as log h, so the weight of h's surprise must fall as 1 / h.
        double unit = (1 - height) / belief.tables.delayCost;
        double falseAlarm = unchanged * belief.tables.losses.of(cause)[0];
        put(0, falseAlarm * unit);
        put(SHAPES, (belief.stoppingCost(cause) - expectedCost - falseAlarm) * unit);
        put(2 * SHAPES, belief.pi[cause] - expectedCause + unchanged);
        values[3 * SHAPES] = 0;
        values[3 * SHAPES + 1] = 0;
    }

    private void put(int at, double surprise) {
        // Rounding noise must not pass for a control, which a fit would then magnify.
        double clean = Math.abs(surprise) < 1e-10 ? 0 : surprise;
        values[at] = clean;
        values[at + 1] = clean * height;
        values[at + 2] = clean * height * height;
        values[at + 3] = clean * height * height * height;
        values[at + 4] = clean * share;
        values[at + 5] = clean * share * height;
    }
}
