package org.changediag.data.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;

/**
 * A whole data file in memory.
 *
 * @param columns the names of the columns read, or their positions from 1
 * @param header all the header's cells, or none
 * @param width the number of cells in a row of the file
 * @param labels the text of each row's label columns
 */
record Table(
        Path file,
        List<String> columns,
        List<String> header,
        int width,
        List<double[]> rows,
        List<List<String>> labels) {
    /** Fitting holds a row several times: as read, as residuals, and in parts. */
    private static final int COPIES = 5;

    /** Reads a file, given how many bytes the tables read earlier take. */
    static Table read(
            Path file, DataFormat format, Columns wanted, Symbols symbols, double taken, Consumer<String> warnings) {
        try (TextInput input = TextInput.open(file, format.encoding())) {
            DataReader reader = new DataReader(input, format, wanted, warnings);
            Table table = new Table(
                    file, reader.columns(), reader.header(), reader.width(), new ArrayList<>(), new ArrayList<>());
            List<String> latest = List.of();
            while (reader.next()) {
                table.rows.add(symbols.row(reader, table.columns));
                List<String> own = IntStream.range(0, wanted.labels().size())
                        .mapToObj(reader::label)
                        .toList();
                latest = own.equals(latest) ? latest : own;
                table.labels.add(latest);
                if (table.rows.size() % 64 == 0) {
                    Checks.fitsInHeap(file + ": fitting to it", taken + table.bytes(), "use fewer rows or columns");
                }
            }
            if (table.rows.isEmpty()) {
                throw new InvalidInputException(file + ": has no rows: give a recording");
            }
            return table;
        }
    }

    String shape() {
        return file + ": has " + rows.size() + " lines of " + width + " values";
    }

    double bytes() {
        return COPIES * (32.0 + 8.0 * columns.size()) * rows.size();
    }

    /** A table for each value of the last label. */
    List<Table> splitByLastLabel() {
        Map<String, Table> parts = new LinkedHashMap<>();
        for (int t = 0; t < rows.size(); t++) {
            List<String> own = labels.get(t);
            Table part = parts.computeIfAbsent(
                    own.get(own.size() - 1),
                    key -> new Table(file, columns, header, width, new ArrayList<>(), new ArrayList<>()));
            part.rows.add(rows.get(t));
            part.labels.add(own);
        }
        return List.copyOf(parts.values());
    }

    private int position(String column) {
        int named = new Names(header).find(column);
        return named >= 0 ? named : Integer.parseInt(column) - 1;
    }

    /** Whether this file can only be the other's kind of table with a line for each column. */
    boolean isTransposeOf(Table other) {
        return header.isEmpty() && width > other.width && rows.size() == other.width;
    }

    /** This table with rows for columns, cut down to the columns that were read of the other. */
    Table transposedLike(Table other) {
        int[] lines =
                other.columns.stream().mapToInt(name -> other.position(name)).toArray();
        List<double[]> turned = IntStream.range(0, width)
                .mapToObj(t -> IntStream.of(lines)
                        .mapToDouble(line -> rows.get(line)[t])
                        .toArray())
                .toList();
        return new Table(
                file,
                other.columns,
                other.header,
                other.width,
                turned,
                turned.stream().map(row -> List.<String>of()).toList());
    }
}
