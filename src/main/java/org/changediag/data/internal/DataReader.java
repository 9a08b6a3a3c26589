package org.changediag.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Lines.Line;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a table, in constant memory. On a pipe it hands each row over as soon as its line ends.
 * The caller closes the input.
 */
public final class DataReader {
    private final TextInput input;
    private final Consumer<String> warnings;
    private final Lines lines;
    private final Layout layout;
    private final Values values;
    private final Numerals numerals;
    private final List<Outcome> outcomes;
    private final List<String> cells = new ArrayList<>();
    private Runnable beforeRead = () -> {};
    private boolean warnedOfCodePage;
    private final Columns wanted;
    private boolean whole;
    private long line;
    private long rows;

    /** Reads as far as the first row. */
    public DataReader(TextInput input, DataFormat format, Columns wanted, Consumer<String> warnings) {
        this.input = input;
        this.warnings = warnings;
        this.wanted = wanted;
        outcomes = wanted.outcomes();
        lines = new Lines(input, this::prepareToRead);
        values = new Values(outcomes);
        Layout found = new Preamble(lines, format, wanted, values, warnings).read();
        layout = found != null ? found : Layout.ofNothing();
        List<String> absent = IntStream.range(0, layout.observed.length)
                .filter(k -> layout.observed[k] == Layout.ABSENT)
                .mapToObj(layout.columns::get)
                .toList();
        if (!absent.isEmpty()) {
            warnings.accept(input.name() + ": has no column " + new Names(absent) + ", which counts as missing there");
        }
        numerals = new Numerals(
                format.decimal(),
                layout.delimiter,
                this::numbersAtHand,
                warning -> warnings.accept(lines.place(line) + warning));
    }

    /** Sets what to do each time that the rows at hand are used up, before a read that may have to wait. */
    public void beforeEachRead(Runnable action) {
        beforeRead = action;
    }

    private void prepareToRead() {
        beforeRead.run();
    }

    /** The header's cells, or none where there is no header. */
    public List<String> header() {
        return layout.header;
    }

    /** The number of cells in a row. */
    int width() {
        return layout.width;
    }

    /** The names of an observation's columns; where there is no header, their positions from 1. */
    public List<String> columns() {
        return layout.columns;
    }

    /** Moves to the next row, if there is one. Empty rows, comments and repeats of the header are passed over. */
    public boolean next() {
        for (Line next = lines.next(); next != null; next = lines.next()) {
            layout.delimiter.split(next.text(), cells);
            if (!isComment(next) && !isHeaderAgain() && (cells.size() == 1 || Layout.filled(cells) > 0)) {
                line = next.number();
                whole = next.ended();
                rows++;
                checkRow();
                return true;
            }
        }
        return false;
    }

    /** A line such as "#12,0.5" is a row if its first cell is a label or a symbol. */
    private boolean isComment(Line next) {
        if (!next.isComment()) {
            return false;
        }
        int first = Arrays.stream(layout.observed).boxed().toList().indexOf(0);
        return next.text().startsWith("# ")
                || !layout.isShapeOf(cells)
                || (first >= 0 && !values.isValue(first, cells.get(0)));
    }

    private boolean isHeaderAgain() {
        return !layout.header.isEmpty()
                && cells.get(0).equals(layout.header.get(0))
                && cells.equals(layout.header)
                && !values.isValue(0, cell(0));
    }

    private void checkRow() {
        if (!warnedOfCodePage && input.guessedCodePage()) {
            warnedOfCodePage = true;
            warnings.accept(input.name() + ": is not UTF-8, and was read as Windows-1252: --encoding names another");
        }
        if (!layout.isShapeOf(cells)) {
            boolean commas = layout.delimiter == Delimiter.COMMA && cells.size() > layout.width;
            throw error("has " + cells.size() + " cells where the table has " + layout.width + ": "
                    + (commas
                            ? "put decimal commas and text with commas in quotes, or part the cells with semicolons"
                            : "give every row the same cells, with NA for a missing value, or set --delimiter"));
        }
    }

    /** The text of this row in one of the label columns, counted from 0 in the order in which they were asked for. */
    public String label(int index) {
        return cells.get(layout.labels[index]);
    }

    /** This row's time, or null where no column holds one. */
    public @Nullable String time() {
        return wanted.time() == null ? null : label(wanted.labels().indexOf(wanted.time()));
    }

    /** This row's stream, or null where no column holds one. */
    public @Nullable String stream() {
        return wanted.stream() == null ? null : label(wanted.labels().indexOf(wanted.stream()));
    }

    /** Whether this row's line has ended. */
    public boolean isWhole() {
        return whole;
    }

    private String cell(int column) {
        return layout.observed[column] == Layout.ABSENT ? "" : cells.get(layout.observed[column]);
    }

    /** The text of this row in one of the observation's columns, or null for a missing value. */
    public @Nullable String text(int column) {
        String cell = cell(column);
        return Values.isMissing(cell) ? null : Cells.unguarded(cell);
    }

    /** This row's number or symbol index in one of the observation's columns, or NaN for a missing value. */
    public double value(int column) {
        try {
            return values.parse(column, cell(column), numerals);
        } catch (InvalidInputException e) {
            throw error("column " + Cells.shown(layout.columns.get(column)) + ": " + e.getMessage());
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

    private List<String> numbersAtHand() {
        List<String> numbers = new ArrayList<>();
        Stream.concat(Stream.of(cells), lines.ahead().stream().map(next -> layout.delimiter.split(next.text())))
                .filter(layout::isShapeOf)
                .map(layout::observation)
                .forEach(observation -> {
                    for (int k = 0; k < observation.size(); k++) {
                        if (k >= outcomes.size() || outcomes.get(k).kind() != Outcome.Kind.SYMBOL) {
                            numbers.add(observation.get(k));
                        }
                    }
                });
        return numbers;
    }
}
