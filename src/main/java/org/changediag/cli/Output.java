package org.changediag.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.report.internal.Json;
import org.changediag.report.internal.Report;
import org.changediag.report.internal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results and warnings go, and whether the results are a report or JSON. */
final class Output {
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

    /** Prints the warnings, and then the report as text or as JSON. */
    void print(Report report) {
        report.warnings().forEach(this::warn);
        if (json) {
            printJson(report);
        } else {
            Text.lines(report).forEach(out()::println);
        }
    }

    /** Prints a report, or plain data, as one line of JSON. */
    void printJson(Object data) {
        out().println(Json.of(data));
    }

    void line(String format, @Nullable Object... values) {
        out().println(Text.harmless(Numbers.format(format, values)));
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
        aside("warning: " + message);
    }

    /** Prints a line on standard error. */
    void aside(String line) {
        command.commandLine().getErr().println(line);
    }

    /** Says of a result that it comes from a fitted model's laws, and not from the recordings. */
    static Optional<String> lawsAloneWarning(Problem problem, String result) {
        return (problem.recorded().isPresent() || problem.hasOwnEvidence())
                        && GenerativeEvidence.of(problem).isEmpty()
                ? Optional.of(result + " is only about the fitted laws, which the recordings need not follow:"
                        + " use backtest to see a rule on recordings")
                : Optional.empty();
    }
}
