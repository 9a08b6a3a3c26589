package org.changediag.grid;

import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.ValueRule;

/** A grid's policy, seen as functions on the simplex. */
record Solution(Policy policy) {
    static Solution of(Problem problem, GridSolver solver) {
        return new Solution(solver.solve(problem));
    }

    double diagnostic(String key) {
        return ((Number) policy.diagnostics().get(key)).doubleValue();
    }

    double lowerBound() {
        return diagnostic("lower_bound");
    }

    Posterior at(double... pi) {
        return Posterior.of(policy.problem(), 0, pi);
    }

    /** V. */
    double value(double... pi) {
        return Math.min(at(pi).stoppingCost(), continuationValue(pi));
    }

    /** C. */
    double continuationValue(double... pi) {
        return ((ValueRule) policy.rule()).continuationValue(at(pi));
    }

    int decision(double... pi) {
        return policy.decide(at(pi), policy.newMemory());
    }
}
