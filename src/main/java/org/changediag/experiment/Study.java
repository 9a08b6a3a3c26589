package org.changediag.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.changediag.Execution;
import org.changediag.plot.PaperFigures;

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
        List<String> warnings = new ArrayList<>();
        return new Study(SpecReader.read(file, warnings::add), warnings);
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
        Design design = spec.design();
        Consumer<String> warn = warning -> log.accept("warning: " + warning);
        warnings.forEach(warn);
        if (!design.seeds().isEmpty() && execution.seed() != Execution.DEFAULT_SEED) {
            warn.accept("the spec lists its own seeds, so the seed " + execution.seed() + " is not used");
        }
        StudyFolder results = StudyFolder.create(folder);
        List<Trial> trials = design.trials(execution.seed());
        int total = trials.stream()
                .mapToInt(trial -> design.methodsFor(trial).size())
                .sum();
        List<Cell> cells = new ArrayList<>();
        int resumed = 0;
        for (Trial trial : trials) {
            TrialRun run = new TrialRun(trial, design.testPaths(), results.cells(warn), execution);
            for (Method method : design.methodsFor(trial)) {
                Optional<Cell> stored = run.resume(method);
                Cell cell = stored.orElseGet(() -> run.run(method));
                cells.add(cell);
                if (stored.isPresent()) {
                    resumed++;
                } else {
                    log.accept("[" + cells.size() + "/" + total + "] " + cell.name() + ": " + outcome(cell));
                }
            }
        }
        spec.figures().stream()
                .filter(figure -> cells.stream().noneMatch(figure::shows))
                .forEach(figure -> warn.accept("no finished cell has what the figure of "
                        + figure.y().key() + " by " + figure.x() + " shows, so it is left out"));
        results.write(spec, cells, spec.paperFigures() ? PaperFigures.draw(execution) : Map.of());
        List<String> failures = cells.stream()
                .filter(cell -> cell.result() == null)
                .map(cell -> cell.name() + ": " + cell.failure())
                .toList();
        return new StudySummary(total, resumed, failures, results.report());
    }

    private static String outcome(Cell cell) {
        return cell.get(Measure.RISK).map(risk -> "risk " + risk).orElse("failed: " + cell.failure());
    }
}
