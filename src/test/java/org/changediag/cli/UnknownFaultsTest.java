package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on logs with no recorded fault. */
class UnknownFaultsTest {
    @TempDir
    Path folder;

    private final List<String> lines = new ArrayList<>();
    private Path log;
    private Path normal;

    /** The flow is high from row 501 to row 600. */
    @BeforeEach
    void writeLogs() throws IOException {
        Random random = new Random(5);
        for (int t = 0; t < 700; t++) {
            double flow = 30 + random.nextGaussian() + (t >= 500 && t < 600 ? 6 : 0);
            lines.add(String.format(
                    Locale.ROOT, "%.2f,%.2f", flow, 10 * Math.sin(t * Math.PI / 12) + random.nextGaussian()));
        }
        log = write("log.csv", 0, 700);
        normal = write("normal.csv", 0, 400);
    }

    private Path write(String name, int from, int to) throws IOException {
        return Files.writeString(
                folder.resolve(name), "flow,heat\n" + String.join("\n", lines.subList(from, to)) + "\n");
    }

    private static List<JsonNode> changes(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out()
                .lines()
                .map(line -> new Run(0, line, "").json())
                .filter(event -> !event.get("event").asText().equals("end"))
                .toList();
    }

    private static void assertTheEpisode(List<JsonNode> changes) {
        assertThat(changes)
                .extracting(event ->
                        event.get("event").asText() + " " + event.get("cause").asText())
                .containsExactly("raise flow high", "clear flow high");
        assertThat(changes.get(0).get("n").asInt()).isBetween(501, 515);
        assertThat(changes.get(1).get("n").asInt()).isBetween(601, 615);
    }

    @Test
    void watchCountsTheLearntRowsToo() {
        assertTheEpisode(changes(Run.of("watch", log, "--learn", 300, "--quiet-rows", 100_000, "--json")));
    }

    @Test
    void watchResumesWhileLearningAndInAnEpisode() throws IOException {
        List<JsonNode> resumed = new ArrayList<>();
        int[] cuts = {0, 150, 550, 700};
        for (int part = 1; part < cuts.length; part++) {
            Path rows = write("part.csv", cuts[part - 1], cuts[part]);
            resumed.addAll(changes(Run.of(
                    "watch", rows, "--learn", 300, "--json", "--state", folder.resolve("state"), "--rows", "new")));
        }

        assertThat(resumed).isNotEmpty().isEqualTo(changes(Run.of("watch", log, "--learn", 300, "--json")));
    }

    @Test
    void tooFewRowsGetAClearError() throws IOException {
        for (Run run : List.of(
                Run.of("watch", log, "--learn", 10),
                Run.of("watch", log, "--learn", 701),
                Run.of("fit", write("few.csv", 0, 12), "-o", folder.resolve("model.yaml")))) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("rows").contains("learn").doesNotContain("\tat ");
        }
    }

    @Test
    void aModelOfNormalRowsNamesEachColumnsFaults() {
        Path model = folder.resolve("model.yaml");
        Path policy = folder.resolve("policy.json");
        JsonNode fit =
                Run.of("fit", normal, "--episodes", "-o", model, "--json").json();
        JsonNode solved = Run.of("solve", model, "-o", policy, "--test-paths", 20, "--json")
                .json();

        assertThat(fit.get("causes"))
                .extracting(JsonNode::asText)
                .containsExactly(
                        "flow high",
                        "flow low",
                        "flow noisy",
                        "flow stuck",
                        "heat high",
                        "heat low",
                        "heat noisy",
                        "heat stuck",
                        "unknown");
        assertThat(fit.get("cycles")).extracting(JsonNode::asText).containsExactly("heat (24.0 rows)");
        assertThat(model).content().contains("format_version: 3");
        assertThat(solved.get("risk").asDouble())
                .isLessThan(solved.get("silent_risk").asDouble() / 2);
        assertThat(solved.get("quiet_rows_at_least").asDouble()).isBetween(50_000.0, 1e6);
        assertTheEpisode(changes(Run.of("monitor", policy, log, "--json")));
    }

    @Test
    void theFitWarnsOfAFaultAmongItsNormalRows() {
        assertThat(Run.of("fit", log, "-o", folder.resolve("model.yaml")).err()).contains("raised 'flow high'");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"--p=0.01", "--episodes"})
    void everyCommandTakesSuchAModelOrRefusesItPlainly(String kind) {
        Path model = folder.resolve("model.yaml");
        Path policy = folder.resolve("policy.json");
        Run.of("fit", normal, kind, "-o", model);
        assertThat(Run.of("solve", model, "-o", policy, "--test-paths", 20).status())
                .isZero();
        for (String command : List.of(
                "solve MODEL --method threshold --test-paths 20",
                "evaluate POLICY --paths 20 --truth MODEL",
                "simulate MODEL -o OUT.csv",
                "plot POLICY -o OUT.svg")) {
            Run run = run(command, model, policy);
            assertThat(run.status()).as("%s: %s", command, run.err()).isZero();
        }
        for (String command : List.of(
                "solve MODEL --method backward --horizon 20",
                "solve MODEL --method grid",
                "solve MODEL --method cusum",
                "evaluate POLICY --paths 20 --certify",
                "evaluate POLICY --paths 20 --change-at 10",
                "calibrate MODEL --false-alarm 0.01",
                "compress POLICY -o OUT.json")) {
            Run run = run(command, model, policy);
            assertThat(run.status()).as(command).isEqualTo(2);
            assertThat(run.err()).as(command).containsAnyOf("needs laws for the causes", "is for a single alarm");
        }
    }

    private Run run(String command, Path model, Path policy) {
        return Run.of(Arrays.stream(command.split(" "))
                .map(word -> word.replace("MODEL", model.toString())
                        .replace("POLICY", policy.toString())
                        .replace("OUT", folder.resolve("out").toString()))
                .toArray());
    }
}
