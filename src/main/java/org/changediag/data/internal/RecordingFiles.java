package org.changediag.data.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.estimation.Recordings;
import org.changediag.law.Outcome;
import org.changediag.model.Problem;
import org.jspecify.annotations.Nullable;

/** Reads recordings, once: from a file for each regime, or from files with a column that names the regime. */
public final class RecordingFiles {
    private static final List<String> NORMAL = List.of("normal", "before", "ok", "none", "healthy", "nominal", "0");

    private final Options options;
    private final Consumer<String> warnings;
    private final Symbols symbols;
    private final List<Run> runs = new ArrayList<>();

    /**
     * How to read the files.
     *
     * @param columns those of an observation; none means all that may be measurements
     * @param time a column to leave out
     * @param stream a column that tells apart the recordings in one file
     * @param symbolic whether numbers too are symbols
     */
    public record Options(
            DataFormat format,
            List<String> columns,
            @Nullable String time,
            @Nullable String stream,
            boolean symbolic) {}

    /** A file, and the cause that holds in it; null for normal running. */
    public record Source(@Nullable String cause, Path file) {}

    private record Run(@Nullable String cause, List<double[]> rows) {}

    public RecordingFiles(Options options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
        symbols = new Symbols(options.symbolic);
    }

    public Recordings byFile(List<Source> sources) {
        List<Table> tables = read(sources.stream().map(Source::file).toList(), null);
        for (int i = 0; i < tables.size(); i++) {
            String cause = sources.get(i).cause;
            streams(tables.get(i)).forEach(stream -> runs.add(new Run(cause, stream.rows())));
        }
        return recordings(tables.get(0));
    }

    /** The label of normal running may be null, if it is one of the usual words. */
    public Recordings byLabel(List<Path> files, String column, @Nullable String normal) {
        List<Table> tables = read(files, column);
        Map<String, String> labels = new LinkedHashMap<>();
        for (Table table : tables) {
            table.labels().forEach(row -> labels.putIfAbsent(Cells.key(row.get(0)), Cells.unguarded(row.get(0))));
        }
        String place = files.get(0) + ": column " + Cells.shown(column);
        if (labels.size() < 2 || labels.size() > Problem.MAX_CAUSES + 1) {
            throw new InvalidInputException(
                    place + " has " + labels.size() + " different labels: name a column with one"
                            + " for normal running and one for each of 1 to " + Problem.MAX_CAUSES + " causes");
        }
        List<String> candidates = (normal == null ? NORMAL.stream() : Stream.of(Cells.key(normal)))
                .filter(labels::containsKey)
                .toList();
        if (candidates.size() != 1) {
            throw new InvalidInputException(place + " has the labels " + new Names(List.copyOf(labels.values()))
                    + ": say with --normal which of them means normal running");
        }
        labels.remove(candidates.get(0));
        if (labels.containsKey("")) {
            throw new InvalidInputException(place + " is empty in some rows: label them, or give --normal ''");
        }
        tables.stream().flatMap(table -> streams(table).stream()).forEach(stream -> split(stream, labels));
        return recordings(tables.get(0));
    }

    /** A recording ends where the label changes. */
    private void split(Table stream, Map<String, String> causes) {
        List<String> keys =
                stream.labels().stream().map(row -> Cells.key(row.get(0))).toList();
        for (int start = 0, end = 1; end <= keys.size(); end++) {
            if (end == keys.size() || !keys.get(end).equals(keys.get(start))) {
                runs.add(new Run(causes.get(keys.get(start)), stream.rows().subList(start, end)));
                start = end;
            }
        }
    }

    private List<Table> streams(Table table) {
        return options.stream == null ? List.of(table) : table.splitByLastLabel();
    }

    private List<Table> read(List<Path> files, @Nullable String label) {
        List<String> labels = Stream.of(label, options.time, options.stream)
                .flatMap(Stream::ofNullable)
                .toList();
        Columns wanted = new Columns(options.columns, List.of(), labels);
        List<Table> tables = new ArrayList<>();
        for (Path file : files) {
            double taken = tables.stream().mapToDouble(Table::bytes).sum();
            Table table = Table.read(file, options.format, wanted, symbols, taken, warnings);
            tables.add(table);
            if (tables.size() == 1 && !table.header().isEmpty()) {
                checkHeader(table);
                // The others may have these columns in another order, or among more.
                wanted = new Columns(
                        table.columns(), Collections.nCopies(table.columns().size(), Outcome.REAL), labels);
            }
        }
        Table narrowest = Collections.min(tables, Comparator.comparingInt(Table::width));
        return tables.stream()
                .map(table -> table.isTransposeOf(narrowest) ? transpose(table, narrowest) : checkShape(table))
                .map(table -> checkWidth(table, narrowest))
                .toList();
    }

    private void checkHeader(Table table) {
        for (int k = 0; k < table.columns().size() && options.format.header() == null; k++) {
            if (new Names(symbols.of(k)).find(table.columns().get(k)) != Names.ABSENT) {
                throw new InvalidInputException(
                        table.file() + ": " + Cells.shown(table.columns().get(k))
                                + " may be a column's name or its first symbol: give --header yes or --header no");
            }
        }
    }

    private Table transpose(Table table, Table model) {
        String finding = table.shape() + ", while " + model.file() + " has " + model.width() + " columns, so it ";
        if (!table.labels().get(0).isEmpty()) {
            throw new InvalidInputException(finding + "looks transposed: save it with a line for each observation");
        }
        warnings.accept(finding + "was read transposed");
        Columns all = new Columns(List.of(), List.of(), List.of());
        Table whole = options.columns.isEmpty()
                ? table
                : Table.read(table.file(), options.format, all, symbols, 0, warning -> {});
        return whole.transposedLike(model);
    }

    private Table checkShape(Table table) {
        if (table.header().isEmpty() && table.width() > table.rows().size()) {
            warnings.accept(
                    table.shape() + ", and each line was read as one observation: check that it is not transposed");
        }
        return table;
    }

    private static Table checkWidth(Table table, Table model) {
        if (table.columns().size() != model.columns().size()) {
            throw new InvalidInputException(
                    table.file() + ": has " + table.columns().size() + " columns, but " + model.file() + " has "
                            + model.columns().size() + ": give all the same columns, or choose them with --columns");
        }
        return table;
    }

    private Recordings recordings(Table first) {
        int[] kept = IntStream.range(0, first.columns().size())
                .filter(k -> isKept(k, first))
                .toArray();
        if (kept.length == 0) {
            throw new InvalidInputException(first.file() + ": has no column of measurements: choose with --columns");
        }
        Recordings recordings = Recordings.empty();
        if (!first.header().isEmpty() || kept.length < first.width() || !options.columns.isEmpty()) {
            recordings.columns(IntStream.of(kept).mapToObj(first.columns()::get).toList());
        }
        for (int k = 0; k < kept.length; k++) {
            recordings.symbols(k, symbols.of(kept[k]));
        }
        for (Run run : runs) {
            double[][] rows = run.rows.stream()
                    .map(row -> IntStream.of(kept).mapToDouble(k -> row[k]).toArray())
                    .toArray(double[][]::new);
            if (run.cause == null) {
                recordings.before(rows);
            } else {
                recordings.cause(run.cause, rows);
            }
        }
        return recordings;
    }

    /** A column that is no measurement is left out, unless the user chose it. */
    private boolean isKept(int column, Table first) {
        Measurements measurements =
                new Measurements(runs.stream().map(Run::rows).toList(), symbols);
        String name = first.file() + ": column " + Cells.shown(first.columns().get(column));
        measurements.checkWords(column, name);
        if (options.columns.isEmpty()) {
            Optional<String> objection = measurements.objection(column);
            objection.ifPresent(
                    why -> warnings.accept(name + " " + why + ", and was left out: --columns can take it in"));
            return objection.isEmpty();
        }
        if (symbols.of(column).size() > Symbols.MOST) {
            throw new InvalidInputException(name + " has more than " + Symbols.MOST + " symbols: leave it out");
        }
        return true;
    }
}
