package org.changediag.baseline.internal;

import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;

/** Declares a cause once its CUSUM reaches the detection threshold and leads every other by the isolation threshold. */
public record CusumRule(double detection, double isolation) implements Rule {
    public CusumRule {
        Checks.nonNegative("detection", detection);
        Checks.nonNegative("isolation", isolation);
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        PosteriorState belief = PosteriorState.of(posterior);
        CusumStatistics.of(belief.tables).update(belief, memory);
        boolean alarm = CusumStatistics.height(memory) >= detection && CusumStatistics.lead(memory) >= isolation;
        return alarm ? CusumStatistics.leader(memory) : GO_ON;
    }

    @Override
    public int memorySize(Problem problem) {
        return CusumStatistics.of(CompiledProblem.of(problem)).memorySize();
    }

    @Override
    public boolean isStationary() {
        return true;
    }
}
