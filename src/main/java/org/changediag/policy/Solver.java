package org.changediag.policy;

import org.changediag.Execution;
import org.changediag.model.Problem;

/** Turns a problem into a policy. The same problem, settings and seed give the same policy on any workers. */
@FunctionalInterface
public interface Solver {
    Policy solve(Problem problem, Execution execution);

    /** Solves with the default seed, on all cores. */
    default Policy solve(Problem problem) {
        return solve(problem, Execution.defaults());
    }
}
