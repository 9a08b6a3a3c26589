package org.changediag.benchmark;

import com.amazon.randomcutforest.CommonUtils;
import com.amazon.randomcutforest.RandomCutForest;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.changediag.monitor.Event;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.unknown.Watch;

/**
 * Watching with no recorded faults: the public leaderboards, false alarms on noise, the time of a row beside a random
 * cut forest, and many streams. The environment variable LEADERBOARDS names a folder with skab.csv.gz and nab.csv.gz.
 */
final class UnknownFaults {
    private static final int LEARNT = 500, WATCHED = 5000, STREAMS = 10_000;

    private UnknownFaults() {}

    static void run() throws IOException, InterruptedException {
        leaderboards();
        falseAlarms();
        speed();
        streams();
    }

    private static void leaderboards() throws IOException, InterruptedException {
        String folder = System.getenv("LEADERBOARDS");
        if (folder == null) {
            System.out.println("LEADERBOARDS is not set, so SKAB and NAB are left out.");
            return;
        }
        Timed skab = Timed.python(
                "leaderboards.py",
                "bin/changediag",
                Path.of(folder, "skab.csv.gz").toString());
        Timed nab = Timed.python(
                "leaderboards.py",
                "bin/changediag",
                Path.of(folder, "nab.csv.gz").toString());
        new Table("SKAB: F1 | False rows | Change score | NAB", "%.2f | %.0f%% | %.1f | %.1f")
                .row(skab.get("f1"), 100 * skab.get("false_rate"), skab.get("score"), nab.get("score"));
    }

    private static void falseAlarms() {
        Map<String, Function<Random, DoubleSupplier>> noises = new LinkedHashMap<>();
        for (double correlation : new double[] {0, 0.5, 0.9, 0.99}) {
            noises.put("Gaussian, autocorrelation " + correlation, random -> gaussian(random, correlation));
        }
        noises.put("Lognormal", random -> () -> Math.exp(random.nextGaussian()));
        noises.put(
                "Counts with mean 0.5",
                random -> () -> random.ints(10, 0, 20).filter(k -> k == 0).count());
        noises.put("Rounded to 3 sd", random -> () -> Math.rint(random.nextGaussian() / 3));
        Table table = new Table("Noise | Asked for 1,000 | Asked for 10,000 | Default", "%s | %s | %s | %s");
        Watch watch = Watch.learning(LEARNT);
        noises.forEach((name, noise) -> table.row(
                name,
                quietRows(watch.withQuietRows(1000), noise, 40),
                quietRows(watch.withQuietRows(10_000), noise, 200),
                quietRows(watch, noise, 100)));
    }

    private static DoubleSupplier gaussian(Random random, double correlation) {
        double[] value = {random.nextGaussian()};
        return () ->
                value[0] = correlation * value[0] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    }

    /** The rows for each false alarm over so many fits, and the number of alarms. */
    private static String quietRows(Watch watch, Function<Random, DoubleSupplier> noise, int fits) {
        Policy policy = watch.policy(List.of("value"));
        Random random = new Random(1);
        long[] raises = {0};
        for (int fit = 0; fit < fits; fit++) {
            Monitor monitor = Monitor.of(policy, event -> raises[0] += event.kind() == Event.Kind.RAISE ? 1 : 0);
            DoubleSupplier values = noise.apply(random);
            for (int row = 0; row < LEARNT + WATCHED; row++) {
                monitor.observe(values.getAsDouble());
            }
        }
        return "%,.0f (%d)".formatted((double) fits * WATCHED / raises[0], raises[0]);
    }

    /** The forest has its default 50 trees of 256 points, and scores each row before it takes it in. */
    private static void speed() {
        Table table = new Table(
                "Columns | watch, microseconds a row | Random cut forest | Time over the forest's",
                "%d | %.1f | %.0f | %.2f");
        for (int width : new int[] {1, 8, 100, 1000}) {
            Random random = new Random(1);
            double[][] rows = new double[LEARNT + Math.min(20_000, 2_000_000 / width)][width];
            Arrays.stream(rows).forEach(row -> Arrays.setAll(row, k -> random.nextGaussian()));
            List<String> names =
                    IntStream.range(0, width).mapToObj(k -> "c" + k).toList();
            double ours = microseconds(rows, Monitor.of(Watch.learning(LEARNT).policy(names))::observe);
            RandomCutForest forest =
                    RandomCutForest.builder().dimensions(width).randomSeed(1).build();
            double theirs = microseconds(rows, row -> {
                float[] point = CommonUtils.toFloatArray(row);
                forest.getAnomalyScore(point);
                forest.update(point);
            });
            table.row(width, ours, theirs, ours / theirs);
        }
    }

    /** Processor time, with the learning. */
    private static double microseconds(double[][] rows, Consumer<double[]> detector) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Arrays.stream(rows).forEach(detector);
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e3 / rows.length;
    }

    private static void streams() {
        Policy policy = Watch.learning(LEARNT).policy(List.of("value"));
        Random random = new Random(1);
        List<Monitor> monitors = new ArrayList<>();
        long before = heapInUse();
        double each = microseconds(new double[STREAMS][0], unused -> {
            Monitor monitor = Monitor.of(policy);
            IntStream.range(0, LEARNT + 100).forEach(row -> monitor.observe(random.nextGaussian()));
            monitors.add(monitor);
        });
        double megabytes = (heapInUse() - before) / 1e6;
        new Table("Streams | Milliseconds to learn and start one | Heap, MB", "%,d | %.1f | %.0f")
                .row(monitors.size(), each / 1e3, megabytes);
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
