package org.changediag.baseline.internal;

import org.changediag.baseline.RuleStatistics;
import org.changediag.internal.Kernels;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;

/**
 * Statistics of the log likelihood ratios l_j of each hypothesis to normal running.
 *
 * <p>With p0 = 1 the change time is known and there is no normal running. Each rule is then the sequential probability
 * ratio test: the statistics are plain sums, and the leader is declared once its lead reaches a threshold.
 */
public interface ClassicalStatistics extends RuleStatistics {
    /** Takes in one observation, and may overwrite its ratios. */
    void update(Hypotheses hypotheses, long stage, double[] logRatios, double[] memory, Candidates candidates);

    /** How many numbers are kept for so many hypotheses, beside any that are {@link #reserved}. */
    default int memorySize(int hypotheses) {
        return hypotheses;
    }

    /** How many places at the start of the memory hold no statistic. */
    default int reserved() {
        return 0;
    }

    @Override
    default int memorySize(Problem problem) {
        return reserved() + memorySize(Hypotheses.of(problem).count);
    }

    @Override
    default boolean isStationary() {
        return true;
    }

    @Override
    default void update(Posterior posterior, double[] memory, Candidates candidates) {
        PosteriorState state = PosteriorState.of(posterior);
        Hypotheses hypotheses = Hypotheses.of(state.problem(), state.tables);
        double[] logRatios = hypotheses.logRatios(state);
        if (hypotheses.changedAlready) {
            Kernels.BEST.addScaled(1, logRatios, memory, reserved(), hypotheses.count);
            int leader = hypotheses.leader(memory, reserved());
            double lead = hypotheses.lead(leader, memory, reserved());
            int cause = state.stage() == 0 ? state.cheapestCause() : hypotheses.causes[leader];
            candidates.offer(cause, isolates() ? Double.POSITIVE_INFINITY : lead, lead);
        } else if (state.stage() == 0) {
            candidates.offer(state.cheapestCause(), 0, hypotheses.oneCause ? Double.POSITIVE_INFINITY : 0);
        } else {
            update(hypotheses, state.stage(), logRatios, memory, candidates);
        }
    }
}
