package org.changediag.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Episodes fitted to measured logs, beside the scikit-learn baseline. The environment variable LOGS names a folder with
 * one folder a set, each with train.csv.gz and test.csv.gz, whose columns are run, state and the readings.
 */
final class LogRisks {
    private LogRisks() {}

    static void run() throws IOException, InterruptedException {
        String folder = System.getenv("LOGS");
        if (folder == null) {
            System.out.println("LOGS is not set, so the measured logs are left out.");
            return;
        }
        Path work = Files.createDirectories(Path.of("target/benchmark/logs"));
        Path model = work.resolve("model.yaml");
        Path policy = work.resolve("policy.json");
        Table table = new Table(
                "Set | Episodes | Right | False alarms | Risk | Quoted | Silence | Baseline | Over the better of those | Time over a single alarm's fit",
                "%s | %.0f | %.0f | %.0f | %.3f | %.3f | %.3f | %.3f | %.2f | %.1f");
        List<Path> sets;
        try (Stream<Path> all = Files.list(Path.of(folder))) {
            sets = all.filter(set -> Files.exists(set.resolve("train.csv.gz")))
                    .sorted()
                    .toList();
        }
        for (Path set : sets) {
            Path train = set.resolve("train.csv.gz");
            Timed single = RecordingSpeed.changediag("fit", train, "--p", "1/600", "-o", model);
            Timed fit = RecordingSpeed.changediag("fit", train, "--episodes", "-o", model);
            Timed solved = Timed.changediag("1g", "solve", model.toString(), "-o", policy.toString());
            Timed test = RecordingSpeed.changediag("backtest", policy, set.resolve("test.csv.gz"));
            double baseline =
                    Timed.python("forest_hysteresis.py", set.toString(), "3").get("risk");
            table.row(
                    set.getFileName(),
                    test.get("episodes"),
                    test.get("right"),
                    test.get("false_alarms"),
                    test.get("risk"),
                    solved.get("risk"),
                    test.get("silent_risk"),
                    baseline,
                    test.get("risk") / Math.min(baseline, test.get("silent_risk")),
                    fit.seconds() / single.seconds());
        }
    }
}
