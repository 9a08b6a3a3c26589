package org.changediag.regression;

import java.util.ArrayList;
import java.util.List;
import org.changediag.Execution;
import org.changediag.basis.Bases;
import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.FreeStates;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * Longstaff and Schwartz's method as the textbook gives it: the problem is cut at a horizon N, and each stage has a
 * regression of its own, from the last to the first. Only states between the two sure sets are fitted, as only paths
 * in the money are in option pricing.
 */
public final class BackwardSolver implements Solver {
    private static final int AUTOMATIC = -1;
    private static final int LONGEST_HORIZON = 1_000_000;

    private final Recipe recipe;
    private final long paths;
    private final int horizon;

    private BackwardSolver(Recipe recipe, long paths, int horizon) {
        this.recipe = recipe;
        this.paths = paths;
        this.horizon = horizon;
    }

    /** Least squares on monomials up to degree 2, with 20,000 paths and a horizon that few paths reach. */
    public static BackwardSolver defaults() {
        return new BackwardSolver(
                new Recipe(Bases.polynomial(2), Regressors.leastSquares(), Target.REALISED), 20_000, AUTOMATIC);
    }

    public BackwardSolver withBasis(Basis basis) {
        return new BackwardSolver(recipe.with(basis), paths, horizon);
    }

    public BackwardSolver withRegressor(Regressor regressor) {
        return new BackwardSolver(recipe.with(regressor), paths, horizon);
    }

    public BackwardSolver withTarget(Target target) {
        return new BackwardSolver(recipe.with(target), paths, horizon);
    }

    /** Sets the number of training paths. All their states are held in memory at once. */
    public BackwardSolver withPaths(long paths) {
        Checks.between("paths", paths, 1, Integer.MAX_VALUE);
        return new BackwardSolver(recipe, paths, horizon);
    }

    /** Solves the problem that must stop after this many observations. */
    public BackwardSolver withHorizon(int horizon) {
        Checks.between("horizon", horizon, 0, LONGEST_HORIZON);
        return new BackwardSolver(recipe, paths, horizon);
    }

    @Override
    public Policy solve(Problem problem, Execution execution) {
        SingleAlarm.require(problem, "the backward method");
        SensingSpec.refuse(problem, "the backward method");
        GenerativeEvidence.refuse(problem, "the backward method");
        double bytes = recipe.checkedBytes(problem, execution);
        int stages = horizon == AUTOMATIC ? ampleHorizon(problem, execution) : horizon;
        StagedPaths.checkFits(
                problem,
                paths,
                stages,
                bytes + 8.0 * (stages + paths) * recipe.basis().size(problem),
                execution);
        Recipe adapted = recipe.adaptedTo(problem, RareChangeShortcut.of(problem), Double.MAX_VALUE, execution);
        Policy policy = new BackwardTraining(problem, adapted, stages, execution)
                .run(paths)
                .withSetting("seed", execution.seed())
                .withSetting("paths", paths);
        if (horizon != AUTOMATIC || !FreeStates.of(problem).mayNeverChange) {
            return policy;
        }
        List<String> warnings = new ArrayList<>(policy.findings().warnings());
        warnings.add(
                "the change may never come, and this method's horizon then forces a false alarm: use `RegressionSolver`");
        return policy.withDiagnostic("warnings", warnings);
    }

    /** Long enough for all but one change in 3,000 to come, and for several times the usual delay after it. */
    private static int ampleHorizon(Problem problem, Execution execution) {
        TunedThreshold rough =
                TunedThreshold.of(problem, TunedThreshold.ENDLESS, RareChangeShortcut.of(problem), 1000, execution);
        if (rough.givesUpOn(problem)) {
            return 0;
        }
        double unchanged = 1 - problem.initialProbability();
        double wait =
                problem.meanWait() == 0 ? 0 : Math.log(3000 * unchanged) / -Math.log1p(-problem.changeProbability());
        double delay = Math.min(rough.steps(), rough.risk() / problem.delayCost());
        return (int) Math.min(LONGEST_HORIZON, Math.max(0, wait) + 6 * delay + 10);
    }
}
