package org.changediag.data.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.changediag.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text that hold anything, with any line end. A line is handed over as soon as its end arrives. */
final class Lines {
    static final int MAX_LENGTH = 1_000_000;

    private static final int LOOK_AHEAD_LINES = 1000;

    private final TextInput input;
    private final Runnable beforeRead;
    private final char[] buffer = new char[1 << 16];
    private final Deque<Line> returned = new ArrayDeque<>();
    private int position;
    private int limit;
    private long count;
    private boolean afterReturn;
    private boolean quoted;

    /** A line with its number from 1. A quoted cell may carry it over several lines of the file. The last may not have ended. */
    record Line(long number, String text, boolean ended) {
        /** Includes Excel's hint of the delimiter. */
        boolean isComment() {
            return text.charAt(0) == '#'
                    ? !Values.isMissing(text.split("[,;|\\s]", 2)[0])
                    : number == 1 && text.matches("\"?sep=.\"?");
        }
    }

    Lines(TextInput input, Runnable beforeRead) {
        this.input = input;
        this.beforeRead = beforeRead;
    }

    void skip(int lines) {
        boolean more = true;
        while (more && count < lines) {
            more = physicalLine() != null;
        }
    }

    @Nullable
    Line next() {
        return returned.isEmpty() ? read() : returned.poll();
    }

    /** Puts lines back, to be read again in order. */
    void unread(List<Line> lines) {
        for (int i = lines.size() - 1; i >= 0; i--) {
            returned.addFirst(lines.get(i));
        }
    }

    /** Some of the lines to come: on a pipe, only those that have arrived. */
    List<Line> ahead() {
        List<Line> lines = new ArrayList<>();
        for (int size = 0; lines.size() < LOOK_AHEAD_LINES && size < MAX_LENGTH && atHand(); ) {
            Line line = next();
            if (line == null) {
                break;
            }
            lines.add(line);
            size += line.text.length();
        }
        unread(lines);
        return lines;
    }

    private boolean atHand() {
        boolean text = false;
        for (int at = position; at < limit; at++) {
            if (text && (buffer[at] == '\n' || buffer[at] == '\r')) {
                return true;
            }
            text |= !isFiller(buffer[at]);
        }
        return !returned.isEmpty() || input.ready();
    }

    private @Nullable Line read() {
        for (String text = physicalLine(); text != null; text = physicalLine()) {
            long number = count;
            if (!isEmpty(text)) {
                String whole = quoted && text.charAt(0) != '#' ? withQuotesClosed(text) : text;
                return new Line(number, whole, limit > 0);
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
            if (more == null || text.length() > MAX_LENGTH) {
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
            if (begun.length() > MAX_LENGTH) {
                throw error(
                        count + 1,
                        String.format(
                                Locale.ROOT, "is past the limit of %,d characters: give one row a line", MAX_LENGTH));
            }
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
                } else if (c == 0) {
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
        beforeRead.run();
        position = 0;
        limit = Math.max(0, input.read(buffer));
        return limit > 0;
    }

    InvalidInputException error(long line, String message) {
        return new InvalidInputException(place(line) + message);
    }

    String place(long line) {
        return input.name() + ", line " + line + ": ";
    }
}
