package org.changediag.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.changediag.InvalidInputException;
import org.changediag.cli.Main;
import org.changediag.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files past each stated limit, read by another JVM with a heap of 48 MB. */
class LimitsTest {
    private static final String START = "change: {p: 0.1}\ncosts: {delay: 1, false_alarm: 9, misdiagnosis: 9}\n";

    private final Map<Path, String> refusals = new LinkedHashMap<>();

    @TempDir
    private Path folder;

    @Test
    void filesPastALimitAreRefusedInASmallHeap() throws IOException, InterruptedException {
        refusals.put(sparse("huge.yaml", (64L << 20) + 1), "limit of 64 MB");
        refusals.put(sparse("huge.policy", (2L << 30) + 1), "limit of 2,048 MB");
        refusals.put(packed("packed.yaml.gz", "", "# nothing\n"), "too much for a heap");
        refusals.put(packed("packed.policy", "{\"rule\": [", "0.5,"), "too much for a heap");
        add("deep.yaml", "name: " + "[".repeat(100_000), "more than 64 levels");
        add("deep.json", "{\"name\": " + "[".repeat(100_000), "more than 64 levels");
        add("deep.policy", "{\"rule\": " + "[".repeat(100_000), "more than 64 levels");
        add("aliases.yaml", doublingAliases(), "aliases stand for more than 10000000 values");
        add("line.yaml", "name: " + "x".repeat(1 << 20), "line of more than 1048576");
        add("causes.yaml", START + "causes:\n" + "- {after: {}}\n".repeat(4097), "1 to 4096 causes");
        add("columns.yaml", gaussians(10_001, 1), "at most 10000");
        add("product.yaml", gaussians(10_000, 1000), "too much for a heap");

        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName()));
        refusals.keySet().forEach(file -> command.add(file.toString()));
        Path errors = folder.resolve("errors.txt");
        Process reader =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        List<String> messages = reader.inputReader().lines().toList();

        assertThat(reader.waitFor()).as(Files.readString(errors)).isZero();
        assertThat(messages)
                .zipSatisfy(
                        refusals.entrySet(),
                        (message, refusal) -> assertThat(message)
                                .startsWith(refusal.getKey().toString())
                                .contains(refusal.getValue()));
    }

    @Test
    void manyLawsThatWereScaledGetOneWarning() throws IOException {
        List<String> warnings = new ArrayList<>();
        ModelFile.read(coinsThatSumAboveOne(800), warnings::add);

        assertThat(warnings).singleElement().asString().contains("scaled to 1", "799 more laws");
    }

    @Test
    void theMostCausesAreRefusedInASmallHeap() throws IOException, InterruptedException {
        Path model = coinsThatSumAboveOne(Problem.MAX_CAUSES);
        Process solve = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        model.toString())
                .redirectErrorStream(true)
                .start();
        List<String> lines = solve.inputReader().lines().toList();

        assertThat(solve.waitFor()).isEqualTo(2);
        assertThat(lines).last().asString().contains("too much for a heap", "-Xmx");
    }

    private Path coinsThatSumAboveOne(int causes) throws IOException {
        return Files.writeString(
                folder.resolve("coins.yaml"),
                IntStream.rangeClosed(1, causes)
                        .mapToObj(k -> "- {after: {probabilities: [" + (k + 9) / 5000.0 + ", "
                                + (1.001 - (k + 9) / 5000.0) + "]}}\n")
                        .collect(Collectors.joining(
                                "", START + "before: {law: categorical, probabilities: [0.9, 0.1]}\ncauses:\n", "")));
    }

    private void add(String name, String text, String refusal) throws IOException {
        refusals.put(Files.writeString(folder.resolve(name), text), refusal);
    }

    private Path sparse(String name, long size) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.setLength(size);
        }
        return folder.resolve(name);
    }

    /** A small gzip file of about 20 million characters. */
    private Path packed(String name, String start, String repeated) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write((start + repeated.repeat(20_000_000 / repeated.length())).getBytes(UTF_8));
        }
        return folder.resolve(name);
    }

    private static String doublingAliases() {
        return IntStream.range(0, 40)
                .mapToObj(i -> "a" + (i + 1) + ": &a" + (i + 1) + " [*a" + i + ", *a" + i + "]\n")
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));
    }

    private static String gaussians(int columns, int causes) {
        return START + "before: {law: gaussian, sd: 1, mean: [" + "0,".repeat(columns) + "]}\ncauses:\n"
                + "- {after: {mean: 1}}\n".repeat(causes);
    }

    /** Prints a line for each file, and dies of anything but a refusal. */
    static final class Reader {
        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(
                            file.endsWith(".policy") ? PolicyFile.read(Path.of(file)) : ModelFile.read(Path.of(file)));
                } catch (InvalidInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
