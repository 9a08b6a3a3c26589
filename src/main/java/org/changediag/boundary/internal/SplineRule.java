package org.changediag.boundary.internal;

import java.util.List;
import org.changediag.model.Posterior;
import org.changediag.policy.Rule;

/** Finds the cheapest cause, and declares it if the posterior lies within that cause's boundary. */
public record SplineRule(List<Boundary> boundaries) implements Rule {
    public SplineRule {
        boundaries = List.copyOf(boundaries);
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        if (posterior.sureToGoOn()) {
            return GO_ON;
        }
        int cause = posterior.cheapestCause();
        return posterior.sureToStop() || boundaries.get(cause - 1).holds(cause, posterior.probabilities())
                ? cause
                : GO_ON;
    }

    @Override
    public boolean isStationary() {
        return true;
    }
}
