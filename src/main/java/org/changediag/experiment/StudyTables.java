package org.changediag.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.changediag.report.internal.Csv;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;

/** A study's results as tidy CSV: one row an observation, one column a variable, and nothing where there is no value. */
record StudyTables(List<String> plan, List<Cell> cells) {
    /** One row a cell, with all that follows from the spec alone. */
    String results() {
        return Csv.of(result(cells.get(0)), Table.of("", cells.stream(), this::result));
    }

    private List<Value> result(Cell cell) {
        Report row = design(cell)
                .data("status", cell.result() == null ? "failed" : "done")
                .data("reference", cell.reference());
        // Scripts may take columns by their place, so later measures follow the message.
        measures(cell, row, measure -> measure.compareTo(Measure.QUIET_ROWS) < 0);
        row.data("cell", cell.id()).data("message", cell.message());
        return measures(cell, row, measure -> measure.compareTo(Measure.QUIET_ROWS) >= 0 && !measure.isTime());
    }

    /** One row a finished cell, with what depends on the machine. */
    String times() {
        Function<Cell, List<Value>> row = cell -> measures(cell, design(cell), Measure::isTime);
        return Csv.of(row.apply(cells.get(0)), Table.of("", cells.stream().filter(cell -> cell.result() != null), row));
    }

    /** One row for each cause of each finished cell. */
    String causes() {
        List<List<Value>> rows = new ArrayList<>();
        for (Cell cell : cells) {
            for (int k = 0; k < cell.causes().size(); k++) {
                rows.add(cause(cell, k + 1, cell.causes().get(k)));
            }
        }
        return Csv.of(cause(cells.get(0), 1, new Measurements.Cause(0, 0, 0)), new Table("", rows));
    }

    private List<Value> cause(Cell cell, int cause, Measurements.Cause found) {
        return design(cell)
                .data("cause", cell.scenario().model().problem().causeName(cause))
                .data("cause_paths", found.paths())
                .data("rightly_named", found.rightlyNamed())
                .data("mean_delay", found.meanDelay())
                .values();
    }

    private Report design(Cell cell) {
        Report row = new Report();
        plan.forEach(name -> row.data(name, cell.design(name)));
        return row;
    }

    private static List<Value> measures(Cell cell, Report row, Predicate<Measure> wanted) {
        Arrays.stream(Measure.values()).filter(wanted).forEach(measure -> row.value(measure.of(List.of(cell), "")));
        return row.values();
    }
}
