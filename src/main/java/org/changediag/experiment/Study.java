package org.changediag.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.plot.PaperFigures;
import org.changediag.solving.OwnParts;

/**
 * A study, as its spec describes it. A cell of it is one method on one model, with one value for each parameter and
 * setting, and one seed. Immutable.
 */
public final class Study {
    private final Spec spec;
    private final List<String> warnings;

    private Study(Spec spec, List<String> warnings) {
        this.spec = spec;
        this.warnings = warnings;
    }

    /** Reads a spec and its models. */
    public static Study read(Path file) {
        return read(file, OwnParts.none());
    }

    /**
     * Reads a spec that may name solvers, bases and regressors of your own. Their code may change between runs, so their cells, and
     * those that have one of them as the reference, are run each time and not stored, unless they are
     * {@link OwnParts#withRule rules with a version}.
     */
    public static Study read(Path file, OwnParts own) {
        List<String> warnings = new ArrayList<>();
        return new Study(SpecReader.read(file, own, warnings::add), warnings);
    }

    /** Runs in silence. */
    public StudySummary run(Path folder, Execution execution) {
        return run(folder, execution, line -> {});
    }

    /**
     * Runs the cells that the folder does not hold yet, and writes the tables, the figures and the report. A cell that
     * fails is reported, and the others go on.
     *
     * @param execution its seed is used where the spec lists none
     * @param log hears a line for each warning, and for each cell that has been run
     */
    public StudySummary run(Path folder, Execution execution, Consumer<String> log) {
        Plan plan = spec.plan();
        Consumer<String> warn = warning -> log.accept("warning: " + warning);
        warnings.forEach(warn);
        if (!plan.seeds().isEmpty() && execution.seed() != Execution.DEFAULT_SEED) {
            warn.accept("the spec lists its own seeds, so the seed " + execution.seed() + " is not used");
        }
        StudyFolder results = StudyFolder.create(folder);
        List<Scenario> scenarios = plan.scenarios(execution.seed());
        int total = scenarios.stream()
                .mapToInt(scenario -> plan.methodsFor(scenario).size())
                .sum();
        if (total == 0) {
            throw new InvalidInputException(
                    "the study has no cell, as every model has too many causes: raise max_causes");
        }
        List<String> columns = plan.columns();
        List<Cell> cells = new ArrayList<>();
        List<CellResult> found = new ArrayList<>();
        int resumed = 0;
        for (Scenario scenario : scenarios) {
            ScenarioRun run = new ScenarioRun(scenario, plan, results.cells(warn), execution);
            for (Method method : plan.methodsFor(scenario)) {
                Optional<Cell> stored = run.resume(method);
                Cell cell = stored.orElseGet(() -> run.run(method));
                cells.add(cell);
                found.add(new CellResult(cell, columns, run.policy(cell)));
                if (stored.isPresent()) {
                    resumed++;
                } else {
                    log.accept("[" + cells.size() + "/" + total + "] " + cell.name() + ": " + cell.outcome());
                }
            }
        }
        spec.figures().stream()
                .filter(figure -> cells.stream().noneMatch(figure::shows))
                .forEach(figure -> warn.accept("no finished cell has what the figure of "
                        + figure.y().key() + " by " + figure.x() + " shows, so it is left out"));
        results.write(spec, cells, spec.paperFigures() ? PaperFigures.draw(execution) : Map.of());
        return new StudySummary(found, resumed, results.report());
    }
}
