package org.changediag.cli;

import java.nio.file.Path;
import org.changediag.unknown.Watch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "watch", description = "Learn normal running from the first rows, and then raise and clear faults.")
final class WatchCommand implements Runnable {
    @Parameters(
            arity = "0..1",
            paramLabel = "DATA",
            description = "A table with one observation a row, or - for standard input (the default).")
    private Path data = Path.of("-");

    @Option(
            names = "--learn",
            paramLabel = "N",
            required = true,
            description = "Take each stream's first N rows for normal running.")
    private int learn;

    @Option(
            names = "--quiet-rows",
            paramLabel = "N",
            description =
                    "The mean number of normal rows between false alarms (default: 10000, and record bursts are raised too).")
    private @Nullable Long quietRows;

    @Mixin
    private MonitorOptions options;

    @Override
    public void run() {
        Watch watch = quietRows == null
                ? Watch.learning(learn)
                : Watch.learning(learn).withQuietRows(quietRows);
        options.run(data, rows -> watch.policy(rows.columns()));
    }
}
