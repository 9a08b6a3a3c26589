package org.changediag.data.internal.labels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.NumberParser;
import org.changediag.data.internal.rows.DataReader;
import org.jspecify.annotations.Nullable;

/** Numbers the words of recordings whose laws are not known yet. A column holds words if its first value is one. */
final class SymbolNumbering {
    /** A column with more different words holds times or notes. */
    static final int MOST_SYMBOLS = 1000;

    private final boolean everywhere;

    /** Null for a column that has had no value yet. */
    private final List<@Nullable Words> columns = new ArrayList<>();

    /** The words of one column, which are none if it holds numbers. */
    private record Words(boolean worded, List<String> spelt, Map<String, Integer> byKey, Map<String, Integer> byText) {
        int index(String word) {
            return spelt.size() > MOST_SYMBOLS ? MOST_SYMBOLS : byText.computeIfAbsent(word, this::add);
        }

        private int add(String word) {
            return byKey.computeIfAbsent(Cells.key(word), key -> {
                spelt.add(word);
                return spelt.size() - 1;
            });
        }
    }

    /** Numbers count as words too where symbols are asked for everywhere. */
    SymbolNumbering(boolean everywhere) {
        this.everywhere = everywhere;
    }

    boolean everywhere() {
        return everywhere;
    }

    /** The reader's row, with each word as its index in {@link #of}. */
    double[] row(DataReader reader) {
        double[] row = new double[reader.layout().columns.size()];
        while (columns.size() < row.length) {
            columns.add(null);
        }
        for (int k = 0; k < row.length; k++) {
            Words words = columns.get(k);
            row[k] = words != null && !words.worded ? number(reader, k) : wordOrFirst(reader, k);
        }
        return row;
    }

    private double wordOrFirst(DataReader reader, int column) {
        String text = reader.text(column);
        if (text == null) {
            return Double.NaN;
        } else if (text.startsWith(Cells.UNCALCULATED)) {
            return reader.value(column);
        }
        Words words = columns.get(column);
        if (words == null) {
            words = new Words(
                    everywhere || !(NumberParser.isNumber(text) || reader.mayPassForNumbers(column)),
                    new ArrayList<>(),
                    new HashMap<>(),
                    new HashMap<>());
            columns.set(column, words);
        }
        return words.worded ? words.index(text) : number(reader, column);
    }

    private static double number(DataReader reader, int column) {
        double value = reader.value(column);
        if (Math.abs(value) > 1e100) {
            throw reader.error("column " + Cells.shown(reader.layout().columns.get(column)) + ": "
                    + Cells.shown(String.valueOf(reader.text(column)))
                    + " is beyond 1e100: correct it, or name it in `DataFiles.withMissing`");
        }
        return value;
    }

    /** A column's words as first spelt, or none where it holds numbers. */
    List<String> of(int column) {
        Words words = column < columns.size() ? columns.get(column) : null;
        return words == null ? List.of() : words.spelt;
    }
}
