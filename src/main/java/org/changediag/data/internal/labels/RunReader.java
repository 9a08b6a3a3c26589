package org.changediag.data.internal.labels;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/** Reads runs, once: from a file for each regime, or from files with a column that names the regime. */
public final class RunReader {
    private final DataFormat format;
    private final Columns wanted;
    private final Consumer<String> warnings;
    private final SymbolNumbering symbols;
    private final TableReader reader;
    private final List<Run> runs = new ArrayList<>();

    /** The rows of one stream since its last run ended. */
    private static final class StreamRuns {
        final List<double[]> rows = new ArrayList<>();
        final List<Run> done = new ArrayList<>();
        int onset;

        @Nullable
        String cause;

        void add(double[] row, @Nullable String own) {
            if (cause != null && !cause.equals(own)) {
                end();
            }
            cause = own;
            rows.add(row);
            onset += own == null ? 1 : 0;
        }

        void end() {
            done.add(new Run("", rows.toArray(double[][]::new), onset, cause));
            rows.clear();
            onset = 0;
        }
    }

    /** Where the wanted columns have outcomes, they are a model's. Otherwise numbers may be asked for as symbols. */
    public RunReader(DataFormat format, Columns wanted, boolean symbolic, Consumer<String> warnings) {
        this.format = format;
        this.wanted = wanted;
        this.warnings = warnings;
        symbols = new SymbolNumbering(symbolic);
        reader = new TableReader(format, wanted, symbols, warnings);
    }

    public Runs byFile(List<Path> normalFiles, Map<String, List<Path>> causeFiles, List<String> known) {
        List<Path> files = new ArrayList<>(normalFiles);
        List<String> causes = new ArrayList<>();
        causeFiles.forEach((cause, own) -> own.forEach(file -> {
            files.add(file);
            causes.add(cause);
        }));
        List<LabelledTable> tables = reader.read(files, null);
        for (int i = 0; i < tables.size(); i++) {
            String cause = i < normalFiles.size() ? null : causes.get(i - normalFiles.size());
            split(tables.get(i), true, label -> cause);
        }
        return finish(tables.get(0), known);
    }

    /** The label of normal running may be null, if it is one of the usual words. */
    public Runs byLabel(List<Path> files, String column, @Nullable String normal, List<String> known) {
        List<LabelledTable> tables = reader.read(files, column);
        Labels labels = new Labels(tables, column, normal, known);
        tables.forEach(table -> split(table, tables.size() > 1, labels::cause));
        return finish(tables.get(0), known);
    }

    /** Moves a table's rows into runs, which are named by their file, their stream and their place in it. */
    private void split(LabelledTable table, boolean severalFiles, Function<String, @Nullable String> causes) {
        Map<String, StreamRuns> streams = new LinkedHashMap<>();
        for (int t = 0; t < table.rows().size(); t++) {
            LabelledTable.Label label = table.labels().get(t);
            streams.computeIfAbsent(label.stream(), name -> new StreamRuns())
                    .add(table.rows().get(t), causes.apply(label.regime()));
        }
        table.rows().clear();
        String file = Objects.toString(Path.of(table.file()).getFileName(), table.file());
        streams.forEach((stream, open) -> {
            open.end();
            String log = stream.isEmpty() ? file : (severalFiles ? file + ": " : "") + Cells.unguarded(stream);
            for (int i = 0; i < open.done.size(); i++) {
                Run run = open.done.get(i);
                runs.add(new Run(
                        open.done.size() == 1 ? log : log + " #" + (i + 1),
                        run.rows(),
                        run.onset(),
                        run.cause(),
                        i > 0));
            }
        });
    }

    private Runs finish(LabelledTable first, List<String> known) {
        List<String> names = reader.names();
        if (!wanted.outcomes().isEmpty()) {
            return runs(names, wanted.outcomes(), known);
        }
        select(IntStream.range(0, names.size()).toArray());
        MeasurementColumns measurements = new MeasurementColumns(runs, names, symbols, warnings);
        int[] kept = measurements.kept(first.file(), !wanted.observed().isEmpty());
        if (kept.length == 0) {
            throw new InvalidInputException(
                    first.file() + ": has no column of measurements: choose with `DataFiles.withColumns`");
        }
        select(kept);
        boolean named = !first.header().isEmpty()
                || kept.length < first.width()
                || !wanted.observed().isEmpty();
        return runs(
                named ? IntStream.of(kept).mapToObj(names::get).toList() : List.of(),
                IntStream.of(kept)
                        .mapToObj(symbols::of)
                        .map(words -> words.isEmpty() ? Outcome.REAL : new Outcome(Outcome.Kind.SYMBOL, words))
                        .toList(),
                known);
    }

    private Runs runs(List<String> columns, List<Outcome> outcomes, List<String> known) {
        TimeSteps steps = reader.timeSteps();
        return new Runs(columns, outcomes, known, format.missing(), runs, steps.median(), steps.inSeconds());
    }

    /** Cuts or fills each row to these columns, one row at a time, so that no second copy is held. */
    private void select(int[] columns) {
        boolean all = columns.length == reader.names().size();
        for (Run run : runs) {
            double[][] rows = run.rows();
            for (int t = 0; t < rows.length; t++) {
                double[] row = rows[t];
                if (!all || row.length != columns.length) {
                    rows[t] = new double[columns.length];
                    for (int k = 0; k < columns.length; k++) {
                        rows[t][k] = columns[k] < row.length ? row[columns[k]] : Double.NaN;
                    }
                }
            }
        }
    }
}
