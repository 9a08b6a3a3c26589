package org.changediag.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.changediag.report.internal.Csv;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Table;
import org.changediag.report.internal.Value;

/** A study's results as tidy CSV, with one row an observation and one column a variable, and as tables for readers. */
record StudyTables(List<String> plan, List<Cell> cells) {
    /** The measures that say how a cell was run, or that others restate, are left to the CSV. */
    private static final Set<Measure> NOT_TABULATED =
            Set.of(Measure.DIFFERENCE, Measure.GAP, Measure.TRAINING_PATHS, Measure.TEST_PATHS);

    /** The methods of one scenario against its measures. Seeds are averaged. */
    static Table ofScenario(List<Cell> cells) {
        List<Measure> measures = tabulated(cells);
        return Table.of(
                cells.get(0).scenario().name(),
                Cell.grouped(cells, Cell::method).stream(),
                seeds -> row(seeds, measures.stream().map(measure -> measure.of(seeds, measure.titleFor(cells)))));
    }

    /** By name: a table for each scenario and, where there are several, one for each measure across them. */
    Map<String, Table> forReaders() {
        List<Cell> finished =
                cells.stream().filter(cell -> cell.result() != null).toList();
        List<List<Cell>> scenarios =
                Cell.grouped(finished, cell -> cell.scenario().name());
        Map<String, Table> tables = new LinkedHashMap<>();
        for (Measure measure : scenarios.size() > 1 ? tabulated(finished) : List.<Measure>of()) {
            tables.put(
                    measure.key(),
                    Table.of(
                            measure.titleFor(finished),
                            Cell.grouped(finished, Cell::method).stream(),
                            own -> row(
                                    own,
                                    scenarios.stream()
                                            .map(scenario -> inScenario(
                                                    own,
                                                    scenario.get(0).scenario().name(),
                                                    measure)))));
        }
        scenarios.stream().map(StudyTables::ofScenario).forEach(table -> tables.put("model " + table.title(), table));
        return tables;
    }

    private static Value inScenario(List<Cell> cells, String scenario, Measure measure) {
        return measure.of(
                cells.stream()
                        .filter(cell -> cell.scenario().name().equals(scenario))
                        .toList(),
                scenario);
    }

    private static List<Measure> tabulated(List<Cell> cells) {
        return Arrays.stream(Measure.values())
                .filter(measure -> !measure.isTime() && !NOT_TABULATED.contains(measure))
                .filter(measure ->
                        cells.stream().anyMatch(cell -> cell.get(measure).isPresent()))
                .toList();
    }

    /** The row of the method that these cells share. */
    static List<Value> row(List<Cell> cells, Stream<Value> rest) {
        return Stream.concat(
                        Stream.of(Value.of("", "Method", cells.get(0).method().name())), rest)
                .toList();
    }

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
