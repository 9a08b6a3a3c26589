package org.changediag.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.KernelWarmUp;
import org.changediag.internal.Version;
import org.changediag.report.internal.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code changediag} command. It exits with 0 when done, 2 on bad input or usage, and 1 on anything else. */
@Command(
        name = "changediag",
        description = "Bayesian sequential change diagnosis: raise the alarm quickly, and name the cause.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Main.VersionProvider.class,
        modelTransformer = Main.Subcommands.class)
public final class Main {
    /** In the order of the help page. */
    private static final List<Class<?>> COMMANDS = List.of(
            SolveCommand.class,
            EvaluateCommand.class,
            CompareCommand.class,
            CalibrateCommand.class,
            MonitorCommand.class,
            WatchCommand.class,
            SimulateCommand.class,
            PlotCommand.class,
            CompressCommand.class,
            FitCommand.class,
            BacktestCommand.class,
            ExperimentCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class);

    private final List<Class<?>> commands;

    private Main() {
        this(COMMANDS);
    }

    private Main(List<Class<?>> commands) {
        this.commands = commands;
    }

    /** The commands that spend their time on simulated paths. */
    private static final Set<String> SIMULATING = Set.of("solve", "evaluate", "compare", "calibrate");

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        if (args.length > 1 && SIMULATING.contains(args[0])) {
            KernelWarmUp.start();
        }
        System.exit(run(
                new PrintWriter(
                        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                args));
    }

    static int run(PrintWriter out, PrintWriter rawErr, String... args) {
        PrintWriter err = new PrintWriter(rawErr, true) {
            @Override
            public void write(String text, int offset, int length) {
                String harmless = Text.harmless(Flags.translate(text.substring(offset, offset + length)));
                super.write(harmless, 0, harmless.length());
            }
        };
        try {
            checkDecoded(args);
            int status = commandLine(args)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExecutionStrategy(parsed -> execute(parsed, err))
                    .setParameterExceptionHandler((failure, arguments) -> misuse(failure, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> fail(failure, err))
                    .execute(args);
            if (status == 0) {
                Output.flush(out);
            }
            return status;
        } catch (InvalidInputException | IllegalStateException e) {
            return fail(e, err);
        } catch (OutOfMemoryError e) {
            err.println("error: out of memory: ask for less work, or raise the heap (try "
                    + Checks.heapOption(2.0 * Runtime.getRuntime().maxMemory()) + ")");
            return 1;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Describing a command takes time, so the others are left out unless they are to be listed. */
    private static CommandLine commandLine(String[] args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> type != CompletionCommand.class && type != CommandLine.HelpCommand.class)
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        return new CommandLine(named.isEmpty() ? new Main() : new Main(named));
    }

    /** Java puts one mark for every byte that the locale cannot decode, so that different names would become one. */
    private static void checkDecoded(String[] args) {
        for (String argument : args) {
            if (argument.indexOf('\ufffd') >= 0) {
                throw new InvalidInputException("the argument '" + argument
                        + "' is not text in this locale's encoding, " + System.getProperty("sun.jnu.encoding")
                        + ": write it in UTF-8, and set LC_ALL=C.UTF-8 or use bin/changediag");
            }
        }
    }

    /** Where a command writes a file to standard output, its report goes to standard error. */
    private static int execute(ParseResult parsed, PrintWriter err) {
        if (!parsed.unmatched().isEmpty()) {
            // A call for help makes the parser lenient, also about a command that does not exist.
            return misuse(new UnmatchedArgumentException(parsed.commandSpec().commandLine(), parsed.unmatched()), err);
        }
        Integer helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) {
            return helped;
        }
        ParseResult command = parsed.subcommand();
        try {
            if (command != null && OutputFiles.check(command)) {
                command.commandSpec().commandLine().setOut(err);
            }
        } catch (InvalidInputException e) {
            return fail(e, err);
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int misuse(ParameterException failure, PrintWriter err) {
        err.println("error: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int fail(Exception failure, PrintWriter err) {
        err.println("error: " + Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        if (Boolean.getBoolean("changediag.debug")) {
            failure.printStackTrace(err);
        }
        return failure instanceof InvalidInputException ? 2 : 1;
    }

    static final class Subcommands implements CommandLine.IModelTransformer {
        @Override
        public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec spec) {
            if (spec.userObject() instanceof Main main) {
                main.commands.forEach(spec.commandLine()::addSubcommand);
            }
            return spec;
        }
    }

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"changediag " + Version.current()};
        }
    }
}
