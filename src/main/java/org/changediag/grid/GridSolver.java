package org.changediag.grid;

import org.changediag.Execution;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;

/**
 * Solves the optimality equation by value iteration on a grid over the simplex, for up to about six causes.
 *
 * <p>For a single alarm the rule is a {@link org.changediag.policy.ValueRule}. The diagnostic {@code lower_bound} is never above the least
 * risk, and the rule's risk is never below it, so the two bracket the optimum.
 */
public final class GridSolver implements Solver {
    private final int points;
    private final int horizon;

    private GridSolver(int points, int horizon) {
        this.points = points;
        this.horizon = horizon;
    }

    /** Refines the grid until its error is about 0.002% of the risk, or it takes 500 MB or a few seconds. */
    public static GridSolver defaults() {
        return new GridSolver(Refinement.AUTOMATIC, Refinement.ENDLESS);
    }

    /** Uses the finest grid with at most this many points. */
    public GridSolver withPoints(int points) {
        Checks.between("grid-points", points, 1, 2_000_000_000);
        return new GridSolver(points, horizon);
    }

    /** Solves the problem that must stop after this many observations. */
    public GridSolver withHorizon(int horizon) {
        Checks.between("horizon", horizon, 0, Integer.MAX_VALUE);
        return new GridSolver(points, horizon);
    }

    @Override
    public Policy solve(Problem problem, Execution execution) {
        GenerativeEvidence.refuse(problem, "the grid");
        if (horizon != Refinement.ENDLESS) {
            SingleAlarm.require(problem, "a horizon");
            SensingSpec.refuse(problem, "a grid with a horizon");
        }
        Policy solved = problem.hasEpisodes()
                ? SwitchingGrid.solve(problem, points, execution)
                : new Refinement(problem, points, horizon, execution).solve();
        Policy policy = solved.withSetting("method", "grid").withSetting("seed", execution.seed());
        if (points != Refinement.AUTOMATIC) {
            policy = policy.withSetting("grid_points", (long) points);
        }
        return horizon == Refinement.ENDLESS ? policy : policy.withHorizon(horizon);
    }
}
