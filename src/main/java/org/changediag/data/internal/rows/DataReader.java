package org.changediag.data.internal.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.CellParser;
import org.changediag.data.internal.CellRows;
import org.changediag.data.internal.CellRows.Entry;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.NameIndex;
import org.changediag.data.internal.Notices;
import org.changediag.data.internal.NumberParser;
import org.changediag.data.internal.longtable.LongRows;
import org.changediag.data.internal.text.DelimitedRows;
import org.changediag.data.internal.text.JsonLines;
import org.changediag.data.internal.text.KeyedRows;
import org.changediag.data.internal.text.Lines;
import org.changediag.data.internal.text.Lines.Line;
import org.changediag.data.internal.text.TextInput;
import org.changediag.data.internal.text.TextLines;
import org.changediag.data.internal.workbook.SheetLines;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a table, in constant memory. On a pipe it hands each row over as soon as its line ends.
 * The caller closes the input.
 */
public final class DataReader {
    /** The end of every error about a value that cannot be used. */
    public static final String ADVICE_ON_UNREADABLE =
            "; with `DataFiles.withUnreadableAsMissing(true)`, the reading goes on";

    private static final List<String> USUAL_TIMES = List.of("time", "timestamp", "datetime", "date");
    private static final int FIRST_TIMES = 20;

    private final TextInput input;
    private final Consumer<String> warnings;
    private final Columns wanted;
    private final boolean lenient;
    private final boolean longTable;
    private final CellRows records;
    private final Layout layout;
    private final CellParser values;
    private final NumberParser numerals;
    private final Notices unreadable;
    private final Notices disorder;
    private final OrderCheck sequence;
    private final int timeLabel;
    private final int streamLabel;
    private List<String> cells = List.of();
    private boolean warnedOfCodePage;
    private boolean whole = true;
    private long line;
    private long rows;

    /** Reads as far as the first row. */
    public DataReader(TextInput input, DataFormat format, Columns wanted, Consumer<String> warnings) {
        this.input = input;
        this.warnings = warnings;
        this.wanted = wanted;
        lenient = format.lenient();
        longTable = format.longTable() != null;
        values = new CellParser(wanted.outcomes(), format.missing());
        records = open(input, format, wanted, warnings);
        layout = records.layout();
        List<String> absent = IntStream.range(0, layout.observed.length)
                .filter(k -> layout.observed[k] == Layout.ABSENT)
                .mapToObj(layout.columns::get)
                .toList();
        if (!absent.isEmpty()) {
            warnings.accept(
                    input.name() + ": has no column " + new NameIndex(absent) + ", which counts as missing there");
        }
        numerals = new NumberParser(
                format.decimal(),
                layout.delimiter,
                this::numbersAtHand,
                warning -> warnings.accept(input.place(line) + warning));
        if (records.isTyped()) {
            numerals.expectPoints();
        }
        unreadable = new Notices(warnings, 5);
        disorder = new Notices(warnings, 1);
        sequence = new OrderCheck(input, disorder);
        timeLabel = wanted.time() == null ? -1 : wanted.labels().indexOf(wanted.time());
        streamLabel = wanted.stream() == null ? -1 : wanted.labels().indexOf(wanted.stream());
    }

    /** Finds the kind of file from its first bytes, and reads as far as the first row. */
    private static CellRows open(TextInput input, DataFormat format, Columns wanted, Consumer<String> warnings) {
        if (format.longTable() != null) {
            return LongRows.open(input, format, wanted, DataReader::open, warnings);
        } else if (input.file().isPresent() && input.isZip()) {
            Lines sheet = new Lines(input, new SheetLines(input, format, wanted, warnings));
            return new DelimitedRows(sheet, format.withDelimiter(Delimiter.TAB), wanted, true, warnings);
        }
        TextLines text = new TextLines(input, format.skip());
        if (format.emptyRows()) {
            text.keepEmptyRows(wanted.outcomes().size() == 1 && wanted.labels().isEmpty());
        }
        Lines lines = new Lines(input, text);
        Line first = lines.firstBelowComments();
        if (format.lenient()) {
            text.tolerateNul();
        }
        if (first != null && format.delimiter() == null && JsonLines.isJson(first, lines)) {
            text.keepLinesApart();
            return new KeyedRows(
                    input,
                    new JsonLines(lines, format.decimal()),
                    format.emptyRows() ? wanted.observed() : List.of(),
                    wanted,
                    warnings);
        }
        CellRows table = new DelimitedRows(lines, format, wanted, false, warnings);
        if (format.lenient()) {
            text.keepLinesApart();
        }
        return table;
    }

    public Layout layout() {
        return layout;
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
        whole = true;
        for (Entry entry = records.next(); entry != null; entry = records.next()) {
            line = entry.line();
            whole = entry.whole();
            cells = entry.cells();
            rows++;
            warnOfCodePage();
            String fault = fault(entry);
            if (fault == null) {
                checkSequence();
                return true;
            } else if (standsAsMissing(fault)) {
                return true;
            }
        }
        unreadable.finish(input.name());
        disorder.finish(input.name());
        return false;
    }

    private @Nullable String fault(Entry entry) {
        for (int k = 0; entry.fault() == null && k < wanted.labels().size(); k++) {
            if (k == streamLabel && lenient && label(k).isEmpty()) {
                return "has no stream: name one in every row";
            } else if (records.isTyped() && label(k).startsWith(Cells.UNCALCULATED)) {
                return Cells.uncalculated(label(k));
            }
        }
        return entry.fault();
    }

    /** A faulty line is a row of missing values, unless it would need a stream or a label, or held a single reading. */
    private boolean standsAsMissing(String fault) {
        if (!lenient) {
            throw error(fault + ADVICE_ON_UNREADABLE);
        }
        boolean stands = wanted.labels().size() == (timeLabel < 0 ? 0 : 1) && !longTable && layout != Layout.NOTHING;
        unreadable.add(
                "lines that could not be read",
                () -> input.place(line)
                        + finding(fault)
                        + (stands ? ", so its values count as missing" : ", so it was passed over"));
        cells = Collections.nCopies(layout.width, "");
        rows -= stands ? 0 : 1;
        return stands;
    }

    /** A message without its remedy. */
    public static String finding(String message) {
        int remedy = message.lastIndexOf(": ");
        return remedy < 0 ? message : message.substring(0, remedy);
    }

    private void warnOfCodePage() {
        if (!warnedOfCodePage && input.guessedCodePage()) {
            warnedOfCodePage = true;
            warnings.accept(input.name()
                    + ": is not UTF-8, and was read as Windows-1252: `DataFiles.withEncoding` names another");
        }
    }

    private void checkSequence() {
        int clock = rows > 1 ? -1 : clockColumn();
        if (clock >= 0 || (rows == 1 && timeLabel >= 0)) {
            sequence.checkStart(
                    line,
                    rowsAtHand()
                            .filter(row -> streamLabel < 0
                                    || layout.label(row, streamLabel).equals(stream()))
                            .map(row -> timeLabel < 0 ? row.get(clock) : layout.label(row, timeLabel))
                            .limit(FIRST_TIMES)
                            .toList());
        }
        if (whole && (timeLabel >= 0 || streamLabel >= 0)) {
            sequence.add(line, stream(), time());
        }
    }

    /** A column that is called a time and is no part of the observation, or else -1. */
    private int clockColumn() {
        return IntStream.range(0, Math.min(layout.width, layout.header.size()))
                .filter(k -> USUAL_TIMES.contains(layout.header.get(k).toLowerCase(Locale.ROOT)))
                .filter(k -> wanted.outcomes().isEmpty()
                        || IntStream.of(layout.observed).noneMatch(own -> own == k))
                .findFirst()
                .orElse(-1);
    }

    /** The text of this row in one of the label columns, counted from 0 in the order in which they were asked for. */
    public String label(int index) {
        return layout.label(cells, index);
    }

    /** This row's time, or null where no column holds one. */
    public @Nullable String time() {
        return timeLabel < 0 ? null : label(timeLabel);
    }

    /** This row's stream, or null where no column holds one. */
    public @Nullable String stream() {
        return streamLabel < 0 ? null : label(streamLabel);
    }

    /** Whether nothing can still be added to this row. */
    public boolean isWhole() {
        return whole;
    }

    /** All the cells of this row. */
    public List<String> cells() {
        return List.copyOf(cells);
    }

    private String cell(int column) {
        return layout.observed[column] == Layout.ABSENT ? "" : cells.get(layout.observed[column]);
    }

    /** The text of this row in one of the observation's columns, or null for a missing value. */
    public @Nullable String text(int column) {
        String cell = cell(column);
        return values.isMissing(cell) ? null : Cells.unguarded(cell);
    }

    /** This row's number or symbol index in one of the observation's columns, or NaN for a missing value. */
    public double value(int column) {
        try {
            return values.parse(column, cell(column), numerals);
        } catch (InvalidInputException e) {
            String fault = "column " + Cells.shown(layout.columns.get(column)) + ": " + e.getMessage();
            if (!lenient) {
                throw error(fault + ADVICE_ON_UNREADABLE);
            }
            unreadable.add(
                    "values that could not be read",
                    () -> input.place(line) + finding(fault) + ", so it counts as missing");
            return Double.NaN;
        }
    }

    /** A new array of all this row's values. */
    public double[] observation() {
        double[] observation = new double[layout.observed.length];
        for (int k = 0; k < observation.length; k++) {
            observation[k] = value(k);
        }
        return observation;
    }

    /** The line of the input on which this row starts. */
    public long line() {
        return line;
    }

    /** The number of rows so far, this one included. */
    public long rows() {
        return rows;
    }

    /** An error about this row, which names the input and the place. */
    public InvalidInputException error(String message) {
        return error(input.name(), line, rows, message);
    }

    /** An error about the row of a named input that has this line and number from 1. */
    public static InvalidInputException error(String input, long line, long row, String message) {
        return new InvalidInputException(input + ", line " + line + " (row " + row + "): " + message);
    }

    /** Whether words in a column are to count as missing, since most of its values at hand are numbers. */
    public boolean mayPassForNumbers(int column) {
        return lenient
                && rowsAtHand()
                                .map(row -> row.get(layout.observed[column]))
                                .filter(cell -> !values.isMissing(cell))
                                .mapToInt(cell -> NumberParser.isNumber(cell) ? 1 : -1)
                                .sum()
                        > 0;
    }

    private Stream<List<String>> rowsAtHand() {
        return Stream.concat(Stream.of(cells), records.ahead().stream());
    }

    private List<String> numbersAtHand() {
        List<Outcome> outcomes = wanted.outcomes();
        List<String> numbers = new ArrayList<>();
        rowsAtHand().map(layout::observation).forEach(observation -> {
            for (int k = 0; k < observation.size(); k++) {
                boolean symbol = k < outcomes.size() && outcomes.get(k).kind() == Outcome.Kind.SYMBOL;
                if (!symbol && !values.isMissing(observation.get(k))) {
                    numbers.add(observation.get(k));
                }
            }
        });
        return numbers;
    }
}
