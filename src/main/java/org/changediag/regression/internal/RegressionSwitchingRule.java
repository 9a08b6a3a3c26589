package org.changediag.regression.internal;

import org.changediag.basis.Basis;
import org.changediag.basis.internal.SwitchingBasis;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.internal.SwitchingRule;
import org.changediag.regression.Fit;

/** The switching rule whose excess costs are fitted. The fit is given the cause that would be shown. */
public record RegressionSwitchingRule(Basis basis, Fit fit, double leastProbability) implements SwitchingRule {
    /** The features for showing a cause. Only the default basis depends on the cause. */
    public static void evaluate(Basis basis, PosteriorState posterior, int cause, double[] features) {
        if (basis instanceof SwitchingBasis switching) {
            switching.evaluate(posterior, cause, features, 0);
        } else {
            basis.evaluate(posterior, features, 0);
        }
    }

    @Override
    public double laterExcess(PosteriorState posterior, int cause) {
        double[] features = posterior.featureBuffer(basis.size(posterior.problem()));
        evaluate(basis, posterior, cause, features);
        return posterior.tables.delayCost * fit.predict(features, cause);
    }
}
