package org.changediag.regression.internal;

import org.changediag.basis.Basis;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.ValueRule;
import org.changediag.regression.Fit;

/**
 * A regression rule with a second fit, which corrects the first near the boundary. Few states are that near, so the
 * second fit may use dearer features.
 *
 * @param basis the further features; the correction sees the first rule's, then these, and last the first fit's value
 */
public record RefinedRule(RegressionRule first, Basis basis, Fit correction) implements ValueRule {
    /** The values of the first fit that are corrected, in delay costs. No value is truly above 1. */
    private static final double LOWEST = -1.8, HIGHEST = 0.85;

    /** The first fit errs far less where the declared cause is at least this likely, and so it is corrected in less. */
    private static final double LIKELY = 0.65, LOWEST_IF_LIKELY = -0.7, HIGHEST_IF_LIKELY = 0.5;

    /** Whether the first fit's value at a state is corrected. */
    public static boolean isNear(PosteriorState posterior, double excess) {
        return posterior.pi[posterior.cheapestCause()] < LIKELY
                ? excess > LOWEST && excess < HIGHEST
                : excess > LOWEST_IF_LIKELY && excess < HIGHEST_IF_LIKELY;
    }

    /** The number of features that the correction sees. */
    public int size(Problem problem) {
        return first.basis().size(problem) + basis.size(problem) + 1;
    }

    /** Adds the further features to those that the first fit has just used, and from which it got this value. */
    public void complete(PosteriorState posterior, double excess, double[] features) {
        basis.evaluate(posterior, features, first.basis().size(posterior.problem()));
        features[size(posterior.problem()) - 1] = excess;
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        PosteriorState state = PosteriorState.of(posterior);
        boolean stops = state.sureToStop() || (RegressionRule.inBand(state, first.ceiling()) && excess(state) >= 0);
        return stops ? state.cheapestCause() : GO_ON;
    }

    @Override
    public double continuationValue(Posterior posterior) {
        PosteriorState state = PosteriorState.of(posterior);
        boolean fitted = !state.sureToStop() && RegressionRule.inBand(state, first.ceiling());
        return fitted ? state.stoppingCost() + state.tables.delayCost * excess(state) : Double.NaN;
    }

    @Override
    public boolean isStationary() {
        return first.isStationary();
    }

    private double excess(PosteriorState posterior) {
        double[] features = posterior.featureBuffer(size(posterior.problem()));
        double excess = first.excess(posterior, features);
        if (!isNear(posterior, excess)) {
            return excess;
        }
        complete(posterior, excess, features);
        return excess + correction.predict(features, posterior.cheapestCause());
    }
}
