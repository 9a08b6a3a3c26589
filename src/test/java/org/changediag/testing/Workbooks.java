package org.changediag.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes .xlsx workbooks from the standard's own markup, so that the reader is not tested against its library. */
public final class Workbooks {
    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /**
     * Each sheet is given as lines of cells parted by commas. A number is stored as one, a time such as 2024-03-01
     * 00:00:00 as days with a date's format, "=7" as a formula with that result, and anything else as shared text.
     */
    public static byte[] of(Map<String, String> sheets) {
        return zip(parts(sheets));
    }

    /** The markup of such a workbook, by the names of its parts. */
    public static Map<String, String> parts(Map<String, String> sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>();
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        sheets.forEach((name, table) -> {
            int id = parts.size() + 1;
            names.append("<sheet name='" + name + "' sheetId='" + id + "' r:id='r" + id + "'/>");
            links.append("<Relationship Id='r" + id + "' Type='" + RELATIONS + "/worksheet' Target='worksheets/sheet"
                    + id + ".xml'/>");
            parts.put("xl/worksheets/sheet" + id + ".xml", sheet(table, texts));
        });
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
                        + "<Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE
                        + "sharedStrings+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns='" + MAIN + "' xmlns:r='" + RELATIONS + "'><sheets>" + names + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" + links
                        + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet xmlns='" + MAIN + "'><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy\\ hh:mm'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0.0\" l/s\"'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>");
        parts.put(
                "xl/sharedStrings.xml",
                texts.stream()
                        .map(text -> "<si><t>" + text + "</t></si>")
                        .collect(Collectors.joining("", "<sst xmlns='" + MAIN + "'>", "</sst>")));
        return parts;
    }

    private static String sheet(String table, List<String> texts) {
        StringBuilder xml = new StringBuilder("<worksheet xmlns='" + MAIN + "'><sheetData>");
        int row = 0;
        for (String line : table.lines().toList()) {
            xml.append("<row r='" + ++row + "'>");
            char column = 'A';
            for (String cell : line.split(",", -1)) {
                String start = "<c r='" + column++ + row + "'";
                xml.append(cell.isEmpty() ? "" : start + content(cell, texts) + "</c>");
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    private static String content(String cell, List<String> texts) {
        if (cell.matches("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d")) {
            long seconds = ChronoUnit.SECONDS.between(
                    LocalDateTime.of(1899, 12, 30, 0, 0), LocalDateTime.parse(cell.replace(' ', 'T')));
            return " s='1'><v>" + seconds / 86_400.0 + "</v>";
        } else if (cell.matches("=?-?\\d[\\d.E-]*")) {
            return " s='2'>" + (cell.startsWith("=") ? "<f>A1</f>" : "") + "<v>" + cell.replace("=", "") + "</v>";
        }
        texts.add(cell);
        return " t='s'><v>" + (texts.size() - 1) + "</v>";
    }

    public static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2024, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
