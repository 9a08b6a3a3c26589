package org.changediag.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Rows of values. Readers see the values that have words, and programs get those that have keys. All rows list their
 * values in the same order, and a short row ends in empty cells.
 */
public record Table(String title, List<List<Value>> rows) implements Report.Part {
    /** A column as readers see it, with its heading as the first cell. */
    record Column(List<String> cells, boolean numeric) {}

    public static <T> Table of(String title, Stream<T> items, Function<T, List<Value>> row) {
        return new Table(title, items.map(row).toList());
    }

    List<Column> columns() {
        List<List<Value>> shown = rows.stream()
                .map(row ->
                        row.stream().filter(value -> !value.words().isEmpty()).toList())
                .toList();
        List<Column> columns = new ArrayList<>();
        for (List<Value> longer : shown) {
            for (int k = columns.size(); k < longer.size(); k++) {
                List<String> cells = new ArrayList<>(List.of(longer.get(k).words()));
                boolean numeric = true;
                for (List<Value> row : shown) {
                    cells.add(k < row.size() ? row.get(k).toString() : "");
                    numeric &= k >= row.size()
                            || row.get(k).isNumber()
                            || row.get(k).isMissing();
                }
                columns.add(new Column(cells, numeric));
            }
        }
        return columns;
    }
}
