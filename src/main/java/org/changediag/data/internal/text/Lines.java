package org.changediag.data.internal.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.data.internal.MissingValues;
import org.jspecify.annotations.Nullable;

/** The lines of a text or of a sheet, which can be looked at ahead and put back. */
public final class Lines {
    public static final int MAX_LENGTH = 1_000_000;
    static final int LOOK_AHEAD = 1000;

    private static final int MOST_COMMENTS = 50;
    private static final int LONGEST_FOOTER = 12;

    private final TextInput input;
    private final Producer source;
    private final Deque<Line> returned = new ArrayDeque<>();

    /** A line with its number from 1. A quoted cell may carry it over several lines of the file. The last may not have ended. */
    public record Line(long number, String text, boolean ended) {
        /** Includes Excel's hint of the delimiter. */
        boolean isComment() {
            return text.charAt(0) == '#'
                    ? !MissingValues.isUsual(text.split("[,;|\\s]", 2)[0])
                    : number == 1 && text.matches("\"?sep=.\"?");
        }
    }

    /** Gives the lines that hold anything, and then null. */
    public interface Producer {
        @Nullable
        Line read();

        /** Whether a read will not have to wait. */
        boolean atHand();
    }

    public Lines(TextInput input, Producer source) {
        this.input = input;
        this.source = source;
    }

    @Nullable
    public Line next() {
        return returned.isEmpty() ? source.read() : returned.poll();
    }

    public static void checkLength(TextInput input, long line, long length) {
        if (length > MAX_LENGTH) {
            throw new InvalidInputException(
                    input.place(line) + "is past the limit of 1,000,000 characters: give one row a line");
        }
    }

    /** Puts lines back, to be read again in order. */
    void unread(List<Line> lines) {
        for (int i = lines.size() - 1; i >= 0; i--) {
            returned.addFirst(lines.get(i));
        }
    }

    /** Looks ahead to the first line that is no comment, if it comes soon. */
    @Nullable
    public Line firstBelowComments() {
        return firstAhead(text -> !text.startsWith("# "), MOST_COMMENTS);
    }

    /** Looks ahead to the first line that passes a test, or else to the last of so many. Null stands for the end. */
    private @Nullable Line firstAhead(Predicate<String> test, int most) {
        List<Line> passed = new ArrayList<>();
        Line line;
        do {
            line = next();
            passed.addAll(Stream.ofNullable(line).toList());
        } while (line != null && !test.test(line.text) && passed.size() < most);
        unread(passed);
        return line;
    }

    /** Some of the lines to come: on a pipe, only those that have arrived. */
    public List<Line> ahead() {
        List<Line> lines = new ArrayList<>();
        for (int size = 0; lines.size() < LOOK_AHEAD && size < MAX_LENGTH && atHand(); ) {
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

    /** Whether the input is a file that ends within a few lines, none of which passes the test. */
    boolean endsWithout(Predicate<String> test) {
        return input.file().isPresent() && firstAhead(test, LONGEST_FOOTER) == null;
    }

    boolean atHand() {
        return !returned.isEmpty() || source.atHand();
    }

    String name() {
        return input.name();
    }

    InvalidInputException error(long line, String message) {
        return new InvalidInputException(place(line) + message);
    }

    public String place(long line) {
        return input.place(line);
    }
}
