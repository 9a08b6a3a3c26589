package org.changediag.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.changediag.data.internal.Cells;
import org.changediag.risk.Estimate;

/** A study's results as tidy CSV: one row an observation, one column a variable, and nothing where there is no value. */
record CsvTables(List<String> plan, List<Cell> cells) {
    private static final int DIGITS = 9;

    /** One row a cell, with all that follows from the spec alone. */
    String results() {
        List<Field<Cell>> columns = designColumns();
        columns.add(Field.text("status", cell -> cell.result() == null ? "failed" : "done"));
        columns.add(Field.text("reference", Cell::reference));
        Arrays.stream(Measure.values())
                .filter(measure -> !measure.isTime() && measure != Measure.QUIET_ROWS)
                .forEach(measure -> add(measure, columns));
        columns.add(Field.text("cell", Cell::id));
        columns.add(Field.text("message", Cell::message));
        // Scripts may take the other columns by their place.
        add(Measure.QUIET_ROWS, columns);
        return csv(columns, cells);
    }

    private static void add(Measure measure, List<Field<Cell>> columns) {
        columns.add(Field.number(measure.key(), cell -> cell.get(measure).map(Estimate::mean), DIGITS));
        if (measure.hasError) {
            columns.add(Field.number(
                    measure.key() + "_se", cell -> cell.get(measure).map(Estimate::standardError), 4));
        }
    }

    /** One row a finished cell, with what depends on the machine. */
    String times() {
        List<Field<Cell>> columns = designColumns();
        Arrays.stream(Measure.values())
                .filter(Measure::isTime)
                .forEach(time -> columns.add(
                        Field.number(time.key(), cell -> cell.get(time).map(Estimate::mean), 3)));
        return csv(columns, cells.stream().filter(cell -> cell.result() != null).toList());
    }

    /** One row for each cause of each finished cell. */
    String causes() {
        List<Field<CauseRow>> columns = new ArrayList<>();
        plan.forEach(name -> columns.add(Field.text(name, row -> row.cell.design(name))));
        columns.add(
                Field.text("cause", row -> row.cell.scenario().model().problem().causeName(row.cause)));
        columns.add(Field.text("cause_paths", row -> Long.toString(row.found.paths())));
        columns.add(Field.number("rightly_named", row -> Optional.of(row.found.rightlyNamed()), 6));
        columns.add(Field.number("mean_delay", row -> Optional.of(row.found.meanDelay()), 6));
        List<CauseRow> rows = new ArrayList<>();
        for (Cell cell : cells) {
            for (int k = 0; k < cell.causes().size(); k++) {
                rows.add(new CauseRow(cell, k + 1, cell.causes().get(k)));
            }
        }
        return csv(columns, rows);
    }

    private List<Field<Cell>> designColumns() {
        return plan.stream()
                .map(name -> Field.<Cell>text(name, cell -> cell.design(name)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static <R> String csv(List<Field<R>> columns, List<R> rows) {
        StringBuilder text = new StringBuilder(line(columns, Field::name));
        rows.forEach(row -> text.append(line(columns, column -> column.value.apply(row))));
        return text.toString();
    }

    private static <R> String line(List<Field<R>> columns, Function<Field<R>, String> field) {
        return columns.stream().map(field).collect(Collectors.joining(",", "", "\n"));
    }

    private record CauseRow(Cell cell, int cause, Result.Cause found) {}

    private record Field<R>(String name, Function<R, String> value) {
        static <R> Field<R> text(String name, Function<R, String> value) {
            return new Field<>(name, value.andThen(Cells::csv));
        }

        static <R> Field<R> number(String name, Function<R, Optional<Double>> value, int digits) {
            return new Field<>(
                    name,
                    row -> value.apply(row)
                            .filter(Double::isFinite)
                            .map(number -> Numbers.rounded(number, digits))
                            .orElse(""));
        }
    }
}
