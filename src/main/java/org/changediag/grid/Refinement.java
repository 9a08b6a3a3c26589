package org.changediag.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.Progress;
import org.changediag.grid.internal.Mesh;
import org.changediag.internal.BlockRunner;
import org.changediag.internal.Checks;
import org.changediag.internal.Numbers;
import org.changediag.internal.ThreadRunner;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.SensingRule;

/** One solve, on ever finer meshes. Each starts from the one before, and their differences measure the error. */
final class Refinement {
    static final int AUTOMATIC = 0;
    static final int ENDLESS = -1;

    private static final int MOST_STATES = 1001;
    private static final double GROWTH = 16;
    private static final double WANTED_ERROR = 2e-5;
    private static final double ERROR_TO_WARN_OF = 0.005;
    private static final double MOST_BYTES = 500e6;

    /** The memory that all the sweeps of one mesh may pass through, which sets their time. */
    private static final double MOST_SWEPT_BYTES = 80 * MOST_BYTES;

    private final Problem problem;
    private final CompiledProblem tables;
    private final int horizon;
    private final boolean automatic;
    private final BlockRunner runner;
    private final Progress progress;
    private final Grading grading;
    private final ChoiceOutcomes readings;
    private final List<OutcomeTable> evidence;
    private final double mostNodes;

    /** The solution on one mesh; the continuation value is that at the prior. */
    private record Level(ValueIteration.Approximation result, Rule rule, double continuationValue) {
        int nodes() {
            return result.surface().values().length;
        }
    }

    /** Sizes the work, and refuses it if it is too large. */
    Refinement(Problem problem, int points, int horizon, Execution execution) {
        this.problem = problem;
        this.horizon = horizon;
        automatic = points == AUTOMATIC;
        // Sweeps share large arrays, so they stay on this machine whatever runs the other blocks.
        runner = new ThreadRunner(execution.threads());
        progress = execution.progress();
        if (problem.chain().stateCount() > MOST_STATES) {
            throw tooLarge(Double.MAX_VALUE, MOST_BYTES / bytes(1, 1));
        }
        grading = new Grading(problem);
        requireRoom(automatic ? MOST_BYTES / bytes(1, 1) : points);
        tables = CompiledProblem.of(problem);
        readings = new ChoiceOutcomes(tables, execution.seed());
        double nodes = automatic ? MOST_BYTES / bytes(1, 1) : points;
        while (automatic && bytes(nodes, readings.count(nodes, grading.dimension)) > MOST_BYTES) {
            nodes *= 0.97;
        }
        requireRoom(nodes);
        Checks.fitsInHeap(
                String.format(Locale.ROOT, "a grid of %,.0f points", nodes),
                1.2 * bytes(nodes, readings.count(nodes, grading.dimension)),
                "give fewer `GridSolver.withPoints`, use `RegressionSolver`");
        mostNodes = nodes;
        evidence = readings.tables(nodes, grading.dimension);
    }

    private double bytes(double nodes, int outcomes) {
        return ValueIteration.bytes(nodes)
                + Bellman.bytes(nodes * outcomes, problem.chain().stateCount());
    }

    private void requireRoom(double nodes) {
        double fewest = grading.fewestNodes();
        if (fewest > nodes) {
            throw tooLarge(fewest, nodes);
        }
    }

    private InvalidInputException tooLarge(double fewest, double nodes) {
        return new InvalidInputException(String.format(
                Locale.ROOT,
                "a grid for this model (%s) needs at least %s points, and there is room for %,.0f: "
                        + "use `RegressionSolver`, which needs no grid%s",
                problem.hasStates() ? problem.chain().stateCount() + " states" : "M = " + problem.causeCount(),
                String.format(Locale.ROOT, fewest < 1e9 ? "%,.0f" : "%.0e", Math.min(fewest, 1e300)),
                nodes,
                fewest < 1e8 ? ", or give more `GridSolver.withPoints`" : ""));
    }

    Policy solve() {
        Mesh coarsest = grading.mesh(Math.max(mostNodes / GROWTH / GROWTH, Math.min(mostNodes / GROWTH, 200)));
        Level level = solve(readings.choices(evidence), MeshFunction.zero(coarsest));
        double error = Double.NaN;
        for (double nodes = next(level, error); nodes > 0; nodes = next(level, error)) {
            Level finer =
                    solve(readings.choices(evidence), level.result.surface().on(grading.mesh(nodes)));
            // The error falls with the square of the spacing.
            double ratio = Math.pow((double) finer.nodes() / level.nodes(), 2.0 / grading.dimension);
            error = (finer.continuationValue - level.continuationValue) / Math.max(ratio - 1, 0.1);
            level = finer;
            if (nodes == mostNodes) {
                break;
            }
        }
        Mesh quick = grading.mesh(Math.max(coarsest.size(), level.nodes() / GROWTH / 2));
        return policy(
                level, error, readings.errors(evidence, choices -> value(solve(choices, MeshFunction.zero(quick)))));
    }

    /** The size of the next mesh, or 0 if none is worth its time. The error is NaN after the first. */
    private double next(Level level, double error) {
        double step = 2 * GROWTH * level.nodes() < mostNodes ? GROWTH * level.nodes() : mostNodes;
        if (!automatic) {
            return step;
        }
        double affordable =
                MOST_SWEPT_BYTES / level.result.sweeps() / bytes(1, readings.count(mostNodes, grading.dimension));
        if (Double.isNaN(error)) {
            return Math.min(step, Math.max(affordable, 2.0 * level.nodes()));
        }
        double excess = error <= 0 ? 0 : error / level.continuationValue / WANTED_ERROR;
        double wanted = level.nodes() * Math.pow(excess, grading.dimension / 2.0);
        double nodes = Math.min(step, Math.min(affordable, 1.2 * wanted));
        return nodes > 1.5 * level.nodes() ? nodes : 0;
    }

    private Level solve(List<Bellman.Choice> choices, MeshFunction floor) {
        ValueIteration iteration = new ValueIteration(tables, choices, floor, runner, progress);
        int stages = Math.max(1, horizon);
        RuleTables kept = new RuleTables(grading, floor.mesh(), tables.delayCost, stages);
        ValueIteration.Approximation result =
                horizon == ENDLESS ? iteration.endless() : iteration.truncated(stages, kept::offer);
        kept.keep(result.surface(), Math.min(stages, result.sweeps()));
        Rule rule = choices.size() == 1
                ? kept.rule()
                : new SensingRule(kept.rule(), kept.reading(iteration.byChoice(result.surface())));
        return new Level(result, rule, result.surface().at(tables.start));
    }

    /** V at the prior. */
    private double value(Level level) {
        double stop = Bellman.stoppingCost(tables, tables.start);
        return horizon == 0 ? stop : Math.min(stop, level.continuationValue);
    }

    private Policy policy(Level level, double continuationError, OutcomeTable.Errors errors) {
        double value = value(level);
        double gridError = value < level.continuationValue || horizon == 0 ? 0 : continuationError;
        double quadratureError = errors.spreading() + errors.integration();
        Policy policy = Policy.of(problem, level.rule)
                .withDiagnostic("lower_bound", Math.max(0, value - errors.integration()))
                .withDiagnostic("grid_points", (long) level.nodes())
                .withDiagnostic("grid_error", gridError)
                .withDiagnostic("sweeps", (long) level.result.sweeps());
        policy = Collections.max(evidence, Comparator.comparingInt(table -> table.outcomes.length))
                .describe(policy, errors);
        if (horizon > 0 && tables.plain && tables.choices == null) {
            policy = policy.withDiagnostic("truncation_bound", Truncation.bound(problem, horizon));
        }
        List<String> warnings = warnings(level, (gridError + quadratureError) / value);
        return warnings.isEmpty() ? policy : policy.withDiagnostic("warnings", warnings);
    }

    /** A warning where the grid solves for other likelihoods than the rule will get, in a list that may be added to. */
    static List<String> warningsAboutLaws(Problem problem) {
        List<String> warnings = new ArrayList<>();
        if (problem.recorded().isPresent()) {
            warnings.add("the grid's rule and its bound are only about the fitted laws, and not about the recordings");
        } else if (!problem.isExact()) {
            warnings.add(
                    "the grid solves for the laws at full weight: its bound holds, but its rule is not tuned to the"
                            + " model's correction or evidence, as that of `RegressionSolver` is");
        }
        return warnings;
    }

    static String tooCoarse(double error) {
        return Numbers.format(
                "the grid is coarse for this model, and its bound may be %.1f%% too low: "
                        + "give more `GridSolver.withPoints`, or use `RegressionSolver`",
                100 * error);
    }

    private List<String> warnings(Level level, double error) {
        List<String> warnings = warningsAboutLaws(problem);
        if (!level.result.converged()) {
            warnings.add("value iteration had not settled after " + level.result.sweeps()
                    + " sweeps, so the lower bound is loose and the rule may be poor: try `RegressionSolver`");
        }
        if (error > ERROR_TO_WARN_OF) {
            warnings.add(tooCoarse(error));
        }
        return List.copyOf(warnings);
    }
}
