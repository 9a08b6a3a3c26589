package org.changediag.data;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.labels.RunReader;
import org.changediag.data.internal.rows.DataReader;
import org.changediag.data.internal.text.TextInput;
import org.changediag.internal.Checks;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Reads data files as the command line does: delimited text and JSON Lines, gzipped or not, and .xlsx workbooks. Each
 * {@code with} method returns a changed copy. What is not set is found from the
 * file. A column is given by its name, or by its position from 1.
 *
 * <pre>{@code
 * Runs runs = DataFiles.defaults().withStream("run").runs(List.of(Path.of("train.csv")), "state");
 * }</pre>
 */
public final class DataFiles implements Cloneable {
    private @Nullable Delimiter delimiter;
    private @Nullable Decimal decimal;
    private @Nullable Boolean header;
    private @Nullable Charset encoding;
    private int skip;
    private List<String> missing = List.of();
    private boolean unreadableAsMissing;
    private boolean emptyRows;
    private @Nullable String sheet;
    private DataFormat.@Nullable LongTable longTable;
    private List<String> columns = List.of();
    private @Nullable String time;
    private @Nullable String stream;
    private @Nullable String normal;
    private boolean symbolic;
    private List<String> modelColumns = List.of();
    private List<Outcome> outcomes = List.of();
    private List<String> causes = List.of();
    private Consumer<String> warnings = warning -> {};

    private DataFiles() {}

    public static DataFiles defaults() {
        return new DataFiles();
    }

    private DataFiles with(Consumer<DataFiles> change) {
        try {
            DataFiles copy = (DataFiles) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** The columns of an observation, which may include ranges of positions such as 3-7. */
    public DataFiles withColumns(List<String> names) {
        return with(copy -> copy.columns = List.copyOf(names));
    }

    /** The column of times, which is no part of an observation. Its order is checked. "date,time" joins two. */
    public DataFiles withTime(@Nullable String column) {
        return with(copy -> copy.time = column);
    }

    /** The column that tells a file's streams or recordings apart. */
    public DataFiles withStream(@Nullable String column) {
        return with(copy -> copy.stream = column);
    }

    /** The label of normal running, where it is not one of normal, before, ok, none, healthy, nominal and 0. */
    public DataFiles withNormal(@Nullable String label) {
        return with(copy -> copy.normal = label);
    }

    /** Adds to the words and numbers that mean a missing value. */
    public DataFiles withMissing(List<String> words) {
        List<String> all = new ArrayList<>(missing);
        all.addAll(words);
        return with(copy ->
                copy.missing = all.stream().map(String::strip).distinct().toList());
    }

    /** Whether a value or a line that cannot be read counts as missing, with a warning, and is not refused. */
    public DataFiles withUnreadableAsMissing(boolean lenient) {
        return with(copy -> copy.unreadableAsMissing = lenient);
    }

    /** Reads long tables, which hold one reading a line. The lines of one time make a row. */
    public DataFiles withLongTable(String tagColumn, String valueColumn) {
        return with(copy -> copy.longTable = new DataFormat.LongTable(tagColumn, valueColumn));
    }

    /** The sheet of a workbook. The default is the only one with data. */
    public DataFiles withSheet(@Nullable String name) {
        return with(copy -> copy.sheet = name);
    }

    /** One of comma, semicolon, tab, bar, spaces, aligned and none, or the character itself. */
    public DataFiles withDelimiter(String name) {
        return with(copy -> copy.delimiter = Delimiter.named(name));
    }

    /** A point or a comma. */
    public DataFiles withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException("the decimal mark is '" + mark + "': give a point or a comma");
        }
        return with(copy -> copy.decimal = mark == '.' ? Decimal.POINT : Decimal.COMMA);
    }

    /** Whether a line names the columns. */
    public DataFiles withHeader(boolean present) {
        return with(copy -> copy.header = present);
    }

    /** The encoding of text that has no byte-order mark. */
    public DataFiles withEncoding(@Nullable Charset charset) {
        return with(copy -> copy.encoding = charset);
    }

    /** The number of lines to pass over at the top. */
    public DataFiles withSkip(int lines) {
        Checks.between("`DataFiles.withSkip`", lines, 0, Integer.MAX_VALUE);
        return with(copy -> copy.skip = lines);
    }

    /** Whether numbers too are read as symbols, in runs that are read for no model. */
    public DataFiles withNumbersAsSymbols(boolean everywhere) {
        return with(copy -> copy.symbolic = everywhere);
    }

    /** Where warnings go. By default they are dropped. */
    public DataFiles withWarnings(Consumer<String> sink) {
        return with(copy -> copy.warnings = sink);
    }

    /**
     * Reads for a model: its columns unless {@link #withColumns} names others in their place, its symbols, and labels
     * as it spells its causes.
     */
    public DataFiles forModel(List<String> columnNames, List<Outcome> columnOutcomes, List<String> causeNames) {
        return with(copy -> {
            copy.modelColumns = List.copyOf(columnNames);
            copy.outcomes = List.copyOf(columnOutcomes);
            copy.causes = List.copyOf(causeNames);
        });
    }

    /**
     * Whether a line of empty cells, or an empty line where there is one column, is a row of missing values. By default
     * it is passed over. A monitor takes such rows where its model has sensing.
     */
    public DataFiles withEmptyRows(boolean count) {
        return with(copy -> copy.emptyRows = count);
    }

    public Optional<String> timeColumn() {
        return Optional.ofNullable(time);
    }

    public Optional<String> streamColumn() {
        return Optional.ofNullable(stream);
    }

    public boolean unreadableIsMissing() {
        return unreadableAsMissing;
    }

    /** The rows of a file, or of standard input for "-". */
    public Rows rows(Path file) {
        return rows(TextInput.openData(file, format()));
    }

    /** The rows of a stream of text, which messages call by the given name. Closing the rows closes it. */
    public Rows rows(String name, InputStream source) {
        return rows(new TextInput(name, source, encoding));
    }

    private Rows rows(TextInput input) {
        return new Rows(input, () -> new DataReader(input, format(), wanted(), warnings));
    }

    /**
     * The runs in files with a column that names each row's regime. A run ends with its file or its stream, and where
     * a cause gives way to normal running or to another cause. A column that some files lack is missing there.
     */
    public Runs runs(List<Path> files, String labelColumn) {
        return runReader().byLabel(files, labelColumn, normal, causes);
    }

    /** The runs in files of normal running, and in files in which a cause holds throughout, by its name. */
    public Runs runs(List<Path> normalFiles, Map<String, List<Path>> causeFiles) {
        return runReader().byFile(normalFiles, causeFiles, causes);
    }

    private RunReader runReader() {
        return new RunReader(format(), wanted(), symbolic, warnings);
    }

    private DataFormat format() {
        return new DataFormat(
                delimiter, decimal, header, encoding, skip, missing, unreadableAsMissing, sheet, longTable, emptyRows);
    }

    private Columns wanted() {
        return Columns.of(columns.isEmpty() ? modelColumns : columns, outcomes, time, stream);
    }
}
