package org.changediag.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.internal.AtomicFiles;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Checks the files that a command is to write, before it starts its work. */
final class OutputFiles {
    private static final List<String> WRITTEN = List.of("--output", "--plot", "--state");

    private OutputFiles() {}

    /** Returns whether one of the files is standard output, and the command has a report that must stay out of it. */
    static boolean check(ParseResult parsed) {
        Object command = parsed.commandSpec().userObject();
        List<OptionSpec> targets = parsed.matchedOptions().stream()
                .filter(option -> WRITTEN.contains(option.longestName()))
                .distinct()
                .toList();
        boolean printed = false;
        for (OptionSpec option : targets) {
            for (Path file : paths(option).toList()) {
                boolean standard = AtomicFiles.isStandardOutput(file);
                if (standard
                        && (command instanceof ExperimentCommand
                                || option.longestName().equals("--state"))) {
                    throw new InvalidInputException(
                            option.longestName() + " cannot be standard output: give it a name");
                } else if (!(command instanceof ExperimentCommand)) {
                    // A policy may be compressed in place.
                    AtomicFiles.checkWritable(
                            file, command instanceof CompressCommand ? List.of() : inputs(parsed, option));
                }
                printed |= standard && !(command instanceof SimulateCommand);
            }
        }
        return printed;
    }

    /** Every other file that the command names, and the one on its standard input. */
    private static List<Path> inputs(ParseResult parsed, OptionSpec target) {
        Stream<Path> named = parsed.matchedArgs().stream()
                .distinct()
                .filter(other -> other != target)
                .flatMap(OutputFiles::paths);
        return Stream.concat(named, Stream.of(Path.of("/dev/stdin"))).toList();
    }

    private static Stream<Path> paths(ArgSpec argument) {
        Object value = argument.getValue();
        Stream<?> values = value instanceof Collection<?> many ? many.stream() : Stream.ofNullable(value);
        return values.filter(Path.class::isInstance).map(Path.class::cast);
    }
}
