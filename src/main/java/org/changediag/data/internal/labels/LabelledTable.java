package org.changediag.data.internal.labels;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.data.internal.NameIndex;

/**
 * A whole data file in memory.
 *
 * @param file what messages call it
 * @param columns the names of the columns read, or their positions from 1
 * @param header all the header's cells, or none
 * @param width the number of cells in a row of the file
 * @param labels each row's stream and regime
 */
record LabelledTable(
        String file, List<String> columns, List<String> header, int width, List<double[]> rows, List<Label> labels) {
    /** Either is empty where no column holds it. */
    record Label(String stream, String regime) {
        static final Label NONE = new Label("", "");
    }

    String shape() {
        return file + ": has " + rows.size() + " lines of " + width + " values";
    }

    private int position(String column) {
        int named = new NameIndex(header).find(column);
        return named >= 0 ? named : Integer.parseInt(column) - 1;
    }

    /** Whether this file can only be the other's kind of table with a line for each column. */
    boolean isTransposeOf(LabelledTable other) {
        return header.isEmpty() && width > other.width && rows.size() == other.width;
    }

    /** This table with rows for columns, cut down to the columns that were read of the other. */
    LabelledTable transposedLike(LabelledTable other) {
        int[] lines = other.columns.stream().mapToInt(other::position).toArray();
        List<double[]> turned = new ArrayList<>();
        for (int t = 0; t < width; t++) {
            int time = t;
            turned.add(IntStream.of(lines)
                    .mapToDouble(line -> rows.get(line)[time])
                    .toArray());
        }
        return new LabelledTable(
                file, other.columns, other.header, other.width, turned, Collections.nCopies(width, Label.NONE));
    }
}
