package org.changediag.data.internal.workbook;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.NameIndex;
import org.changediag.data.internal.text.Lines;
import org.changediag.data.internal.text.Lines.Line;
import org.changediag.data.internal.text.TextInput;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Streams a sheet of an .xlsx workbook as lines of cells parted by tabs, so that its titles, header and units are found
 * as those of any table are. A line's number is the sheet's row number.
 */
public final class SheetLines implements Lines.Producer {
    /** What a number format holds beside the letters of a date: quoted text, escapes, colours and locales. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\"\\t\\r\\n]");
    private static final LocalDateTime EPOCH = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final int DAYS_TO_1904 = 1462;
    private static final int LAST_DAY = 2_958_465;

    private final TextInput input;
    private final String name;
    private final DataFormat format;
    private final Map<String, String> dateParts = new HashMap<>();
    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private int width;

    public SheetLines(TextInput input, DataFormat format, Columns wanted) {
        this.input = input;
        name = input.name();
        this.format = format;
        width = wanted.outcomes().size() + wanted.labels().size();
        File file = input.file().orElseThrow().toFile();
        try {
            boolean styled = WorkbookLimits.check(file, name);
            workbook = new ReadableWorkbook(file, new ReadingOptions(styled, true));
            input.closeWith(workbook);
            rows = sheet().openStream().iterator();
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    private Sheet sheet() throws IOException {
        List<Sheet> all = workbook.getSheets().toList();
        if (format.sheet() != null) {
            int index = names(all).find(format.sheet());
            if (index < 0) {
                throw new InvalidInputException(name + ": has no sheet " + Cells.shown(format.sheet()) + " among "
                        + names(all) + ": correct `DataFiles.withSheet`");
            }
            return all.get(index);
        }
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : all) {
            try (Stream<Row> own = sheet.openStream()) {
                if (own.anyMatch(
                        row -> row.stream().anyMatch(cell -> !text(cell).isBlank()))) {
                    filled.add(sheet);
                }
            }
        }
        if (filled.stream().anyMatch(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)) {
            filled.removeIf(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE);
        }
        if (filled.size() > 1) {
            throw new InvalidInputException(
                    name + ": has data on the sheets " + names(filled) + ": choose one with `DataFiles.withSheet`");
        }
        return filled.isEmpty() ? all.get(0) : filled.get(0);
    }

    private static NameIndex names(List<Sheet> sheets) {
        return new NameIndex(sheets.stream().map(Sheet::getName).toList());
    }

    @Override
    public @Nullable Line read() {
        try {
            while (rows.hasNext()) {
                Row row = rows.next();
                List<String> cells = row.stream().map(this::text).collect(Collectors.toCollection(ArrayList::new));
                cells.subList(Layout.filled(cells), cells.size()).clear();
                if (row.getRowNum() > format.skip() && !cells.stream().allMatch(String::isBlank)) {
                    return line(row.getRowNum(), cells);
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw refusal(e);
        }
    }

    /** A sheet leaves out the empty cells at the end of a row, so they are put back. */
    private Line line(int number, List<String> cells) {
        Lines.checkLength(
                input, number, cells.stream().mapToLong(String::length).sum());
        width = Math.max(width, cells.size());
        cells.replaceAll(cell -> NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        return new Line(number, String.join("\t", cells) + "\t".repeat(width - cells.size()), true);
    }

    /** A formula that was never calculated is shown as it stands, so that it is refused and not taken for missing. */
    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (!(value instanceof BigDecimal number)) {
            return value != null ? value.toString() : cell.getFormula() == null ? "" : "=" + cell.getFormula();
        }
        String parts = dateParts(cell);
        double days = number.doubleValue();
        if (parts.isEmpty() || days < 0 || days > LAST_DAY) {
            return cell.getRawValue().replace('.', format.decimal() == Decimal.COMMA ? ',' : '.');
        }
        LocalDateTime time = EPOCH.plusDays(workbook.isDate1904() ? DAYS_TO_1904 : 0)
                .plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS);
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        if (days < 1 && !parts.contains("d")) {
            return clock;
        }
        return time.toLocalDate() + (parts.contains("t") || !clock.equals("00:00:00") ? " " + clock : "");
    }

    /** Holds d if the cell's format shows a date, and t if it shows a time. */
    private String dateParts(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if (id >= 14 && id <= 22) {
            return id <= 17 ? "d" : id == 22 ? "dt" : "t";
        }
        return dateParts.computeIfAbsent(Objects.requireNonNullElse(cell.getDataFormatString(), ""), pattern -> {
            String letters = LITERALS.matcher(pattern.toLowerCase(Locale.ROOT)).replaceAll("");
            return (letters.matches(".*[dy].*") ? "d" : "") + (letters.matches(".*[hs].*") ? "t" : "");
        });
    }

    @Override
    public boolean atHand() {
        return true;
    }

    private InvalidInputException refusal(Exception cause) {
        return cause instanceof InvalidInputException own
                ? own
                : new InvalidInputException(
                        name + ": is a damaged workbook, or a zip archive of another kind:"
                                + " save it again as .xlsx or as CSV, or unpack it",
                        cause);
    }
}
