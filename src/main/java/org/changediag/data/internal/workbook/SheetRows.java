package org.changediag.data.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.Layout;
import org.changediag.data.internal.PlainNumber;
import org.changediag.data.internal.workbook.Workbook.Sheet;
import org.changediag.internal.Checks;

/** A cursor over the rows of a sheet that hold anything, with the text that each cell shows. */
final class SheetRows {
    private static final int LAST_COLUMN = 16_384;
    private static final Pattern RANGE = Pattern.compile("([A-Z]+)(\\d+):[A-Z]+(\\d+)");
    private static final Pattern COLUMN_SUM = Pattern.compile("(?:SUM\\(|SUBTOTAL\\(\\d+,)([A-Z]+)\\d+:\\1\\d+\\)");

    private final Workbook workbook;
    private final Sheet sheet;
    private final char decimalMark;
    private final Xml xml;

    /** The last row of each cell that is merged with those below it. */
    private final Map<Place, Integer> mergedDownTo = new HashMap<>();

    /** The latest such cell of each column. */
    private final Map<Integer, Merged> merged = new HashMap<>();

    private final List<String> cells = new ArrayList<>();
    private int number;
    private boolean sumsColumn;

    private record Place(int row, int column) {}

    private record Merged(int lastRow, String text) {}

    SheetRows(Workbook workbook, Sheet sheet, char decimalMark) throws IOException, XMLStreamException {
        this.workbook = workbook;
        this.sheet = sheet;
        this.decimalMark = decimalMark;
        xml = workbook.open(sheet.part());
    }

    /** Makes a merged cell count in each of its rows. Their list ends the sheet, so this takes a pass of its own. */
    void findMergedCells(String file) throws IOException, XMLStreamException {
        for (Xml list = workbook.open(sheet.part()); list.nextWithin(0, "mergeCell"); ) {
            Matcher range = RANGE.matcher(list.attribute("ref"));
            if (range.matches() && !range.group(2).equals(range.group(3))) {
                Place top = new Place(Integer.parseInt(range.group(2)), column(range.group(1)));
                mergedDownTo.put(top, Integer.valueOf(range.group(3)));
                Checks.stillFits(
                        file + ": reading it", 100.0 * mergedDownTo.size(), () -> Double.NaN, "save it as CSV");
            }
        }
    }

    /** A row or a cell with no address follows the one before it. */
    boolean next() throws XMLStreamException {
        while (xml.nextWithin(0, "row")) {
            String own = xml.attribute("r");
            number = own.isEmpty() ? number + 1 : Integer.parseInt(own);
            cells.clear();
            sumsColumn = false;
            for (int row = xml.depth(), column = 0; xml.nextWithin(row, "c"); column++) {
                String address = xml.attribute("r");
                column = address.isEmpty() ? column : column(address);
                set(column, readCell(column));
            }
            if (!cells.stream().allMatch(String::isBlank)) {
                merged.forEach((column, above) -> {
                    if (number <= above.lastRow) {
                        set(column, above.text);
                    }
                });
                cells.subList(Layout.filled(cells), cells.size()).clear();
                return true;
            }
        }
        return false;
    }

    int number() {
        return number;
    }

    List<String> cells() {
        return cells;
    }

    /** Whether a formula in this row adds up its own column. */
    boolean sumsColumn() {
        return sumsColumn;
    }

    private void set(int column, String text) {
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
    }

    /** The index, from 0, of the column in an address such as AB12. */
    private static int column(String address) throws XMLStreamException {
        int column = 0;
        for (int at = 0; at < address.length() && address.charAt(at) >= 'A' && column <= LAST_COLUMN; at++) {
            column = 26 * column + address.charAt(at) - 'A' + 1;
        }
        if (column < 1 || column > LAST_COLUMN) {
            throw new XMLStreamException("a cell names a column beyond those of a sheet");
        }
        return column - 1;
    }

    private String readCell(int column) throws XMLStreamException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = null;
        String formula = null;
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            switch (xml.name()) {
                case "v" -> value = xml.text().strip();
                case "is" -> value = xml.richText();
                case "f" -> formula = xml.text();
                default -> {}
            }
        }
        String text = value == null || value.isEmpty() ? "" : text(value, type, style);
        if (formula != null) {
            Matcher sum = COLUMN_SUM.matcher(formula.replace("$", ""));
            sumsColumn |= sum.matches() && column(sum.group(1)) == column;
            boolean calculated = value != null
                    && (type.equals("str") || !(value.isEmpty() || (workbook.awaitsCalculation && value.equals("0"))));
            text = calculated ? text : Cells.UNCALCULATED + formula;
        }
        Integer lastRow = mergedDownTo.isEmpty() ? null : mergedDownTo.get(new Place(number, column));
        if (lastRow != null) {
            merged.put(column, new Merged(lastRow, text));
        }
        return text;
    }

    /** A number that cannot be read stays as it stands, to be refused as it would be in a text file. */
    private String text(String value, String type, String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        CellFormat format = index < workbook.formats.size() ? workbook.formats.get(index) : CellFormat.NUMBER;
        return switch (type) {
            case "s" -> workbook.sharedText.get(Integer.parseInt(value));
            case "b" -> value.equals("1") ? "true" : value.equals("0") ? "false" : value;
            case "d" -> format.text(value);
            case "e" -> value.startsWith("#") ? "#N/A" : value;
            case "", "n" -> {
                double days = format == CellFormat.NUMBER ? Double.NaN : PlainNumber.parse(value, '.');
                yield format.isTime(days)
                        ? format.text(days, workbook.countsFrom1904)
                        : value.replace('.', decimalMark);
            }
            default -> value;
        };
    }
}
