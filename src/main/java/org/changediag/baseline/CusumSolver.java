package org.changediag.baseline;

import org.changediag.Execution;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;

/** Tunes Nikiforov's recursive detection-and-isolation CUSUM, as the {@link RivalSolver} named cusum does. */
public final class CusumSolver implements Solver {
    private final RivalSolver solver;

    private CusumSolver(RivalSolver solver) {
        this.solver = solver;
    }

    public static CusumSolver defaults() {
        return new CusumSolver(RivalSolver.of("cusum"));
    }

    /** Sets the number of training paths. */
    public CusumSolver withPaths(long paths) {
        return new CusumSolver(solver.withPaths(paths));
    }

    /** Solves the problem that must stop after this many observations, and then declares the cheapest cause. */
    public CusumSolver withHorizon(int horizon) {
        return new CusumSolver(solver.withHorizon(horizon));
    }

    @Override
    public Policy solve(Problem problem, Execution execution) {
        return solver.solve(problem, execution);
    }
}
