package org.changediag.report.internal;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.changediag.data.internal.Cells;
import org.changediag.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Renders a table as CSV, with an empty cell where a value is missing. */
public final class Csv {
    private static final int DIGITS = 9;
    private static final int ERROR_DIGITS = 4;

    private Csv() {}

    /** The keys of the header's values name the columns, so that a table with no rows still has them. */
    public static String of(List<Value> header, Table table) {
        List<String> keys = List.copyOf(Json.fields(header).keySet());
        StringBuilder text = new StringBuilder(String.join(",", keys) + "\n");
        for (List<Value> row : table.rows()) {
            Map<String, @Nullable Object> fields = Json.fields(row);
            StringJoiner line = new StringJoiner(",", "", "\n");
            keys.forEach(key -> line.add(cell(fields.get(key), key.endsWith("_se") ? ERROR_DIGITS : DIGITS)));
            text.append(line);
        }
        return text.toString();
    }

    private static String cell(@Nullable Object data, int digits) {
        if (data instanceof Double number) {
            return Double.isFinite(number) ? Numbers.rounded(number, digits) : "";
        }
        return data == null ? "" : Cells.csv(data.toString());
    }
}
