package org.changediag.risk.internal;

import org.changediag.model.internal.PosteriorState;
import org.changediag.simulation.internal.Walker;

/** Thresholds on h, in falling order. */
record Thresholds(double[] levels, long horizon) implements RiskCurve.Rules {
    /** A path whose delay has cost this many times the first h is given up. */
    private static final double HOPELESS = 100;

    @Override
    public void follow(Walker walker, RiskCurve curve) {
        PosteriorState belief = walker.belief();
        double hopeless = HOPELESS * belief.stoppingCost();
        int next = 0;
        while (belief.stage() < horizon && !belief.sureToStop()) {
            int end = next;
            while (end < levels.length && belief.stoppingCostAtMost(levels[end])) {
                end++;
            }
            if (end > next) {
                curve.alarm(walker, belief.cheapestCause(), next, end);
                next = end;
            }
            if (next == levels.length) {
                return;
            } else if (walker.ended() || walker.spent() > hopeless) {
                curve.leave(walker, !walker.ended(), next, levels.length);
                return;
            }
            walker.step();
        }
        curve.alarm(walker, belief.cheapestCause(), next, levels.length);
    }
}
