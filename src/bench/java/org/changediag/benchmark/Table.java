package org.changediag.benchmark;

import java.util.Locale;

/** A Markdown table, printed a row at a time. */
final class Table {
    private final String format;

    /** Both arguments have a bar between cells. */
    Table(String header, String format) {
        this.format = "| " + format + " |%n";
        System.out.println("\n| " + header + " |");
        System.out.println("|---".repeat(header.split("\\|").length) + "|");
    }

    void row(Object... cells) {
        System.out.printf(Locale.ROOT, format, cells);
    }
}
