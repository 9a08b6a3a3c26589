package org.changediag.data.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the words of recordings whose laws are not known yet. A column holds words if its first value is one. */
final class Symbols {
    /** A column with more different words holds times or notes. */
    static final int MOST = 1000;

    private final boolean everywhere;
    private final Map<Integer, Boolean> worded = new HashMap<>();
    private final Map<Integer, List<String>> words = new HashMap<>();
    private final Map<Integer, Map<String, Integer>> indices = new HashMap<>();

    /** Numbers count as words too where symbols are asked for everywhere. */
    Symbols(boolean everywhere) {
        this.everywhere = everywhere;
    }

    boolean everywhere() {
        return everywhere;
    }

    /** The reader's row, with each word as its index in {@link #of}. */
    double[] row(DataReader reader, List<String> columns) {
        double[] row = new double[columns.size()];
        for (int k = 0; k < row.length; k++) {
            String text = reader.text(k);
            if (text == null) {
                row[k] = Double.NaN;
            } else if (worded.computeIfAbsent(k, column -> everywhere || !Numerals.isNumber(text))) {
                row[k] = index(k, text);
            } else {
                row[k] = reader.value(k);
                if (Math.abs(row[k]) > 1e100) {
                    throw reader.error("column " + Cells.shown(columns.get(k)) + ": " + Cells.shown(text)
                            + " is beyond 1e100: correct it, or write NA for a missing value");
                }
            }
        }
        return row;
    }

    private int index(int column, String word) {
        List<String> known = words.computeIfAbsent(column, key -> new ArrayList<>());
        if (known.size() > MOST) {
            return MOST;
        }
        return indices.computeIfAbsent(column, key -> new HashMap<>()).computeIfAbsent(Cells.key(word), key -> {
            known.add(word);
            return known.size() - 1;
        });
    }

    /** A column's words as first spelt, or none where it holds numbers. */
    List<String> of(int column) {
        return words.getOrDefault(column, List.of());
    }
}
