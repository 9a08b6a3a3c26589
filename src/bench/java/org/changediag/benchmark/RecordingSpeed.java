package org.changediag.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.estimation.internal.learners.ExtraTrees;
import org.changediag.internal.RandomStream;
import smile.base.cart.SplitRule;
import smile.classification.RandomForest;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.IntVector;

/**
 * Fitting and solving on measured recordings, beside the scikit-learn baseline. The environment variable RECORDINGS
 * names a folder with one folder a set, as for experiments/measured-recordings.
 */
final class RecordingSpeed {
    private static final List<String> LABELS = List.of("--label", "state", "--stream", "run");

    private RecordingSpeed() {}

    static void run() throws IOException, InterruptedException {
        Path work = Files.createDirectories(Path.of("target/benchmark/recordings"));
        String folder = System.getenv("RECORDINGS");
        if (folder == null) {
            System.out.println("RECORDINGS is not set, so the measured sets are left out.");
        } else {
            measured(Path.of(folder), work);
        }
        scaling(work);
        trees();
    }

    private static void measured(Path folder, Path work) throws IOException, InterruptedException {
        Table table = new Table(
                "Set | Runs | Right, false, wrong, missed | Median delay | Risk | Quoted | Baseline: the same counts | Median delay | Risk | Risk over the baseline's | Time over the baseline's | Policy, MB",
                "%s | %.0f | %s | %.0f | %.0f | %.0f | %s | %.0f | %.0f | %.2f | %.1f | %.1f");
        List<Path> sets;
        try (Stream<Path> all = Files.list(folder)) {
            sets = all.filter(set -> Files.exists(set.resolve("train.csv.gz")))
                    .sorted()
                    .toList();
        }
        for (Path set : sets) {
            Timed solved = fitAndSolve(set.resolve("train.csv.gz"), work);
            Timed test = changediag("backtest", work.resolve("policy.json"), set.resolve("test.csv.gz"));
            Timed peer = Timed.python("window_forest.py", set.toString(), "3");
            table.row(
                    set.getFileName(),
                    test.get("runs"),
                    counts(test),
                    test.get("median_delay"),
                    test.get("risk"),
                    solved.get("risk"),
                    counts(peer),
                    peer.get("median_delay"),
                    peer.get("risk"),
                    test.get("risk") / peer.get("risk"),
                    solved.seconds()
                            / Timed.python("window_forest.py", set.toString()).seconds(),
                    (double) Files.size(work.resolve("policy.json")) / 1e6);
        }
    }

    private static String counts(Timed run) {
        return Stream.of("right", "false_alarms", "wrong", "missed")
                .map(key -> run.json().get(key).asText().replaceFirst("\\.0$", ""))
                .collect(Collectors.joining(", "));
    }

    /** The report of the solve, with the time of both commands. */
    private static Timed fitAndSolve(Path data, Path work) throws IOException, InterruptedException {
        Path model = work.resolve("model.yaml");
        Timed fit = changediag("fit", data, "--p", "1/600", "-o", model);
        Timed solve = Timed.changediag(
                "1g",
                "solve",
                model.toString(),
                "-o",
                work.resolve("policy.json").toString());
        return new Timed(fit.seconds() + solve.seconds(), solve.json());
    }

    static Timed changediag(Object... arguments) throws IOException, InterruptedException {
        return Timed.changediag(
                "1g",
                Stream.concat(Arrays.stream(arguments).map(Object::toString), LABELS.stream())
                        .toArray(String[]::new));
    }

    /** The example recordings, repeated as further runs. */
    private static void scaling(Path work) throws IOException, InterruptedException {
        List<String> lines = Files.readAllLines(Path.of("experiments/recordings/train.csv"));
        Table table = new Table("Rows | Fit and solve, s | Time over the first's", "%,d | %.1f | %.1f");
        double first = 0;
        for (int copies : new int[] {5, 50}) {
            List<String> longer = new ArrayList<>(lines.subList(0, 1));
            IntStream.range(0, copies)
                    .forEach(copy -> lines.stream().skip(1).forEach(line -> longer.add(copy + "-" + line)));
            double seconds = fitAndSolve(Files.write(work.resolve("long.csv"), longer), work)
                    .seconds();
            first = first == 0 ? seconds : first;
            table.row(longer.size() - 1, seconds, seconds / first);
        }
    }

    /** Sixteen trees on 5,000 rows of 128 features, as for one fold of 8 columns, in processor time and warm. */
    private static void trees() {
        Random random = new Random(1);
        int[] labels = random.ints(5000, 0, 6).toArray();
        double[][] rows = new double[labels.length][128];
        float[][] columns = new float[128][labels.length];
        for (int row = 0; row < rows.length; row++) {
            for (int k = 0; k < columns.length; k++) {
                rows[row][k] = random.nextGaussian() + (k % 6 == labels[row] ? 1 : 0);
                columns[k][row] = (float) rows[row][k];
            }
        }
        int[] features = IntStream.range(0, columns.length).toArray();
        int[] all = IntStream.range(0, rows.length).toArray();
        DataFrame frame = DataFrame.of(rows).merge(IntVector.of("regime", labels));
        double ours = processorSeconds(() -> IntStream.range(0, 16)
                .forEach(
                        tree -> ExtraTrees.grow(columns, labels, 6, features, all, RandomStream.of(1, "trees", tree))));
        double smile = processorSeconds(
                () -> RandomForest.fit(Formula.lhs("regime"), frame, 16, 12, SplitRule.ENTROPY, 60, rows.length, 4, 1));
        new Table("Our trees, s | Smile's random forest, s | Time over ours", "%.2f | %.2f | %.1f")
                .row(ours, smile, smile / ours);
    }

    private static double processorSeconds(Runnable work) {
        IntStream.range(0, 3).forEach(round -> work.run());
        Duration before = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        IntStream.range(0, 3).forEach(round -> work.run());
        return (double) ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow()
                        .minus(before)
                        .toMillis()
                / 3000;
    }
}
