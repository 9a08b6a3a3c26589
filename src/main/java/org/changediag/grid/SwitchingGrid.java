package org.changediag.grid;

import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.Progress;
import org.changediag.grid.SwitchingIteration.Solution;
import org.changediag.grid.internal.GridSwitchingRule;
import org.changediag.grid.internal.Mesh;
import org.changediag.internal.BlockRunner;
import org.changediag.internal.Checks;
import org.changediag.internal.Numbers;
import org.changediag.internal.ThreadRunner;
import org.changediag.law.internal.Quadrature;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.LongRun;
import org.changediag.policy.Policy;

/** One solve with episodes: on a coarse mesh, and then on a fine one. Their difference measures the error. */
final class SwitchingGrid {
    private static final double GROWTH = 12;

    /** The products that one sweep may take by default, which set its time. */
    private static final double MOST_PRODUCTS = 2.5e7;

    private static final double MOST_DEFAULT_NODES = 300_000;

    /** An error in the values costs a rule only in proportion to its square, so it can do with a coarser mesh. */
    private static final double MOST_RULE_NODES = 50_000;

    private static final int MOST_STATES = 6;
    private static final double ERROR_TO_WARN_OF = 0.01;

    private SwitchingGrid() {}

    /** Takes the most points, or {@link Refinement#AUTOMATIC}. */
    static Policy solve(Problem problem, int points, Execution execution) {
        int states = problem.chain().stateCount();
        int displays = problem.causeCount() + 1;
        if (states > MOST_STATES) {
            throw new InvalidInputException("a grid for episodes takes at most " + MOST_STATES
                    + " states, and this model has " + states + ": use `RegressionSolver`, which needs no grid");
        }
        Grading grading = new Grading(problem);
        Quadrature quadrature = Quadrature.of(CompiledProblem.of(problem).laws, execution.seed());
        DoubleToIntFunction outcomes = size -> OutcomeTable.size(quadrature, size, grading.dimension);
        double nodes = points;
        if (points == Refinement.AUTOMATIC) {
            nodes = Math.min(MOST_DEFAULT_NODES, 2000 * Math.pow(20, grading.dimension - 1));
            while (nodes * outcomes.applyAsInt(nodes) * states * displays > MOST_PRODUCTS) {
                nodes *= 0.97;
            }
        }
        Checks.fitsInHeap(
                Numbers.format("a grid of %,.0f points", nodes),
                1.2 * nodes * SwitchingIteration.bytes(outcomes.applyAsInt(nodes), states, displays),
                "give fewer `GridSolver.withPoints`, use `RegressionSolver`");
        OutcomeTable table = new OutcomeTable(quadrature, nodes, grading.dimension);
        // Sweeps share large arrays, so they stay on this machine whatever runs the other blocks.
        BlockRunner runner = new ThreadRunner(execution.threads());
        Progress progress = execution.progress();
        Mesh quick = grading.mesh(nodes / GROWTH);
        Solution coarse = new SwitchingIteration(problem, table.outcomes, quick, runner).solve(null, progress);
        Solution fine =
                new SwitchingIteration(problem, table.outcomes, grading.mesh(nodes), runner).solve(coarse, progress);
        // The error falls with the square of the spacing, but more slowly on the coarse meshes of four states or more.
        double order = grading.dimension < 3 ? 2 : 1.3;
        double ratio = Math.pow((double) fine.mesh().size() / quick.size(), order / grading.dimension);
        double gridError =
                Math.max(0, fine.least() - coarse.least()) / Math.max(ratio - 1, 0.1) + fine.most() - fine.least();
        OutcomeTable.Errors errors = table.errors(other -> new SwitchingIteration(problem, other, quick, runner)
                .solve(coarse, progress)
                .least());
        double bound = Math.max(0, fine.least() - errors.integration());
        Policy policy = table.describe(Policy.of(problem, rule(problem, fine, grading)), errors)
                .withDiagnostic("lower_bound", bound)
                .withDiagnostic("grid_points", (long) fine.mesh().size())
                .withDiagnostic("grid_error", gridError)
                .withDiagnostic("sweeps", (long) fine.sweeps());
        List<String> warnings = Refinement.warningsAboutLaws(problem);
        double error =
                (gridError + errors.spreading() + errors.integration()) / Math.max(bound, 1e-3 * problem.delayCost());
        if (error > ERROR_TO_WARN_OF && LongRun.of(problem).recurs()) {
            warnings.add(Refinement.tooCoarse(error));
        }
        return warnings.isEmpty() ? policy : policy.withDiagnostic("warnings", warnings);
    }

    private static GridSwitchingRule rule(Problem problem, Solution solution, Grading grading) {
        Mesh mesh = solution.mesh().size() <= MOST_RULE_NODES ? solution.mesh() : grading.mesh(MOST_RULE_NODES);
        double[] normal = solution.surface(0).on(mesh).values();
        float[][] excess = new float[problem.causeCount()][normal.length];
        for (int cause = 1; cause <= excess.length; cause++) {
            double[] shown = solution.surface(cause).on(mesh).values();
            for (int node = 0; node < normal.length; node++) {
                excess[cause - 1][node] = (float) ((shown[node] - normal[node]) / problem.delayCost());
            }
        }
        return new GridSwitchingRule(mesh, excess);
    }
}
