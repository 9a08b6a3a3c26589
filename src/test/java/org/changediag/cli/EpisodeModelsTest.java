package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.changediag.io.PolicyFile;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on models with episodes. */
class EpisodeModelsTest {
    private static final String PLAIN = """
            change: {p: 0.02}
            before: {law: gaussian, mean: 0, sd: 1}
            causes:
              - {name: up, ends: 0.05, after: {law: gaussian, mean: 1.5, sd: 1}}
              - {name: down, ends: 0.02, after: {law: gaussian, mean: -1.5, sd: 1}}
            costs: {delay: 1, false_alarm: 20, misdiagnosis: 10, alarm: 2}
            """;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.yaml"), text);
    }

    @Test
    void theQuotedRiskIsWhatTheMonitorPaysOnFreshLogs() throws IOException {
        Path model = model(PLAIN);
        Path policy = folder.resolve("policy.json");
        Path logs = folder.resolve("logs.csv");

        JsonNode quoted = Run.of("solve", model, "--paths", 2000, "--test-paths", 4000, "-o", policy, "--json")
                .json();
        Run.of("simulate", model, "--streams", 4, "--length", 25_000, "-o", logs);
        JsonNode paid = Run.of("backtest", policy, logs, "--label", "cause", "--stream", "stream", "--json")
                .json();

        // A cycle has 50 normal rows and 35 faulty ones. The logs hold 1,200 episodes, so their cost varies by 3%.
        assertThat(quoted.get("silent_risk").asDouble()).isCloseTo(35.0 / 85, within(1e-9));
        assertThat(paid.get("risk").asDouble() / quoted.get("risk").asDouble()).isBetween(0.91, 1.09);
    }

    @Test
    void compareGivesTheGridsBoundAndEveryMethodsRisk() {
        Run run = Run.of(
                "compare",
                Cases.file("bursts"),
                "--methods",
                "regression,grid,threshold",
                "--paths",
                500,
                "--test-paths",
                500,
                "--json");

        assertThat(run.json().at("/methods/0/lower_bound").asDouble()).isCloseTo(0.115766, within(1e-6));
        assertThat(run.json().get("methods"))
                .hasSize(3)
                .allSatisfy(method -> assertThat(method.get("risk").asDouble()).isCloseTo(0.115766, within(0.01)));
    }

    @Test
    void aStudyTakesEpisodes() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("study.yaml"), """
                name: episodes
                models: [%s]
                methods: [{method: threshold, paths: 300}, {method: grid, grid-points: 200}]
                test_paths: 500
                """.formatted(Cases.file("bursts").toAbsolutePath()));

        Run run = Run.of("experiment", spec, "-o", folder.resolve("out"));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(folder.resolve("out/results.csv"))).contains(",0.1157");
    }

    @Test
    void alarmsOnceGivesTheSingleStopAndSurvivesTheFile() throws IOException {
        Path policy = folder.resolve("policy.json");

        Run run = Run.of(
                "solve",
                model(PLAIN + "alarms: once\n"),
                "--method",
                "threshold",
                "--paths",
                1000,
                "--test-paths",
                1000,
                "-o",
                policy,
                "--json");

        assertThat(run.err()).contains("model.yaml", "play no part");
        assertThat(run.json().has("silent_risk")).isFalse();
        assertThat(PolicyFile.read(policy).problem().hasEpisodes()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ends: 0.05 | ends: 1.5            | the ends of cause 'up'
            alarm: 2   | alarm: -2            | costs.alarm
            , alarm: 2 | , stale: cheap      | costs.stale
            costs:     | alarms: often%ncosts: | repeated
            ', ends: 0.0[25]' | ''            | no fault ever ends
            """)
    void badKeysAreNamed(String pattern, String replacement, String message) throws IOException {
        String text = PLAIN.replaceAll(pattern, replacement.formatted());

        Run run = Run.of("solve", model(text.contains("ends") ? text : text + "alarms: repeated\n"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("model.yaml", message);
    }

    @Tag("slow")
    @Test
    void calibrateKeepsToARateOfFalseAlarms() throws IOException {
        Path policy = folder.resolve("policy.json");

        Run.of("calibrate", model(PLAIN), "--quiet-rows", 5000, "-o", policy);

        JsonNode fresh = Run.of("evaluate", policy, "--seed", 5, "--paths", 20_000, "--json")
                .json();
        assertThat(fresh.get("quiet_rows").asDouble()).isBetween(5000.0, 6500.0);
    }
}
