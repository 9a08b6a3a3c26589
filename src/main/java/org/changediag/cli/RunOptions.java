package org.changediag.cli;

import java.io.PrintWriter;
import org.changediag.Execution;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that draws random numbers. */
class RunOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random numbers (default: ${DEFAULT-VALUE}).")
    private long seed = Execution.DEFAULT_SEED;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** Call it once a command: it also says how to go faster where the vector module is absent. */
    Execution execution() {
        Execution execution = Execution.defaults().withSeed(seed).withThreads(threads);
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            command.commandLine()
                    .getErr()
                    .println("note: to go faster, start java with --add-modules=jdk.incubator.vector");
        }
        PrintWriter errors = command.commandLine().getErr();
        return execution.withProgress(new DurationWarning(
                TerminalProgress.ifTerminal(), warning -> errors.println("warning: " + warning), System::nanoTime));
    }
}
