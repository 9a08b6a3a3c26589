package org.changediag.data.internal.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.Columns.Match;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.NameIndex;
import org.changediag.data.internal.labels.LabelledTable.Label;
import org.changediag.data.internal.rows.DataReader;
import org.changediag.data.internal.text.TextInput;
import org.changediag.internal.Checks;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Reads files into memory, once each, so that a column has the same place in the rows of all. Columns are matched by
 * name where files have headers. A row may end before the columns that only later rows brought.
 */
final class TableReader {
    private final DataFormat format;
    private final Columns wanted;
    private final SymbolNumbering symbols;
    private final Consumer<String> warnings;
    private final List<String> names = new ArrayList<>();
    private final TimeSteps timeSteps = new TimeSteps();
    private double bytes;

    /** The bytes on disk of the files that have been read, and of all. */
    private double sizeRead;

    private double sizeInAll;

    TableReader(DataFormat format, Columns wanted, SymbolNumbering symbols, Consumer<String> warnings) {
        this.format = format;
        this.wanted = wanted;
        this.symbols = symbols;
        this.warnings = warnings;
    }

    /** The names of all the columns that were read, or their positions from 1. */
    List<String> names() {
        return names;
    }

    TimeSteps timeSteps() {
        return timeSteps;
    }

    List<LabelledTable> read(List<Path> files, @Nullable String label) {
        if (files.isEmpty()) {
            throw new InvalidInputException("there are no recordings: give at least one file");
        }
        Columns first = label == null ? wanted : wanted.withLabel(label);
        boolean forModel = !wanted.outcomes().isEmpty();
        Columns next =
                forModel || files.size() > 1 ? first.observing(first.observed(), first.outcomes(), Match.SOME) : first;
        List<LabelledTable> tables = new ArrayList<>();
        sizeInAll = files.stream().mapToDouble(TableReader::size).sum();
        for (Path file : files) {
            LabelledTable table = read(file, next, label != null);
            sizeRead += size(file);
            tables.add(table);
            if (tables.size() == 1 && !forModel) {
                checkHeader(table);
            }
            if (!forModel && !tables.get(0).header().isEmpty()) {
                names.addAll(
                        table.columns().subList(names.size(), table.columns().size()));
                List<String> known = List.copyOf(names);
                Match match = wanted.observed().isEmpty() ? Match.SOME_AND_MORE : Match.SOME;
                next = first.observing(known, Collections.nCopies(known.size(), Outcome.REAL), match);
            }
        }
        if (!forModel && !tables.get(0).header().isEmpty()) {
            return tables;
        }
        LabelledTable narrowest = Collections.min(tables, Comparator.comparingInt(LabelledTable::width));
        names.addAll(narrowest.columns());
        for (int i = 0; i < tables.size() && !forModel; i++) {
            LabelledTable table = tables.get(i);
            tables.set(i, table.isTransposeOf(narrowest) ? transpose(files.get(i), table, narrowest) : table);
            checkShape(tables.get(i), narrowest);
        }
        return tables;
    }

    private LabelledTable read(Path file, Columns columns, boolean labelled) {
        try (TextInput input = TextInput.openData(file, format)) {
            DataReader reader = new DataReader(input, format, columns, warnings);
            List<double[]> rows = new ArrayList<>();
            List<Label> labels = new ArrayList<>();
            Label latest = Label.NONE;
            timeSteps.startFile();
            while (reader.next()) {
                double[] row = wanted.outcomes().isEmpty() ? symbols.row(reader) : reader.observation();
                rows.add(row);
                String stream = reader.stream();
                Label own = new Label(
                        stream == null ? "" : stream,
                        labelled ? reader.label(columns.labels().size() - 1) : "");
                bytes += 32.0 + 8.0 * row.length + (own.equals(latest) ? 0 : 128);
                latest = own.equals(latest) ? latest : own;
                labels.add(latest);
                timeSteps.add(latest.stream(), reader.time());
                if (rows.size() % 64 == 0) {
                    Checks.stillFits(
                            input.name() + ": reading it",
                            bytes,
                            () -> (sizeRead + input.shareRead() * size(file)) / sizeInAll,
                            "use fewer rows or columns");
                }
            }
            if (rows.isEmpty()) {
                throw new InvalidInputException(input.name() + ": has no rows: give a recording");
            }
            Layout layout = reader.layout();
            return new LabelledTable(input.name(), layout.columns, layout.header, layout.width, rows, labels);
        }
    }

    private static double size(Path file) {
        return (double) file.toFile().length();
    }

    private void checkHeader(LabelledTable table) {
        if (format.header() != null || table.header().isEmpty()) {
            return;
        }
        for (int k = 0; k < table.columns().size(); k++) {
            if (new NameIndex(symbols.of(k)).find(table.columns().get(k)) != NameIndex.ABSENT) {
                throw new InvalidInputException(
                        table.file() + ": " + Cells.shown(table.columns().get(k))
                                + " may be a column's name or its first symbol: give `DataFiles.withHeader(true)` or `DataFiles.withHeader(false)`");
            }
        }
    }

    private LabelledTable transpose(Path file, LabelledTable table, LabelledTable model) {
        String finding = table.shape() + ", while " + model.file() + " has " + model.width() + " columns, so it ";
        if (!wanted.labels().isEmpty() || !table.labels().get(0).equals(Label.NONE)) {
            throw new InvalidInputException(finding + "looks transposed: save it with a line for each observation");
        }
        warnings.accept(finding + "was read transposed");
        Columns all = new Columns(List.of(), List.of(), List.of());
        LabelledTable whole = wanted.observed().isEmpty()
                ? table
                : new TableReader(format, all, symbols, warning -> {}).read(file, all, false);
        return whole.transposedLike(model);
    }

    private void checkShape(LabelledTable table, LabelledTable model) {
        if (table.header().isEmpty() && table.width() > table.rows().size()) {
            warnings.accept(
                    table.shape() + ", and each line was read as one observation: check that it is not transposed");
        }
        if (table.columns().size() != model.columns().size()) {
            throw new InvalidInputException(
                    table.file() + ": has " + table.columns().size() + " columns, but " + model.file() + " has "
                            + model.columns().size()
                            + ": give all the same columns, or choose them with `DataFiles.withColumns`");
        }
    }
}
