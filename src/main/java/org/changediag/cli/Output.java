package org.changediag.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.changediag.model.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results and warnings go, and whether the results are a report or JSON. */
final class Output {
    private static final JsonFactory JSON = new JsonFactory();

    /** What could steer a terminal: control characters other than tabs and line ends, and changes of direction. */
    private static final Pattern STEERING =
            Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069&&[^\\t\\n\\r]]|\\r(?!\\n)");

    private static final int FILE_TYPE = 0xf000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xc000;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print JSON alone, in place of the report.")
    private boolean json;

    boolean json() {
        return json;
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** Formats with a decimal point in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    static String format(String format, @Nullable Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** The text with a question mark for each character that could steer a terminal. */
    static String harmless(String text) {
        return STEERING.matcher(text).replaceAll("?");
    }

    /** Prints one line of a report. */
    void line(String format, @Nullable Object... values) {
        out().println(harmless(format(format, values)));
    }

    /** Sends what has been printed, and says whether a pipe still has a reader. A full file or device is an error. */
    boolean flush() {
        return flush(out());
    }

    static boolean flush(PrintWriter out) {
        boolean failed = out.checkError();
        if (failed && !isPipe()) {
            throw new IllegalStateException("standard output cannot be written: check that its disk has room");
        }
        return !failed;
    }

    /** Where the system cannot tell, standard output is taken for a pipe. */
    private static boolean isPipe() {
        try {
            int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            return !Files.isDirectory(Path.of("/dev/fd"));
        }
    }

    void warn(String message) {
        command.commandLine().getErr().println("warning: " + message);
    }

    /** Says of a result that it comes from a fitted model's laws, and not from the recordings. */
    void warnOfLawsAlone(Problem problem, String result) {
        if (problem.recorded().isPresent() || problem.hasOwnEvidence()) {
            warn(
                    result
                            + " is only about the fitted laws, which the recordings need not follow: use backtest to see a rule on recordings");
        }
    }

    /** Prints plain data as one line of JSON. A number that is not finite becomes null. */
    void printJson(Map<String, ? extends @Nullable Object> data) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = JSON.createGenerator(text)) {
            write(generator, data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String line = text.toString();
        out().println(
                        line.chars().allMatch(c -> c < 0x7f)
                                ? line
                                : STEERING.matcher(line)
                                        .replaceAll(found -> format(
                                                "\\\\u%04x", (int) found.group().charAt(0))));
    }

    private static void write(JsonGenerator generator, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                generator.writeFieldName(String.valueOf(entry.getKey()));
                write(generator, entry.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            generator.writeStartArray();
            for (Object item : items) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof double[] numbers) {
            generator.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            generator.writeNull();
        } else {
            generator.writeObject(value);
        }
    }
}
