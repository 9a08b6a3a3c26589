package org.changediag.policy.internal;

import org.changediag.model.Posterior;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.RegimeForecasts;
import org.changediag.policy.Rule;

/**
 * A rule for episodes that knows, or estimates, the optimal switching values. Let W(pi, d) be the cost to come once the
 * display d is set. Only the excess W(pi, j) - W(pi, 0) of showing a cause matters: the rule takes the least of 0 for a
 * clear, the excess of the standing cause, and the cost of a raise plus the excess of another.
 */
public interface SwitchingRule extends Rule {
    /** A cause that is less likely than this is not raised, and is kept only while that is free. */
    double leastProbability();

    /** The estimate of the excess of showing a cause, less its part in the latest row, in units of cost. */
    double laterExcess(PosteriorState posterior, int cause);

    default boolean considers(PosteriorState posterior, int cause) {
        return posterior.pi[cause] >= leastProbability();
    }

    /** From the next row on, a standing cause saves at most the cost of raising it then, and at least nothing. */
    static double mostSaving(PosteriorState posterior, int cause) {
        return posterior.mean(RegimeForecasts.of(posterior.tables).nextRaiseCost(cause));
    }

    /** The excess of showing a cause, within the bounds that hold for the optimum. */
    default double excess(PosteriorState posterior, int cause) {
        double later = considers(posterior, cause)
                ? Math.max(-mostSaving(posterior, cause), Math.min(0, laterExcess(posterior, cause)))
                : 0;
        return posterior.extraRowCost(cause) + later;
    }

    @Override
    default int decide(Posterior posterior, double[] memory) {
        return decide(posterior, 0, memory);
    }

    @Override
    default int decide(Posterior posterior, int display, double[] memory) {
        PosteriorState state = PosteriorState.of(posterior);
        double kept = display == 0 ? 0 : excess(state, display);
        int best = kept <= 0 ? display : 0;
        double least = Math.min(0, kept);
        for (int cause = 1; cause <= state.tables.causes; cause++) {
            if (cause != display && considers(state, cause)) {
                double raise = state.raiseCost(cause);
                // Most rows are settled by the bound, with no need of the estimate.
                if (raise + state.extraRowCost(cause) - mostSaving(state, cause) < least) {
                    double value = raise + excess(state, cause);
                    best = value < least ? cause : best;
                    least = Math.min(least, value);
                }
            }
        }
        return best;
    }

    @Override
    default boolean isStationary() {
        return true;
    }
}
