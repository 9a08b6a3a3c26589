package org.changediag.policy.internal;

import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;

/** Stops once h is at most the threshold, or where stopping is sure to be optimal. */
public record ThresholdRule(double threshold) implements Rule {
    public ThresholdRule {
        Checks.nonNegative("threshold", threshold);
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        PosteriorState belief = PosteriorState.of(posterior);
        return belief.stoppingCostAtMost(threshold) || belief.sureToStop() ? belief.cheapestCause() : GO_ON;
    }

    @Override
    public boolean isStationary() {
        return true;
    }
}
