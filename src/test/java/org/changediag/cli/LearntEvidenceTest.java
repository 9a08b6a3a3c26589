package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on the manual's recordings: each run has its own baseline, so no law a regime can describe them. */
class LearntEvidenceTest {
    private static final Path TRAIN = Path.of("experiments/recordings/train.csv");
    private static final Path TEST = Path.of("experiments/recordings/test.csv");

    @TempDir
    private static Path folder;

    private static Path model;
    private static Path policy;
    private static JsonNode fitted;
    private static JsonNode solved;

    @BeforeAll
    static void fitAndSolve() {
        model = folder.resolve("model.yaml");
        policy = folder.resolve("policy.json");
        fitted = fit(model, 3).json();
        solved = Run.of("solve", model, "-o", policy, "--json").json();
    }

    private static Run fit(Path target, int threads) {
        return Run.of(
                "fit",
                TRAIN,
                "--label",
                "state",
                "--stream",
                "run",
                "--p",
                "1/600",
                "-o",
                target,
                "--threads",
                threads,
                "--json");
    }

    @Test
    void theQuotedRiskIsWithinTwiceThatOfNewRuns() {
        JsonNode test = Run.of("backtest", policy, TEST, "--label", "state", "--stream", "run", "--json")
                .json();
        assertThat(fitted.get("evidence").asText()).isEqualTo("learnt");
        assertThat(solved.get("source").asText()).isEqualTo("recordings");
        assertThat(solved.get("warnings").toString()).contains("too short to confirm");
        assertThat(test.get("right").asInt()).isEqualTo(6);
        assertThat(solved.get("risk").asDouble() / test.get("risk").asDouble()).isBetween(0.5, 2.0);
    }

    @Test
    void anyNumberOfThreadsWritesTheSameBytes() {
        fit(folder.resolve("one.yaml"), 1);
        assertThat(folder.resolve("one.yaml")).hasSameBinaryContentAs(model);
    }

    @Test
    void anAlarmNamesTheColumnThatTheFaultMoves() throws IOException {
        List<JsonNode> alarms = lines(Run.of("monitor", policy, TEST, "--stream", "run", "--json"));
        Map<String, String> moved = Map.of("leak", "pressure", "clog", "flow", "bearing", "vibration");
        assertThat(alarms).hasSize(6).allSatisfy(alarm -> {
            assertThat(alarm.get("columns").toString())
                    .contains(moved.get(alarm.get("cause").asText()));
            assertThat(alarm.get("change").get("n").asInt())
                    .isBetween(alarm.get("n").asInt() - 60, alarm.get("n").asInt());
        });
    }

    @Test
    void aResumedMonitorEndsAsAnUnbrokenOne() throws IOException {
        Path start = Files.write(
                folder.resolve("start.csv"), Files.readAllLines(TEST).subList(0, 226));
        Path state = folder.resolve("state");
        assertThat(Run.of("monitor", policy, start, "--stream", "run", "--state", state)
                        .out())
                .doesNotContain("ALARM");
        assertThat(lines(Run.of("monitor", policy, TEST, "--stream", "run", "--state", state, "--json")))
                .isEqualTo(lines(Run.of("monitor", policy, TEST, "--stream", "run", "--json")));
    }

    @Test
    void aStreamUnlikeAllRecordingsIsCalledSo() throws IOException {
        Random random = new Random(1);
        Path strange = Files.write(
                folder.resolve("strange.csv"),
                Stream.concat(
                                Stream.of("flow,pressure,vibration"),
                                Stream.generate(() -> (900 + 0.5 * random.nextGaussian()) + ","
                                                + (4 + 0.1 * random.nextGaussian()) + ","
                                                + (3 + 0.2 * random.nextGaussian()))
                                        .limit(200))
                        .toList());
        assertThat(Run.of("monitor", policy, strange, "--json")
                        .json()
                        .get("unfamiliar")
                        .asBoolean())
                .isTrue();
        assertThat(Run.of("monitor", policy, strange).out()).contains("flow").doesNotContain("no change 1.0000");
        assertThat(Run.of("monitor", policy, strange, "--restart").err())
                .containsOnlyOnce("the stream is unfamiliar")
                .contains("baseline", "--episodes");
    }

    @Test
    void editedCostsNeedNoNewFit() throws IOException {
        Path cheap = edited("false_alarm: 1000", "false_alarm: 10");
        JsonNode rash =
                Run.of("solve", cheap, "--method", "threshold", "--json").json();
        assertThat(rash.get("source").asText()).isEqualTo("recordings");
        assertThat(rash.get("delay").asDouble()).isLessThan(solved.get("delay").asDouble());
    }

    @Test
    void editedLawsNoLongerMatchTheHeldOutRuns() throws IOException {
        Run run = Run.of("solve", edited("tempering: 0.", "tempering: 0.0"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("recorded", "fit the model again");
    }

    @Test
    void calibrationKeepsItsLimitOnHeldOutRuns() {
        JsonNode careful =
                Run.of("calibrate", model, "--false-alarm", "0.1%", "--json").json();
        assertThat(careful.get("source").asText()).isEqualTo("recordings");
        assertThat(careful.get("false_alarm").asDouble()).isLessThanOrEqualTo(0.001);
        assertThat(careful.get("missed").asDouble()).isZero();
    }

    @Test
    void whatRestsOnTheFittedLawsSaysSo() {
        assertThat(List.of(
                        Run.of("simulate", model, "--length", 2),
                        Run.of("plot", policy, "--view", "posterior", "-o", folder.resolve("path.svg"))))
                .allSatisfy(run -> {
                    assertThat(run.status()).isZero();
                    assertThat(run.err()).contains("only about the fitted laws");
                });
    }

    private static Path edited(String old, String replacement) throws IOException {
        String text = Files.readString(model);
        assertThat(text).containsOnlyOnce(old);
        return Files.writeString(folder.resolve("edited.yaml"), text.replace(old, replacement));
    }

    private static List<JsonNode> lines(Run run) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
    }
}
