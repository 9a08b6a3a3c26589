package org.changediag.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Whole {@code solve} and {@code evaluate --certify} processes, with default settings. */
final class Certificates {
    private Certificates() {}

    static void run() throws IOException, InterruptedException {

        Table table = new Table(
                "Model | Gap | Certified | Solving, s | Certifying, s | Time over solving's",
                "%s | %.3f%% ± %.3f | %.3f%% | %.1f | %.1f | %.1f");
        Path policy = Files.createTempFile("policy", ".json");
        try {
            for (String name : List.of(
                    "sensors-100", "dice-10", "levels-10", "gaussians-12", "dice-30", "dice-100", "dice-1000")) {
                Timed solve = Timed.changediag("2g", "solve", Models.file(name), "-o", policy.toString());
                Timed certify = Timed.changediag("2g", "evaluate", policy.toString(), "--certify");
                double percent = 100 / certify.get("risk");
                table.row(
                        name,
                        percent * certify.get("gap"),
                        percent * certify.get("gap_se"),
                        100 * certify.get("certified_gap"),
                        solve.seconds(),
                        certify.seconds(),
                        certify.seconds() / solve.seconds());
            }
        } finally {
            Files.delete(policy);
        }
    }
}
