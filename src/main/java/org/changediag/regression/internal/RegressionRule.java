package org.changediag.regression.internal;

import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.basis.Basis;
import org.changediag.model.Posterior;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.ValueRule;
import org.changediag.regression.Fit;

/**
 * Between the two sure sets, stops where the fitted cost of going on is at least the cost of stopping.
 *
 * @param ceiling the h above which nothing was fitted, and the rule goes on
 * @param fits one a stage; the last serves for all later stages
 */
public record RegressionRule(Basis basis, double ceiling, List<Fit> fits) implements ValueRule {
    public RegressionRule {
        fits = List.copyOf(fits);
        if (fits.isEmpty()) {
            throw new InvalidInputException("fits is empty: a regression rule needs at least one");
        }
    }

    /** Whether a state that is not sure to stop needs the fit. */
    public static boolean inBand(PosteriorState state, double ceiling) {
        return !state.isWaiting() && state.stoppingCostAtMost(ceiling) && !state.sureToGoOn();
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        PosteriorState state = PosteriorState.of(posterior);
        boolean stops = state.sureToStop() || (inBand(state, ceiling) && excess(state) >= 0);
        return stops ? state.cheapestCause() : GO_ON;
    }

    @Override
    public double continuationValue(Posterior posterior) {
        PosteriorState state = PosteriorState.of(posterior);
        boolean fitted = !state.sureToStop() && inBand(state, ceiling);
        return fitted ? state.stoppingCost() + state.tables.delayCost * excess(state) : Double.NaN;
    }

    @Override
    public boolean isStationary() {
        return fits.size() == 1;
    }

    private double excess(PosteriorState posterior) {
        return excess(posterior, posterior.featureBuffer(basis.size(posterior.problem())));
    }

    /** The fit's value at a state in the band. It leaves the state's features at the start of the array. */
    public double excess(PosteriorState posterior, double[] features) {
        basis.evaluate(posterior, features, 0);
        Fit fit = fits.get((int) Math.min(posterior.stage(), fits.size() - 1));
        return fit.predict(features, posterior.cheapestCause());
    }
}
