package org.changediag.policy.internal;

import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;

/**
 * Two thresholds, for episodes. The likeliest cause is raised once its probability reaches one, and a standing cause is
 * cleared once its probability falls below the other.
 *
 * @param raise above 1 for a rule that never raises
 * @param credit the share of the other causes' probability that counts towards a raise. It is above 0 only where a wrong
 *     cause costs less than a false alarm, and the threshold is then one on the expected cost of the raise.
 */
public record HysteresisRule(double raise, double clear, double credit) implements Rule {
    /** The rule that never raises. */
    public static final HysteresisRule SILENT = new HysteresisRule(2, 1);

    public HysteresisRule {
        Checks.nonNegative("raise", raise);
        Checks.nonNegative("clear", clear);
        Checks.probability("credit", credit);
    }

    public HysteresisRule(double raise, double clear) {
        this(raise, clear, 0);
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        return decide(posterior, 0, memory);
    }

    @Override
    public int decide(Posterior posterior, int display, double[] memory) {
        PosteriorState state = PosteriorState.of(posterior);
        double changed = 1 - state.pi[0];
        if (changed >= raise && credit * changed + (1 - credit) * state.pi[state.likeliestCause()] >= raise) {
            return state.likeliestCause();
        }
        return state.pi[display] < clear ? 0 : display;
    }

    @Override
    public boolean isStationary() {
        return true;
    }
}
