package org.changediag.data.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Columns;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.DataFormat.Decimal;
import org.changediag.data.internal.NameIndex;
import org.changediag.data.internal.text.Lines;
import org.changediag.data.internal.text.Lines.Line;
import org.changediag.data.internal.text.TextInput;
import org.changediag.data.internal.workbook.Workbook.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Streams a sheet of an .xlsx workbook as lines of cells parted by tabs, so that its titles, header and units are found
 * as those of any table are. A line's number is the sheet's row number.
 */
public final class SheetLines implements Lines.Producer {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\"\\t\\r\\n]");

    private final TextInput input;
    private final int skip;
    private final Consumer<String> warnings;
    private final SheetRows rows;
    private int width;

    public SheetLines(TextInput input, DataFormat format, Columns wanted, Consumer<String> warnings) {
        this.input = input;
        this.warnings = warnings;
        skip = format.skip();
        width = wanted.outcomes().size() + wanted.labels().size();
        try {
            ZipFile zip = new ZipFile(input.file().orElseThrow().toFile());
            input.closeWith(zip);
            WorkbookLimits.check(zip, input.name());
            Workbook workbook = new Workbook(zip);
            Sheet sheet = format.sheet() == null ? onlyWithData(workbook) : named(workbook.sheets, format.sheet());
            rows = new SheetRows(workbook, sheet, format.decimal() == Decimal.COMMA ? ',' : '.');
            rows.findMergedCells(input.name());
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw refusal(e);
        }
    }

    private Sheet named(List<Sheet> sheets, String name) {
        int index = names(sheets).find(name);
        if (index < 0) {
            throw new InvalidInputException(input.name() + ": has no sheet " + Cells.shown(name) + " among "
                    + names(sheets) + ": correct `DataFiles.withSheet`");
        }
        return sheets.get(index);
    }

    private Sheet onlyWithData(Workbook workbook) throws IOException, XMLStreamException {
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : workbook.sheets) {
            if (new SheetRows(workbook, sheet, '.').next()) {
                filled.add(sheet);
            }
        }
        if (filled.stream().anyMatch(Sheet::visible)) {
            filled.removeIf(sheet -> !sheet.visible());
        }
        if (filled.size() > 1) {
            throw new InvalidInputException(input.name() + ": has data on the sheets " + names(filled)
                    + ": choose one with `DataFiles.withSheet`");
        }
        return (filled.isEmpty() ? workbook.sheets : filled).get(0);
    }

    private static NameIndex names(List<Sheet> sheets) {
        return new NameIndex(sheets.stream().map(Sheet::name).toList());
    }

    @Override
    public @Nullable Line read() {
        try {
            while (rows.next()) {
                if (rows.number() > skip && rows.sumsColumn()) {
                    warnings.accept(input.place(rows.number()) + "adds up its columns, and was passed over");
                } else if (rows.number() > skip) {
                    return line(rows.number(), rows.cells());
                }
            }
            return null;
        } catch (XMLStreamException | RuntimeException e) {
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

    @Override
    public boolean atHand() {
        return true;
    }

    private InvalidInputException refusal(Exception cause) {
        return cause instanceof InvalidInputException own
                ? own
                : new InvalidInputException(
                        input.name() + ": is a damaged workbook, or a zip archive of another kind:"
                                + " save it again as .xlsx or as CSV, or unpack it",
                        cause);
    }
}
