package org.changediag.cli;

import static java.util.Map.entry;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites a message of the library for the command line. The library names a setting by its own API, in backquotes.
 * As a rule, {@code `GridSolver.withHorizon`} becomes --horizon, and {@code `Any.withQuietRows(500)`} becomes
 * --quiet-rows=500. The exceptions are listed here. A message that only a Java caller can meet needs no backquotes.
 */
final class Flags {
    private static final Pattern QUOTED = Pattern.compile("`([A-Z][^`]*)`");
    private static final Pattern SETTING = Pattern.compile("[\\w.]+\\.with([A-Z]\\w*)(?:\\((.*)\\))?");
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+(E.\\d+)?");

    /** Each is a pattern of the library's words, with its replacement. One a line, in alphabetical order. */
    private static final List<Map.Entry<String, String>> EXCEPTIONS = List.of(
            entry("DataFiles.withDecimalMark", "--decimal"),
            entry("DataFiles.withDecimalMark\\(','\\)", "--decimal comma"),
            entry("DataFiles.withDecimalMark\\('\\.'\\)", "--decimal point"),
            entry("DataFiles.withHeader\\(false\\)", "--header no"),
            entry("DataFiles.withHeader\\(true\\)", "--header yes"),
            entry("DataFiles.withLongTable", "--tag, --value"),
            entry("DataFiles.withLongTable\\(('.*'), ('.*')\\)", "--tag $1 --value $2"),
            entry("DataFiles.withNumbersAsSymbols\\(true\\)", "--law categorical"),
            entry("DataFiles.withUnreadableAsMissing\\(true\\)", "--unreadable missing"),
            entry("Execution.withSpark", "--master"),
            entry("GridSolver.withPoints", "--grid-points"),
            entry("ModelFitter.fit", "--p"),
            entry("ModelFitter.withUnknown\\(false\\)", "--no-unknown"),
            entry("Monitors.Builder.input\\(AGAIN\\)", "--rows again"),
            entry("Monitors.Builder.input\\(NEW\\)", "--rows new"),
            entry("Monitors.Builder.(restart|state)", "--$1"),
            entry("RegressionSolver", "--method regression"),
            entry("Solver.solve", "solve MODEL -o POLICY"),
            entry("ThresholdSolver", "--method threshold"),
            entry("Watch.learning", "--learn"));

    private Flags() {}

    /** The message with a flag in place of each setting that has one. */
    static String translate(String message) {
        return QUOTED.matcher(message).replaceAll(quoted -> Matcher.quoteReplacement(flag(quoted.group(1))));
    }

    private static String flag(String name) {
        for (Map.Entry<String, String> exception : EXCEPTIONS) {
            if (name.matches(exception.getKey())) {
                return name.replaceFirst("^" + exception.getKey() + "$", exception.getValue());
            }
        }
        Matcher setting = SETTING.matcher(name);
        if (!setting.matches()) {
            return "`" + name + "`";
        }
        String flag = "-" + setting.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        String value = setting.group(2);
        return value == null ? flag : flag + (NUMBER.matcher(value).matches() ? "=" : " ") + value;
    }
}
