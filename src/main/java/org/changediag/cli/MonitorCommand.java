package org.changediag.cli;

import java.nio.file.Path;
import org.changediag.InvalidInputException;
import org.changediag.data.DataFiles;
import org.changediag.internal.Shutdown;
import org.changediag.io.PolicyFile;
import org.changediag.live.Monitors;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "monitor", description = "Run a rule on observations as they arrive, and print each alarm at once.")
final class MonitorCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "POLICY", description = "A policy file, from solve or calibrate.")
    private Path policyFile;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA",
            description = "A table with one observation a row, or - for standard input (the default).")
    private Path data = Path.of("-");

    @Option(names = "--time", paramLabel = "COLUMN", description = "The column that labels each row's time.")
    private @Nullable String time;

    @Option(names = "--stream", paramLabel = "COLUMN", description = "The column that tells streams apart.")
    private @Nullable String stream;

    @Option(names = "--trace", description = "Print the posterior after every observation.")
    private boolean trace;

    @Option(names = "--restart", description = "After an alarm, start the stream again from the prior.")
    private boolean restart;

    @Option(names = "--state", paramLabel = "FILE", description = "Resume from this file, and keep it up to date.")
    private @Nullable Path state;

    @Option(
            names = "--rows",
            paramLabel = "new|again",
            description = "With --state: whether the data are all new, or first repeat what was read before.")
    private Monitors.@Nullable Input rows;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the posterior against time, as .svg or .png.")
    private @Nullable Path plot;

    @Option(names = "--plot-stream", paramLabel = "NAME", description = "The stream to draw (default: the first).")
    private @Nullable String plotStream;

    @Mixin
    private DataOptions dataOptions;

    @Mixin
    private Output output;

    @Override
    public void run() {
        requireThat(rows == null || state != null, "--rows needs --state");
        requireThat(plotStream == null || (plot != null && stream != null), "--plot-stream needs --plot and --stream");
        Policy policy = PolicyFile.read(policyFile);
        DataFiles files = dataOptions.files(output::warn).withStream(stream).withTime(time);
        RunPicture picture = plot == null ? null : new RunPicture(plot, policy.problem(), plotStream, time);
        Monitors monitors = Monitors.builder(policy)
                .data(files)
                .restart(restart)
                .state(state)
                .input(rows)
                .open(new EventPrinter(policy.problem(), files, restart, trace, picture, output));
        Shutdown.gracefully(
                () -> {
                    monitors.read(data);
                    output.flush();
                    if (picture != null) {
                        picture.save(output);
                    }
                },
                monitors::stop);
    }

    private static void requireThat(boolean holds, String need) {
        if (!holds) {
            throw new InvalidInputException(need + ": add what it needs, or leave it out");
        }
    }
}
