package org.changediag.calibration;

import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.PosteriorRule;

/** Follows a rule that has no memory, and abandons the whole simulation if one path's delay becomes absurd. */
record DelayLimitedRule(Rule rule) implements PosteriorRule {
    static final int LONGEST_DELAY = 200_000;

    /** A path's expected delay has passed the longest. */
    static final class TooSlow extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    @Override
    public int decide(Posterior posterior, double[] delay) {
        delay[0] += 1 - posterior.probability(0);
        if (delay[0] > LONGEST_DELAY) {
            throw new TooSlow();
        }
        return rule.decide(posterior, delay);
    }

    @Override
    public int memorySize(Problem problem) {
        return 1;
    }

    @Override
    public boolean isStationary() {
        return rule.isStationary();
    }
}
