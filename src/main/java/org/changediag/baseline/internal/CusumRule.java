package org.changediag.baseline.internal;

import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Rule;

/** The {@link Cusum} with its thresholds, in the form in which it is stored. */
public record CusumRule(double detection, double isolation) implements Rule {
    private static final Cusum STATISTICS = new Cusum();

    public CusumRule {
        Checks.nonNegative("detection", detection);
        Checks.nonNegative("isolation", isolation);
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        return new RivalRule(STATISTICS, detection, isolation).decide(posterior, memory);
    }

    @Override
    public int memorySize(Problem problem) {
        return STATISTICS.memorySize(problem);
    }

    @Override
    public boolean isStationary() {
        return true;
    }
}
