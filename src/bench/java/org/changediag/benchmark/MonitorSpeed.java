package org.changediag.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.changediag.cli.Main;
import org.changediag.data.DataFiles;
import org.changediag.data.Rows;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import picocli.CommandLine;

/**
 * Times {@code monitor} on one column with M = 10, in a 64 MB heap, beside parsing the same file alone: with the JDK's
 * readLine and parseDouble, and with our own reader. Each figure is the least of three runs. The monitor parses on a
 * second thread, so its processor time is given beside the elapsed times.
 */
public final class MonitorSpeed {
    private static final int HEAP_MB = 64;
    private static final int RUNS = 3;

    /** Nanoseconds a row. */
    private record Times(double elapsed, double processor) {}

    private MonitorSpeed() {}

    public static void main(String[] args) throws Exception {
        if (Runtime.getRuntime().maxMemory() > HEAP_MB << 20) {
            relaunchInASmallHeap();
            return;
        }
        Path folder = Files.createTempDirectory("monitor-speed");
        Path policy = folder.resolve("policy.json");
        Path data = folder.resolve("data.csv");
        // The change is made so rare that no alarm cuts the file short.
        Problem problem = Models.named("levels-10").toBuilder().change(0, 1e-9).build();
        PolicyFile.write(Policy.of(problem, new ThresholdRule(1)), policy);
        Table table = new Table(
                "Rows | Decimals | `monitor`, ns a row | Its processor time | JDK parsing | Speed ratio | Our reader | Speed ratio",
                "%,d | %d | %.0f | %.0f | %.0f | %.2f | %.0f | %.2f");
        try {
            measure(table, problem, policy, data, 10_000_000, 6);
            measure(table, problem, policy, data, 2_500_000, 6);
            measure(table, problem, policy, data, 10_000_000, 16);
        } finally {
            for (Path path : List.of(data, policy, folder)) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static void relaunchInASmallHeap() throws IOException, InterruptedException {
        int status = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@bin/jvm.options",
                        "-Xmx" + HEAP_MB + "m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MonitorSpeed.class.getName())
                .inheritIO()
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException("the run in a small heap failed");
        }
    }

    private static void measure(Table table, Problem problem, Path policy, Path data, int rows, int decimals)
            throws Exception {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(data)) {
            out.write("x\n");
            for (int row = 0; row < rows; row++) {
                long digits = Math.round(random.nextGaussian() * Math.pow(10, decimals));
                out.append(BigDecimal.valueOf(digits, decimals).toPlainString()).append('\n');
            }
        }
        Times monitor = time(rows, () -> monitor(policy, data, rows));
        double jdk = time(rows, () -> parseWithJdk(data)).elapsed;
        double own = time(rows, () -> parseWithReader(problem, data)).elapsed;
        table.row(
                rows,
                decimals,
                monitor.elapsed,
                monitor.processor,
                jdk,
                jdk / monitor.elapsed,
                own,
                own / monitor.elapsed);
    }

    private static Times time(int rows, Callable<Boolean> work) throws Exception {
        var system = (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long elapsed = Long.MAX_VALUE;
        long processor = Long.MAX_VALUE;
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            long used = system.getProcessCpuTime();
            if (!work.call()) {
                throw new IllegalStateException("a run did not read the whole file");
            }
            elapsed = Math.min(elapsed, System.nanoTime() - start);
            processor = Math.min(processor, system.getProcessCpuTime() - used);
        }
        return new Times((double) elapsed / rows, (double) processor / rows);
    }

    private static boolean monitor(Path policy, Path data, int rows) {
        StringWriter out = new StringWriter();
        new CommandLine(Main.class)
                .setOut(new PrintWriter(out))
                .execute("monitor", policy.toString(), data.toString(), "--json");
        return out.toString().contains("\"n\":" + rows + ",");
    }

    private static boolean parseWithJdk(Path data) throws IOException {
        double sum = 0;
        try (BufferedReader in = Files.newBufferedReader(data)) {
            in.readLine();
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                sum += Double.parseDouble(line);
            }
        }
        return Double.isFinite(sum);
    }

    private static boolean parseWithReader(Problem problem, Path data) {
        double sum = 0;
        try (Rows rows = DataFiles.defaults()
                .forModel(List.of(), problem.outcomes(), List.of())
                .rows(data)) {
            while (rows.next()) {
                sum += rows.observation()[0];
            }
        }
        return Double.isFinite(sum);
    }
}
