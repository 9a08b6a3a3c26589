package org.changediag.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.changediag.report.internal.Table.Column;

/** Renders a table as a LaTeX {@code tabular} that needs no package, and uses the rules of booktabs where it is loaded. */
public final class Latex {
    /** The characters that fit across a page of the standard classes, in the size of footnotes. */
    private static final int PAGE_WIDTH = 84;

    private static final int NARROWEST_HEADING = 12;
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d,.]*([eE][-+]?\\d+)?( \\+- \\d[-+\\d.eE]*)?");
    private static final Pattern GREEK = Pattern.compile("[α-ξπρσ-ωΓΔΘΛΞΠΣΦΨΩ]");
    private static final String SETTINGS = """
            \\footnotesize\\setlength{\\tabcolsep}{4pt}%
            \\providecommand{\\toprule}{\\hline}%
            \\providecommand{\\midrule}{\\hline}%
            \\providecommand{\\bottomrule}{\\hline}%
            """;

    private Latex() {}

    /** Columns that do not fit across the page continue below, each part with the first column again. */
    public static String of(Table table) {
        List<Column> columns = table.columns();
        List<Column> rest = columns.subList(1, columns.size());
        int widest = rest.stream().mapToInt(Latex::width).max().orElseThrow();
        int fitting = Math.max(1, (PAGE_WIDTH - width(columns.get(0))) / (widest + 1));
        int across = (int) Math.ceil(rest.size() / Math.ceil((double) rest.size() / fitting));
        Column blank = new Column(Collections.nCopies(table.rows().size() + 1, ""), false);
        StringJoiner parts = new StringJoiner("\\midrule\n");
        for (int first = 0; first < rest.size(); first += across) {
            List<Column> part = new ArrayList<>(List.of(columns.get(0)));
            for (int k = first; k < first + across; k++) {
                part.add(k < rest.size() ? rest.get(k) : blank);
            }
            parts.add(rows(part));
        }
        return "% " + escaped(table.title()) + "\n{" + SETTINGS + "\\begin{tabular}{l" + "r".repeat(across)
                + "}\n\\toprule\n" + parts + "\\bottomrule\n\\end{tabular}}\n";
    }

    /** A heading is broken into lines, so only its longest word counts. */
    private static int width(Column column) {
        int cells = column.cells().stream().skip(1).mapToInt(String::length).reduce(NARROWEST_HEADING, Math::max);
        return Pattern.compile(" ")
                .splitAsStream(column.cells().get(0))
                .mapToInt(String::length)
                .reduce(cells, Math::max);
    }

    private static String rows(List<Column> columns) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < columns.get(0).cells().size(); row++) {
            StringJoiner line = new StringJoiner(" & ", "", row == 0 ? " \\\\\n\\midrule\n" : " \\\\\n");
            for (Column column : columns) {
                String cell = column.cells().get(row);
                line.add(row == 0 ? heading(cell, width(column)) : column.numeric() ? number(cell) : escaped(cell));
            }
            text.append(line);
        }
        return text.toString();
    }

    private static String heading(String text, int width) {
        if (text.length() <= width) {
            return escaped(text);
        }
        return Pattern.compile("\\S(.{0," + (width - 1) + "})(?= |$)")
                .matcher(text.replaceAll("\\s", " "))
                .results()
                .map(line -> escaped(line.group()))
                .collect(Collectors.joining("\\\\", "\\begin{tabular}[b]{@{}r@{}}", "\\end{tabular}"));
    }

    private static String number(String text) {
        if (!NUMBER.matcher(text).matches()) {
            return text.equals("-") ? "\\textendash{}" : escaped(text);
        }
        String scaled = text.replaceAll("[eE]\\+?(-?)0*(\\d+)", "\\\\times 10^{$1$2}");
        return "$" + scaled.replace(",", "{,}").replace("+-", "\\pm") + "$";
    }

    /** Text that LaTeX prints as typed, and that cannot start a command, a comment, an argument or a ligature. */
    static String escaped(String text) {
        StringBuilder safe = new StringBuilder();
        text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]", " ").codePoints().forEach(letter -> safe.append(escaped(letter)));
        return safe.toString().replaceAll("-(?=-)", "-{}");
    }

    private static String escaped(int letter) {
        String plain = Character.toString(letter);
        return switch (letter) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + plain;
            case '[', ']', '*', '`' -> "{" + plain + "}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '"' -> "''";
            default -> GREEK.matcher(plain).matches() ? greek(letter) : plain;
        };
    }

    /** pdfLaTeX has Greek letters only in mathematics, under their Unicode names but for lambda. */
    private static String greek(int letter) {
        String name = Character.getName(letter).replaceAll(".* ", "").replace("LAMDA", "LAMBDA");
        int capitals = Character.isUpperCase(letter) ? 1 : 0;
        return "$\\" + name.substring(0, capitals) + name.substring(capitals).toLowerCase(Locale.ROOT) + "$";
    }
}
