package org.changediag.regression;

import org.changediag.Execution;
import org.changediag.basis.Bases;
import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SensingSpec;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.CostThresholds;

/**
 * Regression Monte Carlo for the infinite horizon. Starting from the best threshold, each sweep regresses the cost of
 * going on, with all stages pooled, and the next sweep follows the fitted rule. Further paths then pick the best sweep.
 *
 * <p>With sensing, policy iteration first finds what to read, and the sweeps then run on paths that read so.
 *
 * <p>With the default basis, regressor and target, the threshold itself is returned where no sweep beats it. Any other
 * choice returns what it fitted, with a warning if that is worse.
 *
 * <p>With episodes, the sweeps start from the best two thresholds, and regress how much showing each cause adds to the
 * cost to come. A path is then a mean time from one onset to the next, and the default basis is one for that purpose.
 */
public final class RegressionSolver implements Solver {
    static final Recipe DEFAULT_RECIPE = new Recipe(Bases.loss(), Regressors.leastSquares(), Target.REALISED);
    static final int AUTOMATIC = 0;

    private final Recipe recipe;
    private final long paths;
    private final int sweeps;
    private final double effort;

    private RegressionSolver(Recipe recipe, long paths, int sweeps, double effort) {
        this.recipe = recipe;
        this.paths = paths;
        this.sweeps = sweeps;
        this.effort = effort;
    }

    /** The loss basis, least squares and realised costs, on as many paths as suit the model. */
    public static RegressionSolver defaults() {
        return new RegressionSolver(DEFAULT_RECIPE, AUTOMATIC, AUTOMATIC, 1);
    }

    public RegressionSolver withBasis(Basis basis) {
        return new RegressionSolver(recipe.with(basis), paths, sweeps, effort);
    }

    public RegressionSolver withRegressor(Regressor regressor) {
        return new RegressionSolver(recipe.with(regressor), paths, sweeps, effort);
    }

    public RegressionSolver withTarget(Target target) {
        return new RegressionSolver(recipe.with(target), paths, sweeps, effort);
    }

    /** Sets the number of training paths, which the sweeps share out among them. */
    public RegressionSolver withPaths(long paths) {
        Checks.between("paths", paths, 1, Integer.MAX_VALUE);
        return new RegressionSolver(recipe, paths, sweeps, effort);
    }

    public RegressionSolver withSweeps(int sweeps) {
        Checks.between("sweeps", sweeps, 1, 1000);
        return new RegressionSolver(recipe, paths, sweeps, effort);
    }

    /** Multiplies the number of training paths, whether set or chosen from the model. */
    public RegressionSolver withEffort(double effort) {
        return new RegressionSolver(recipe, paths, sweeps, Checks.effort(effort));
    }

    @Override
    public Policy solve(Problem problem, Execution execution) {
        if (GenerativeEvidence.of(problem).isPresent()) {
            return CostThresholds.policy(problem);
        }
        recipe.checkedBytes(problem, execution);
        if (SensingSpec.isOpen(problem)) {
            return ReadingTraining.solve(problem, paths, effort, this, execution);
        } else if (problem.recorded().isPresent()) {
            return new RecordedTraining(recipe, paths, effort, sweeps, execution).run(problem);
        } else if (problem.hasEpisodes()) {
            return new SwitchingTraining(problem, recipe, paths, effort, execution).run(sweeps);
        }
        return new PooledTraining(problem, recipe, paths, effort, execution).run(sweeps);
    }
}
