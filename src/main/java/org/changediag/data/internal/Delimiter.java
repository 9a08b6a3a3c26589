package org.changediag.data.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.changediag.InvalidInputException;

/** What parts the cells of a row, in the order in which they are tried. */
public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    /** Any run of spaces and tabs. */
    SPACES(' '),
    /** A run of two or more, as in an aligned table whose cells hold single spaces. */
    ALIGNED(' '),
    /** The whole line is one cell. */
    NONE('\0');

    final char mark;

    Delimiter(char mark) {
        this.mark = mark;
    }

    /** By its name, or by the character itself. */
    public static Delimiter named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "comma", "," -> COMMA;
            case "semicolon", ";" -> SEMICOLON;
            case "tab", "\t", "\\t" -> TAB;
            case "bar", "|" -> BAR;
            case "spaces", "space", " " -> SPACES;
            case "aligned" -> ALIGNED;
            case "none" -> NONE;
            default ->
                throw new InvalidInputException("`DataFiles.withDelimiter` is " + Cells.shown(name)
                        + ": give comma, semicolon, tab, bar, spaces, aligned or none");
        };
    }

    public List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        split(line, cells);
        return cells;
    }

    /** Replaces the list's contents by the line's cells, without their quotes and surrounding spaces. */
    public void split(String line, List<String> cells) {
        cells.clear();
        for (int at = 0; at <= line.length(); ) {
            while (at < line.length() && isSpace(line.charAt(at)) && (mark == ' ' || line.charAt(at) != mark)) {
                at++;
            }
            if (at == line.length() && mark == ' ') {
                return;
            }
            int quote = at < line.length() && line.charAt(at) == '"' ? closingQuote(line, at) : -1;
            int end = cellEnd(line, Math.max(at, quote));
            String cell = trim(line.substring(at, end));
            boolean quoted = quote == at + cell.length() - 1 && quote > at;
            cells.add(quoted ? trim(line.substring(at + 1, quote).replace("\"\"", "\"")) : cell);
            at = end + 1;
        }
    }

    private int cellEnd(String line, int from) {
        if (mark != ' ') {
            int end = this == NONE ? -1 : line.indexOf(mark, from);
            return end < 0 ? line.length() : end;
        }
        for (int at = from; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c == '\t' || (c == ' ' && (this == SPACES || line.startsWith("  ", at)))) {
                return at;
            }
        }
        return line.length();
    }

    /** Where the quote that opens at this index closes, or -1. */
    public static int closingQuote(String line, int open) {
        int at = line.indexOf('"', open + 1);
        while (at >= 0 && line.startsWith("\"\"", at)) {
            at = line.indexOf('"', at + 2);
        }
        return at;
    }

    private static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** Includes what pasting, joining files and DOS leave behind: invisible spaces and marks. */
    public static boolean isSpace(char c) {
        return c < 0x7f
                ? c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a
                : Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }
}
