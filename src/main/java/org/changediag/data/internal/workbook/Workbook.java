package org.changediag.data.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * What the sheets of an .xlsx workbook (ECMA-376) share. The markup is read here because fastexcel's reader knows no
 * merged cells or ISO dates, and Apache POI is many megabytes.
 */
final class Workbook {
    final List<Sheet> sheets = new ArrayList<>();
    final List<String> sharedText = new ArrayList<>();

    /** The format of each style that a cell may name. */
    final List<CellFormat> formats = new ArrayList<>();

    boolean countsFrom1904;

    /** Whether its writer left the formulas to be calculated on opening, so that a stored 0 is a placeholder. */
    boolean awaitsCalculation;

    private final ZipFile zip;
    private final Map<String, ZipEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    record Sheet(String name, String part, boolean visible) {}

    Workbook(ZipFile zip) throws IOException, XMLStreamException {
        this.zip = zip;
        zip.stream().forEach(entry -> parts.put("/" + entry.getName().replace('\\', '/'), entry));
        Map<String, String> byType = new HashMap<>();
        for (Xml types = open("/[Content_Types].xml"); types.nextWithin(0, "Override"); ) {
            String type = types.attribute("ContentType").replaceAll(".*\\.|\\+xml", "");
            byType.put(type, types.attribute("PartName"));
        }
        readSheets(byType.getOrDefault("main", "/xl/workbook.xml"));
        String styles = byType.getOrDefault("styles", "/xl/styles.xml");
        if (parts.containsKey(styles)) {
            readFormats(open(styles));
        }
        String text = byType.getOrDefault("sharedStrings", "/xl/sharedStrings.xml");
        if (parts.containsKey(text)) {
            for (Xml items = open(text); items.nextWithin(0, "si"); ) {
                sharedText.add(items.richText());
            }
        }
    }

    /** The part is closed with the zip file. */
    Xml open(String part) throws IOException, XMLStreamException {
        ZipEntry entry = parts.get(part);
        if (entry == null) {
            throw new ZipException(part + " is absent");
        }
        return new Xml(zip.getInputStream(entry));
    }

    private void readSheets(String main) throws IOException, XMLStreamException {
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        Map<String, String> targets = new HashMap<>();
        Xml links = open(folder + "_rels/" + main.substring(folder.length()) + ".rels");
        while (links.nextWithin(0, "Relationship")) {
            String target = links.attribute("Target");
            targets.put(links.attribute("Id"), target.startsWith("/") ? target : folder + target);
        }
        for (Xml xml = open(main); xml.nextWithin(0); ) {
            countsFrom1904 |= xml.isSet("date1904");
            awaitsCalculation |= xml.isSet("fullCalcOnLoad");
            if (xml.name().equals("sheet")) {
                String part = targets.getOrDefault(xml.attribute("id"), "");
                sheets.add(new Sheet(
                        xml.attribute("name"), part, xml.attribute("state").matches("|visible")));
            }
        }
    }

    /** Conditional formats and named styles use the same elements, in other sections. */
    private void readFormats(Xml xml) throws XMLStreamException {
        Map<String, String> patterns = new HashMap<>();
        for (String section = ""; xml.nextWithin(0); ) {
            section = xml.depth() == 2 ? xml.name() : section;
            String id = xml.attribute("numFmtId");
            if (section.equals("numFmts") && xml.name().equals("numFmt")) {
                patterns.put(id, xml.attribute("formatCode"));
            } else if (section.equals("cellXfs") && xml.name().equals("xf")) {
                String pattern = patterns.get(id);
                formats.add(pattern == null ? CellFormat.builtIn(id) : CellFormat.of(pattern));
            }
        }
    }
}
