package org.changediag.risk.internal;

import org.changediag.model.internal.PosteriorState;
import org.changediag.simulation.internal.PosteriorPath;

/** Thresholds on h, in falling order. */
record Thresholds(double[] levels, long horizon) implements RiskCurve.Rules {
    /** A path whose delay has cost this many times the first h is given up. */
    private static final double GIVE_UP_FACTOR = 100;

    @Override
    public void follow(PosteriorPath path, RiskCurve curve) {
        PosteriorState posterior = path.posterior();
        double mostDelayCost = GIVE_UP_FACTOR * posterior.stoppingCost();
        int next = 0;
        while (posterior.stage() < horizon && !posterior.sureToStop()) {
            int end = next;
            while (end < levels.length && posterior.stoppingCostAtMost(levels[end])) {
                end++;
            }
            if (end > next) {
                curve.alarm(path, posterior.cheapestCause(), next, end);
                next = end;
            }
            if (next == levels.length) {
                return;
            } else if (path.ended() || path.delayCost() > mostDelayCost) {
                curve.leave(
                        path, path.lastDecision(horizon != TunedThreshold.ENDLESS), !path.ended(), next, levels.length);
                return;
            }
            path.step();
        }
        curve.alarm(path, posterior.cheapestCause(), next, levels.length);
    }
}
