package org.changediag.data.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.CellParser;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.NumberParser;
import org.changediag.data.internal.Timestamp;
import org.changediag.data.internal.text.Lines.Line;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's delimiter and header, below any title. It reads up to the first sound row and no further, so that a
 * pipe's first observation counts at once. Any line that may be a faulty row is left to be read as one, and refused.
 */
final class HeaderFinder {
    private static final int MAX_LINES = 500;
    private static final int MAX_CHARACTERS = 100_000;
    private static final int MORE_HEADER_LINES = 6;
    private static final Pattern CAMPBELL = Pattern.compile("\"?(TOA5|TOACI1)\"?[,;\t].*");
    private static final Pattern CAMPBELL_ROW = Pattern.compile("\"?\\d");
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("[+-]?[.,]?\\d.*", Pattern.DOTALL);
    private static final Pattern HOLDS_A_NUMBER = Pattern.compile("(?<![\\p{L}\\d_.])\\d");
    private static final Pattern UNIT =
            Pattern.compile("\\(.*\\)|\\[.*]|[-=:]{2,}|.{0,8}[/%\u00b0\u00b5\u00b2\u00b3].{0,8}");

    private final Lines lines;
    private final DataFormat format;
    private final Columns wanted;
    private final CellParser values;
    private final Consumer<String> warnings;
    private final List<Delimiter> delimiters;
    private final List<Line> seen = new ArrayList<>();

    /** The lines seen that could be the header, latest first. */
    private final List<Header> headers = new ArrayList<>();

    /** The text of the lines below the header that hold its units and the like. */
    private final Set<String> headerLines = new HashSet<>();

    private record Header(int index, Layout layout) {}

    HeaderFinder(Lines lines, DataFormat format, Columns wanted, CellParser values, Consumer<String> warnings) {
        this.lines = lines;
        this.format = format;
        this.wanted = wanted;
        this.values = values;
        this.warnings = warnings;
        delimiters = format.delimiter() != null ? List.of(format.delimiter()) : List.of(Delimiter.values());
    }

    /** Leaves the lines at the first row. Returns null where there are no lines at all. */
    @Nullable
    Layout read() {
        passOverLoggersHead();
        for (int size = 0; seen.size() < (size < MAX_CHARACTERS ? MAX_LINES : 3); ) {
            Line line = lines.next();
            if (line == null) {
                break;
            }
            seen.add(line);
            size += line.text().length();
            List<Header> own = asHeader(seen.size() - 1);
            boolean text = line.isComment()
                    || own.stream().anyMatch(header -> header.layout.byName())
                    || (Boolean.TRUE.equals(format.header()) && headers.isEmpty());
            Layout layout = text ? null : asFirstRow(line);
            if (layout != null) {
                return layout;
            }
            headers.addAll(0, own);
        }
        return seen.stream().allMatch(Line::isComment) ? null : withoutSoundRow();
    }

    /** The lines that went with the header, and that may come again with it in joined files. */
    Set<String> headerLines() {
        return headerLines;
    }

    /** Campbell's loggers write a line about themselves, the names, and in TOA5 the units and the kind of average. */
    private void passOverLoggersHead() {
        Line first = lines.next();
        if (first == null || !CAMPBELL.matcher(first.text()).matches()) {
            lines.unread(Stream.ofNullable(first).toList());
            return;
        }
        headerLines.add(first.text());
        long lastOfHead = first.number() + (first.text().contains("TOA5") ? 3 : 1);
        List<Line> kept = new ArrayList<>();
        for (Line line = lines.next(); line != null; line = line.number() < lastOfHead ? lines.next() : null) {
            if (kept.isEmpty()
                    || line.number() > lastOfHead
                    || CAMPBELL_ROW.matcher(line.text()).lookingAt()) {
                kept.add(line);
            } else {
                headerLines.add(line.text());
            }
        }
        lines.unread(kept);
    }

    private List<Header> asHeader(int index) {
        List<Header> found = new ArrayList<>();
        for (Delimiter delimiter : Boolean.FALSE.equals(format.header()) ? List.<Delimiter>of() : delimiters) {
            List<String> cells = headerCells(index, delimiter);
            Layout layout = isPartedBy(delimiter, cells) ? attempt(delimiter, cells, Layout.filled(cells)) : null;
            if (layout != null
                    && (layout.byName()
                            || (!seen.get(index).isComment()
                                    && (Boolean.TRUE.equals(format.header()) || !mayBeRow(cells))))) {
                found.add(new Header(index, layout));
            }
        }
        return found;
    }

    /** NumPy, for one, writes the header as a comment. */
    private List<String> headerCells(int index, Delimiter delimiter) {
        String text = seen.get(index).text();
        return delimiter.split(text.startsWith("# ") ? text.substring(1) : text);
    }

    private @Nullable Layout asFirstRow(Line line) {
        for (Delimiter delimiter : delimiters) {
            List<String> cells = delimiter.split(line.text());
            for (Header header : headers) {
                if (header.layout.delimiter == delimiter && isSound(header.layout, line, cells)) {
                    return below(header);
                }
            }
        }
        boolean headed = Boolean.TRUE.equals(format.header())
                || headers.stream().anyMatch(header -> isNamedAndFits(header.layout, line));
        for (Delimiter delimiter : headed ? List.<Delimiter>of() : delimiters) {
            List<String> cells = delimiter.split(line.text());
            Layout layout = isPartedBy(delimiter, cells) ? attempt(delimiter, List.of(), width(cells)) : null;
            if (layout != null && isSound(layout, line, cells)) {
                return headerless(layout);
            }
        }
        return null;
    }

    private static boolean isNamedAndFits(Layout layout, Line line) {
        return layout.byName() && layout.isShapeOf(layout.delimiter.split(line.text()));
    }

    private boolean isSound(Layout layout, Line line, List<String> cells) {
        if (!layout.isShapeOf(cells) || (layout.delimiter == Delimiter.NONE && !layout.byName() && mayBeParted(line))) {
            return false;
        }
        List<String> observation = layout.observation(cells);
        int present = 0;
        for (int k = 0; k < observation.size(); k++) {
            if (values.isValue(k, observation.get(k))) {
                present++;
            } else if (!values.isMissing(observation.get(k))) {
                return isLikelyRow(layout, cells);
            }
        }
        return present > 0 || format.emptyRows();
    }

    /** Where unreadable cells are to be expected, a pipe must not wait for a row that has none. */
    private boolean isLikelyRow(Layout layout, List<String> cells) {
        return format.lenient() && layout.byName() && cells.stream().anyMatch(HeaderFinder::isNumberOrTime);
    }

    private static boolean isNumberOrTime(String cell) {
        return NumberParser.isNumber(cell) || Timestamp.parse(cell) != null;
    }

    /** Whether a line such as 1871,1120 is not to be taken for one number, as the line above it does not prove it one. */
    private boolean mayBeParted(Line line) {
        if (format.delimiter() != null
                || format.decimal() != null
                || !NumberParser.isNumber(line.text().strip())) {
            return false;
        }
        String above = seen.get(Math.max(0, seen.size() - 2)).text();
        return delimiters.stream().anyMatch(delimiter -> {
            int count = delimiter.split(line.text()).size();
            return count > 1
                    && (delimiter.split(above).size() == count
                            || headers.stream().noneMatch(header -> header.layout.delimiter == Delimiter.NONE));
        });
    }

    /** The likeliest layout where no row is sound, so that the reader can say what is wrong with the first. */
    private Layout withoutSoundRow() {
        int last = IntStream.range(0, seen.size())
                .filter(i -> !seen.get(i).isComment())
                .max()
                .orElseThrow();
        Delimiter delimiter = likeliestDelimiter(seen.get(last));
        for (Header header : headers) {
            if (header.layout.byName()
                    && (header.layout.delimiter == delimiter || !seen.get(last).ended())) {
                return below(header);
            }
        }
        int width = Layout.filled(cells(last, delimiter));
        int top = last;
        while (top > 0
                && !seen.get(top - 1).isComment()
                && (mayBeRow(cells(top - 1, delimiter)) || Layout.filled(cells(top - 1, delimiter)) >= width)) {
            top--;
        }
        int titles = (int) IntStream.range(top, last)
                .takeWhile(i -> !mayBeRow(cells(i + 1, delimiter)))
                .count();
        int index = mayBeRow(cells(last, delimiter)) ? top + titles : top;
        List<String> cells = cells(index, delimiter);
        if (format.header() != null ? format.header() : !mayBeRow(cells)) {
            return below(new Header(index, demand(index, delimiter, cells, Layout.filled(cells))));
        }
        for (Header header : headers) {
            if (header.layout.byName()) {
                return below(header);
            }
        }
        return headerless(demand(index, delimiter, List.of(), width(cells)));
    }

    private Delimiter likeliestDelimiter(Line line) {
        return delimiters.stream()
                .filter(delimiter -> isPartedBy(delimiter, delimiter.split(line.text())))
                .findFirst()
                .orElseThrow();
    }

    private Layout below(Header header) {
        int first = header.index + 1;
        for (int end = headerEnd(header); first < end; first++) {
            headerLines.add(seen.get(first).text());
            warn(first, "was taken for the columns' units, or for another line of the header");
        }
        if (!header.layout.byName() && format.header() == null) {
            warnOfTitle(header.index);
            if (mayBeMistyped(header)) {
                warn(
                        header.index,
                        "was taken for a header: give `DataFiles.withHeader(true)` or `DataFiles.withHeader(false)` to be sure");
            }
        }
        lines.unread(seen.subList(first, seen.size()));
        return header.layout;
    }

    /** The header goes on through a line of units, and through lines of words alone that stand above numbers. */
    private int headerEnd(Header header) {
        Layout layout = header.layout;
        int first = header.index + 1;
        int end = first;
        while (end < Math.min(seen.size(), first + MORE_HEADER_LINES)
                && isWords(layout, cells(end, layout.delimiter))) {
            end++;
        }
        if (end > first
                && end < seen.size()
                && layout.width > 1
                && !values.hasWords()
                && !isWords(layout, cells(end, layout.delimiter))
                && layout.isShapeOf(cells(end, layout.delimiter))
                && layout.observation(cells(end, layout.delimiter)).stream().anyMatch(NumberParser::isNumber)) {
            return end;
        }
        return first < seen.size() && isUnits(layout, cells(first, layout.delimiter)) ? first + 1 : first;
    }

    private boolean isWords(Layout layout, List<String> cells) {
        if (!layout.isShapeOf(cells) || cells.stream().anyMatch(HeaderFinder::isNumberOrTime)) {
            return false;
        }
        List<String> observation = layout.observation(cells);
        return !observation.stream().allMatch(values::isMissing)
                && IntStream.range(0, observation.size()).noneMatch(k -> values.isValue(k, observation.get(k)));
    }

    /** Whether a header that names none of the wanted columns could be a mistyped first row. */
    private boolean mayBeMistyped(Header header) {
        Layout layout = header.layout;
        return layout.width == layout.observed.length
                && (values.hasWords()
                        || (layout.width == 1
                                && HOLDS_A_NUMBER.matcher(layout.header.get(0)).find()));
    }

    /** Whether a line holds no value, and either something like a unit, or dashes with no label beside them. */
    private boolean isUnits(Layout layout, List<String> cells) {
        if (!layout.isShapeOf(cells)) {
            return false;
        } else if (layout.width > layout.observed.length
                && String.join("", cells).matches("-+")) {
            return !values.isValue(0, "-");
        }
        List<String> observation = layout.observation(cells);
        return cells.stream().noneMatch(cell -> LIKE_A_NUMBER.matcher(cell).matches())
                && IntStream.range(0, observation.size()).noneMatch(k -> values.isValue(k, observation.get(k)))
                && observation.stream()
                        .anyMatch(cell -> !values.isMissing(cell)
                                && UNIT.matcher(cell).matches()
                                && !HOLDS_A_NUMBER.matcher(cell).find());
    }

    private Layout headerless(Layout layout) {
        int first = 0;
        for (; first < seen.size() - 1; first++) {
            List<String> cells = cells(first, layout.delimiter);
            if (seen.get(first).isComment()) {
                continue;
            }
            if (Boolean.FALSE.equals(format.header()) || isRowOf(layout, cells)) {
                break;
            } else if (Layout.filled(cells) == layout.width) {
                // A header that lacks the wanted columns must not pass for a title.
                demand(first, layout.delimiter, cells, layout.width);
            }
        }
        warnOfTitle(first);
        refuseIfAmbiguous(first, layout);
        lines.unread(seen.subList(first, seen.size()));
        return layout;
    }

    private boolean isRowOf(Layout layout, List<String> cells) {
        return layout.isShapeOf(cells)
                ? mayBeRow(cells)
                : cells.stream().allMatch(cell -> NumberParser.isNumber(cell) || values.isMissing(cell));
    }

    private void refuseIfAmbiguous(int first, Layout layout) {
        Line line = seen.get(first);
        List<String> cells = cells(first, layout.delimiter);
        boolean reals = wanted.outcomes().stream().allMatch(Outcome.REAL::equals);
        boolean counting = IntStream.range(0, cells.size())
                .allMatch(k -> cells.get(k).equals(Integer.toString(k)) && cells.size() > 1);
        if (format.header() == null && reals && counting) {
            throw lines.error(
                    line.number(),
                    "0, 1, ... may be the columns' names or a row: give `DataFiles.withHeader(true)` or `DataFiles.withHeader(false)`");
        }
        boolean settled = format.delimiter() != null || format.decimal() != null;
        if (!settled && wanted.outcomes().isEmpty() && line.text().strip().matches("[+-]?\\d+,\\d+")) {
            throw lines.error(
                    line.number(),
                    Cells.shown(line.text())
                            + " may be two columns or one: give `DataFiles.withDelimiter(comma)` or `DataFiles.withDecimalMark(',')`");
        }
    }

    private void warnOfTitle(int end) {
        IntStream.range(0, end)
                .filter(i -> !seen.get(i).isComment())
                .max()
                .ifPresent(i -> warn(i, "was taken for a title: give `DataFiles.withSkip` to be sure"));
    }

    private void warn(int index, String message) {
        warnings.accept(lines.place(seen.get(index).number())
                + Cells.shown(seen.get(index).text()) + " " + message);
    }

    private boolean mayBeRow(List<String> cells) {
        return cells.stream().allMatch(values::isMissing)
                || IntStream.range(0, cells.size())
                        .anyMatch(k -> LIKE_A_NUMBER.matcher(cells.get(k)).matches()
                                || values.isValue(
                                        Math.min(
                                                k, Math.max(0, wanted.outcomes().size() - 1)),
                                        cells.get(k)));
    }

    private boolean isPartedBy(Delimiter delimiter, List<String> cells) {
        boolean decimalMark = delimiter == Delimiter.COMMA
                && format.decimal() == Decimal.COMMA
                && Arrays.stream(String.join(",", cells).split("\\s+")).allMatch(NumberParser::isNumber);
        return delimiters.size() == 1 || delimiter == Delimiter.NONE || (cells.size() > 1 && !decimalMark);
    }

    /** The width of a table with no header, in whose first row the last values may be missing. */
    private int width(List<String> cells) {
        int needed = wanted.outcomes().size() + wanted.labels().size();
        return Math.max(Layout.filled(cells), Math.min(cells.size(), needed));
    }

    private List<String> cells(int index, Delimiter delimiter) {
        return delimiter.split(seen.get(index).text());
    }

    private @Nullable Layout attempt(Delimiter delimiter, List<String> header, int width) {
        try {
            return new Layout(delimiter, header, width, wanted);
        } catch (InvalidInputException e) {
            return null;
        }
    }

    private Layout demand(int index, Delimiter delimiter, List<String> header, int width) {
        try {
            return new Layout(delimiter, header, width, wanted);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(lines.place(seen.get(index).number()) + e.getMessage(), e);
        }
    }
}
