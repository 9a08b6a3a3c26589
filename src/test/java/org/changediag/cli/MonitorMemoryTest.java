package org.changediag.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The monitor as a process of its own, with M = 10 in a heap of 64 MB. */
class MonitorMemoryTest {
    @TempDir
    Path folder;

    @Test
    void readsTenMillionRows() throws IOException, InterruptedException {
        Run run = monitor(10_000_000, row -> row % 2 == 0 ? "0.25" : "-0.25", "--json");
        assertThat(run.json().get("n").asInt()).isEqualTo(10_000_000);
    }

    @Test
    void followsTenThousandInterleavedStreams() throws IOException, InterruptedException {
        Run run = monitor(600_000, row -> "unit" + row % 10_000 + ",0.1", "--stream", "1");
        assertThat(run.out().lines()).hasSize(10_000).allMatch(line -> line.contains("no alarm at observation 60:"));
    }

    @Test
    void refusesMoreStreamsThanTheHeapHolds() throws IOException, InterruptedException {
        Run run = monitor(200_000, row -> "unit" + row + ",0.1", "--stream", "1");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("check that --stream names the right column");
    }

    private Run monitor(int rows, IntFunction<String> row, String... flags) throws IOException, InterruptedException {
        Path policy = folder.resolve("policy.json");
        Path data = folder.resolve("data.csv");
        Path err = folder.resolve("err.txt");
        Problem rare = Cases.named("levels-10").toBuilder().change(0, 1e-9).build();
        PolicyFile.write(Policy.of(rare, new ThresholdRule(1)), policy);
        try (Writer out = Files.newBufferedWriter(data)) {
            for (int i = 0; i < rows; i++) {
                out.append(row.apply(i)).append('\n');
            }
        }
        Stream<String> command = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "monitor",
                policy.toString(),
                data.toString());
        Process process = new ProcessBuilder(
                        Stream.concat(command, Stream.of(flags)).toList())
                .redirectError(err.toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(err));
    }
}
