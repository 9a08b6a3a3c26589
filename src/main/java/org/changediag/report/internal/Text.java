package org.changediag.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.changediag.internal.Numbers;
import org.changediag.report.internal.Table.Column;

/** Renders a report for a terminal. Its warnings are left to the caller, as they go to another stream. */
public final class Text {
    /** What could steer a terminal: control characters other than tabs and line ends, and changes of direction. */
    static final Pattern STEERING = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069&&[^\\t\\n\\r]]|\\r(?!\\n)");

    private static final int LONGEST_CELL = 48;

    private Text() {}

    public static List<String> lines(Report report) {
        List<String> lines = new ArrayList<>();
        for (Report.Part part : report.parts()) {
            if (part instanceof Report.Heading heading) {
                lines.addAll(List.of("", heading.text()));
            } else if (part instanceof Report.Sentence sentence) {
                lines.addAll(sentence.startsParagraph() ? List.of("", sentence.text()) : List.of(sentence.text()));
            } else if (part instanceof Report.Line line) {
                lines.add(Numbers.format("  %-16s %s", line.value().words(), line.value()));
            } else if (part instanceof Table table) {
                lines.addAll(table.title().isEmpty() ? List.of() : List.of("", table.title() + ":"));
                padded(table, true).forEach(row -> lines.add(("  " + String.join("  ", row)).stripTrailing()));
            }
        }
        return lines.stream().dropWhile(String::isEmpty).map(Text::harmless).toList();
    }

    /** A table that can be pasted into a Markdown file. */
    public static List<String> markdown(Table table) {
        List<List<String>> rows = padded(table, false);
        rows.add(1, rows.get(0).stream().map(cell -> "-".repeat(cell.length())).toList());
        return rows.stream().map(row -> "| " + String.join(" | ", row) + " |").toList();
    }

    private static List<List<String>> padded(Table table, boolean plain) {
        List<List<String>> rows = new ArrayList<>();
        for (Column column : table.columns()) {
            List<String> cells = column.cells().stream()
                    .map(cell -> plain ? shortened(cell, LONGEST_CELL) : cell.replace("|", "\\|"))
                    .toList();
            int width = cells.stream().mapToInt(String::length).reduce(1, Math::max);
            for (int row = 0; row < cells.size(); row++) {
                if (row == rows.size()) {
                    rows.add(new ArrayList<>());
                }
                rows.get(row)
                        .add(Numbers.format((plain && column.numeric() ? "%" : "%-") + width + "s", cells.get(row)));
            }
        }
        return rows;
    }

    /** Keeps both ends of a long name, as sensors' names often differ only in their last characters. */
    public static String shortened(String name, int longest) {
        int length = name.codePointCount(0, name.length());
        return length <= longest
                ? name
                : name.substring(0, name.offsetByCodePoints(0, longest / 2)) + "…"
                        + name.substring(name.offsetByCodePoints(0, length - (longest - 1) / 2));
    }

    /** The text with a question mark for each character that could steer a terminal. */
    public static String harmless(String text) {
        return STEERING.matcher(text).replaceAll("?");
    }
}
