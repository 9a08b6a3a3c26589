package org.changediag.cli;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.changediag.InvalidInputException;
import org.changediag.data.DataFiles;
import org.changediag.data.Rows;
import org.changediag.internal.Checks;
import org.changediag.internal.Shutdown;
import org.changediag.live.Monitors;
import org.changediag.live.internal.EventJson;
import org.changediag.live.internal.FollowedFile;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that run a rule on live data, and the run itself. */
final class MonitorOptions {
    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "The column that labels each row's time. DATE,TIME joins two.")
    private @Nullable String time;

    @Option(names = "--stream", paramLabel = "COLUMN", description = "The column that tells streams apart.")
    private @Nullable String stream;

    @Option(names = "--trace", description = "Print the posterior after every observation.")
    private boolean trace;

    @Option(
            names = "--notices",
            description = "With --json, print notices among the lines, as well as on standard error.")
    private boolean notices;

    @Option(names = "--restart", description = "After a single alarm, start the stream again from the prior.")
    private boolean restart;

    @Option(names = "--state", paramLabel = "FILE", description = "Resume from this file, and keep it up to date.")
    private @Nullable Path state;

    @Option(
            names = "--rows",
            paramLabel = "new|again",
            description = "With --state: whether the data are all new, or first repeat what was read before.")
    private Monitors.@Nullable Input rows;

    @Option(names = "--follow", description = "Read the file as it grows, through rotation and truncation.")
    private boolean follow;

    @Option(
            names = "--stopped-after",
            paramLabel = "SECONDS",
            description = "Give a notice after so long with no row (default: by the input's pace, and at least 10).")
    private @Nullable Double stoppedAfter;

    @Option(
            names = "--serve",
            paramLabel = "[HOST:]PORT",
            description = "Serve a live page, /status and /metrics, at 127.0.0.1 unless a host is given.")
    private @Nullable String serve;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the posterior against time, as .svg or .png.")
    private @Nullable Path plot;

    @Option(names = "--plot-stream", paramLabel = "NAME", description = "The stream to draw (default: the first).")
    private @Nullable String plotStream;

    @Mixin
    private DataOptions dataOptions;

    @Mixin
    Output output;

    /** Runs a policy on a file, or on standard input for "-". */
    void run(Path data, Policy policy) {
        run(policy, follow || !Files.isRegularFile(data), monitors -> monitors.read(data));
    }

    /** Runs a policy that depends on the input. Whatever the maker reads of the rows is then read again. */
    void run(Path data, Function<Rows, Policy> maker) {
        DataFiles files = files().withWarnings(warning -> {});
        boolean standard = data.toString().equals("-");
        if (!standard && (Files.isRegularFile(data) || Files.isDirectory(data) || !Files.exists(data))) {
            Policy policy;
            try (Rows first =
                    follow ? files.rows(data.toString(), FollowedFile.preview(data, state)) : files.rows(data)) {
                policy = maker.apply(first);
            }
            run(data, policy);
            return;
        }
        String name = standard ? "standard input" : data.toString();
        try (InputStream pipe = new BufferedInputStream(standard ? System.in : new FileInputStream(data.toFile()))) {
            pipe.mark(Integer.MAX_VALUE);
            Policy policy = maker.apply(files.rows(name, pipe));
            pipe.reset();
            pipe.mark(0);
            run(policy, true, monitors -> monitors.read(name, pipe));
        } catch (IOException e) {
            throw new UncheckedIOException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private DataFiles files() {
        return dataOptions.files(output::warn).withStream(stream).withTime(time);
    }

    private void run(Policy policy, boolean live, Consumer<Monitors> reading) {
        requireThat(rows == null || state != null, "--rows needs --state");
        requireThat(plotStream == null || (plot != null && stream != null), "--plot-stream needs --plot and --stream");
        RunPicture picture = plot == null ? null : new RunPicture(plot, policy.problem(), plotStream, time);
        EventJson json = new EventJson(policy.problem(), stream != null, time != null);
        Monitors monitors = Monitors.builder(policy)
                .data(files())
                .restart(restart)
                .state(state)
                .input(rows)
                .follow(follow)
                .stoppedAfter(
                        stoppedAfter == null
                                ? null
                                : Duration.ofMillis(
                                        (long) Math.ceil(1000 * Checks.positive("--stopped-after", stoppedAfter))))
                .serve(serve == null ? null : address(serve))
                .open(new EventPrinter(
                        json,
                        new EventPrinter.Options(
                                restart,
                                trace,
                                notices,
                                live && policy.problem().sensing().isPresent()),
                        picture,
                        output));
        monitors.address().ifPresent(at -> output.aside("Serving at http://" + host(at) + ":" + at.getPort() + "/"));
        Shutdown.gracefully(
                () -> {
                    reading.accept(monitors);
                    output.flush();
                    if (picture != null) {
                        picture.save(output);
                    }
                },
                monitors::stop);
    }

    private static InetSocketAddress address(String text) {
        Matcher parts = Pattern.compile("(?:(.+):)?(\\d{1,5})").matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xffff) {
            throw new InvalidInputException("--serve is '" + text + "': give a port up to 65535, or HOST:PORT");
        }
        return new InetSocketAddress(
                parts.group(1) == null ? "127.0.0.1" : parts.group(1), Integer.parseInt(parts.group(2)));
    }

    private static String host(InetSocketAddress address) {
        return address.getHostString().contains(":") ? "[" + address.getHostString() + "]" : address.getHostString();
    }

    private static void requireThat(boolean holds, String need) {
        if (!holds) {
            throw new InvalidInputException(need + ": add what it needs, or leave it out");
        }
    }
}
