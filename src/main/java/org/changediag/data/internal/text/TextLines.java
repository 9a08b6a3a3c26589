package org.changediag.data.internal.text;

import java.nio.CharBuffer;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.text.Lines.Line;
import org.jspecify.annotations.Nullable;

/** The lines of a text that hold anything, with any line end. A line is handed over as soon as its end arrives. */
public final class TextLines implements Lines.Producer {
    /** Stands for an empty line that is kept. */
    static final String EMPTY_CELL = "\"\"";

    private final TextInput input;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private long count;
    private boolean afterReturn;
    private boolean quoted;
    private boolean joining = true;
    private boolean tolerant;
    private boolean keepsEmptyCells;
    private boolean keepsEmptyLines;

    /** Passes over so many lines, whatever they hold. */
    public TextLines(TextInput input, int skip) {
        this.input = input;
        boolean more = true;
        while (more && count < skip) {
            more = physicalLine() != null;
        }
    }

    /** From here on, a quote that does not close ends with its line. */
    public void keepLinesApart() {
        joining = false;
    }

    /** From here on, a NUL character, as a power cut leaves in a log, spoils only its own cell. */
    public void tolerateNul() {
        tolerant = true;
    }

    /** From here on, a line of empty cells is handed over, and so is an empty line if it may be a row. */
    public void keepEmptyRows(boolean oneColumn) {
        keepsEmptyCells = true;
        keepsEmptyLines = oneColumn;
    }

    @Override
    public boolean atHand() {
        boolean text = false;
        for (int at = position; at < limit; at++) {
            if (text && (buffer[at] == '\n' || buffer[at] == '\r')) {
                return true;
            }
            text |= !isFiller(buffer[at]);
        }
        return input.ready();
    }

    @Override
    public @Nullable Line read() {
        for (String text = physicalLine(); text != null; text = physicalLine()) {
            long number = count;
            if (!isEmpty(text) || (keepsEmptyCells && text.chars().anyMatch(c -> c == ',' || c == ';' || c == '\t'))) {
                String whole =
                        quoted && joining && limit > 0 && text.charAt(0) != '#' && !JsonLines.startsAnObject(text)
                                ? withQuotesClosed(text)
                                : text;
                return new Line(number, whole, limit > 0);
            } else if (keepsEmptyLines) {
                return new Line(number, EMPTY_CELL, limit > 0);
            }
        }
        return null;
    }

    private static boolean isEmpty(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (!isFiller(text.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isFiller(char c) {
        return c == ',' || c == ';' || Delimiter.isSpace(c);
    }

    private String withQuotesClosed(String first) {
        long number = count;
        StringBuilder text = new StringBuilder(first);
        for (boolean open = endsInQuotes(first); open; ) {
            String more = physicalLine();
            if (more == null || text.length() > Lines.MAX_LENGTH) {
                throw error(number, "a quote opens and never closes: close it, or remove it");
            }
            text.append('\n').append(more);
            open = endsInQuotes('"' + more);
        }
        return text.toString();
    }

    private static boolean endsInQuotes(String text) {
        for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
            if (at == 0 || ",;\t|".indexOf(text.charAt(at - 1)) >= 0) {
                at = Delimiter.closingQuote(text, at);
                if (at < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable String physicalLine() {
        StringBuilder begun = null;
        quoted = false;
        while (position < limit || fill()) {
            if (afterReturn) {
                afterReturn = false;
                position += buffer[position] == '\n' ? 1 : 0;
            }
            int start = position;
            int end = lineEnd(start);
            if (end < limit && begun == null) {
                endLine(end);
                return new String(buffer, start, end - start);
            }
            begun = (begun == null ? new StringBuilder() : begun).append(buffer, start, end - start);
            Lines.checkLength(input, count + 1, begun.length());
            if (end < limit) {
                endLine(end);
                return begun.toString();
            }
            position = limit;
        }
        count++;
        return begun == null ? null : begun.toString();
    }

    private int lineEnd(int start) {
        for (int at = start; at < limit; at++) {
            char c = buffer[at];
            if (c <= '"') {
                if (c == '\n' || c == '\r') {
                    return at;
                } else if (c == 0 && !tolerant) {
                    throw error(count + 1, "holds a NUL character, so this is not text: save it as CSV");
                }
                quoted |= c == '"';
            }
        }
        return limit;
    }

    private void endLine(int end) {
        afterReturn = buffer[end] == '\r';
        position = end + 1;
        count++;
    }

    private boolean fill() {
        position = 0;
        limit = Math.max(0, input.read(CharBuffer.wrap(buffer)));
        return limit > 0;
    }

    private InvalidInputException error(long line, String message) {
        return new InvalidInputException(input.place(line) + message);
    }
}
