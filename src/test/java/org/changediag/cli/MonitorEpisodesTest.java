package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each symbol but 'blur' shows the state for certain, so the right displays can be read off the data. */
class MonitorEpisodesTest {
    private static final String MODEL = """
            columns: [x]
            states:
              - {name: good, start: 1, law: {law: categorical, probabilities: {o: 0.5, b: 0, l: 0, blur: 0.5}}, to: {block: 0.01, leak: 0.01}}
              - {name: block, cause: block, law: {probabilities: {o: 0, b: 0.5, l: 0, blur: 0.5}}, to: {good: 0.01, leak: 0.01}}
              - {name: leak, cause: leak, delay: 2, law: {probabilities: {o: 0, b: 0, l: 0.5, blur: 0.5}}, to: {good: 0.01}}
            costs: {delay: 1, false_alarm: 60, misdiagnosis: 30, alarm: 10, stale: 3}
            """;
    private static final String ROWS = "x\no\nb\nb\nl\nblur\no\no\nl\nl\n";

    @TempDir
    Path folder;

    private Path policy;

    @BeforeEach
    void savePolicy() throws IOException {
        usePolicy(MODEL, new HysteresisRule(0.9, 0.1));
    }

    @Test
    void eachFaultIsRaisedAndClearedOnceAndAHandoverIsARaise() throws IOException {
        List<JsonNode> lines = lines(monitor(ROWS, "--json"));
        assertThat(lines)
                .map(line -> line.get("event").asText() + " " + line.get("n") + " "
                        + line.get("cause").asText() + " " + line.get("alarm"))
                .containsExactly(
                        "raise 2 block true",
                        "raise 4 leak true",
                        "clear 6 leak false",
                        "raise 8 leak true",
                        "end 9 leak true");
        assertThat(lines.get(1).get("change")).hasToString("{\"n\":4,\"earliest_n\":4,\"latest_n\":4}");
        assertThat(monitor(ROWS).out())
                .contains(
                        "CLEAR at observation 6: leak",
                        "the alarm of leak, raised at 8, still stands at observation 9");
    }

    @Test
    void aTraceHasOneLineARow() throws IOException {
        assertThat(lines(monitor(ROWS, "--json", "--trace")))
                .map(line -> line.get("event").asText())
                .containsExactly("trace", "raise", "trace", "raise", "trace", "clear", "trace", "raise", "trace");
    }

    @Test
    void aStateResumesAtAnyRowOfAnEpisode() throws IOException {
        List<String> rows = ROWS.lines().skip(1).toList();
        StringBuilder parts = new StringBuilder();
        for (String row : rows) {
            parts.append(monitor(
                            "x\n" + row + "\n",
                            "--json",
                            "--trace",
                            "--rows",
                            "new",
                            "--state",
                            folder.resolve("state"))
                    .out());
        }
        assertThat(parts).hasToString(monitor(ROWS, "--json", "--trace").out());
    }

    /** The sample was saved after the third row, while the alarm of the blockage stood. */
    @Test
    void aStateOfTheThirdVersionResumes() throws IOException {
        Path state = Files.copy(Path.of("src/test/resources/formats/v3/monitor-state.jsonl"), folder.resolve("state"));
        Run resumed = monitor("t,x\n3,b\n4,b\n5,o\n", "--time", "t", "--state", state);
        assertThat(resumed.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("CLEAR at 5 (observation 5): block"),
                        line -> assertThat(line).startsWith("no alarm standing at 5"));
    }

    @Test
    void aBackTestPricesEveryRowAndRaise() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), """
                t,x,state
                10:00,o,ok
                11:00,b,ok
                12:00,o,ok
                13:00,blur,leak
                14:00,l,leak
                15:00,o,leak
                16:00,l,leak
                17:00,blur,ok
                18:00,o,ok
                19:00,l,block
                20:00,o,ok
                21:00,o,block
                """);
        JsonNode json = Run.of("backtest", policy, log, "--label", "state", "--time", "t", "--json")
                .json();
        assertThat(Stream.of("rows", "episodes", "right", "wrong", "missed", "alarms", "false_alarms", "repeats")
                        .map(key -> json.get(key).asInt()))
                .containsExactly(12, 3, 1, 1, 1, 4, 1, 1);
        assertThat(json.get("median_delay").asDouble()).isEqualTo(1);
        assertThat(json.get("median_clear_delay").asDouble()).isEqualTo(0.5);
        assertThat(json.get("false_alarms_per_day").asDouble()).isEqualTo(2);
        double raises = 4 * 10 + 60 + 30;
        double rows = 2 * 3 + 2 * 2 + 2 * 1;
        assertThat(json.get("risk").asDouble()).isCloseTo((raises + rows) / 12, within(1e-12));
        assertThat(json.get("silent_risk").asDouble()).isCloseTo((4 * 2 + 2 * 1) / 12.0, within(1e-12));

        usePolicy(MODEL + "alarms: once\n", new ThresholdRule(1));
        assertThat(Run.of("backtest", policy, log, "--label", "state").err()).contains("cut in 2 places", "--episodes");
    }

    @Test
    void aRestartDuringALastingFaultGoesOnAndPointsToEpisodes() throws IOException {
        usePolicy("""
                columns: [signal]
                states:
                  - {name: idle, law: {law: categorical, probabilities: {a: 1, b: 0, c: 0}}, to: {work: 0.1}}
                  - {name: work, law: {probabilities: {a: 0.5, b: 0.5, c: 0}}, to: {idle: 0.1, jam: 0.01}}
                  - {name: jam, cause: jam, law: {probabilities: {a: 0.1, b: 0.6, c: 0.3}}}
                costs: {delay: 1, false_alarm: 100}
                """, new ThresholdRule(1));
        Run run = monitor("signal\na\nb\nc\nc\nb\nc\na\n", "--restart", "--json");
        assertThat(lines(run)).map(line -> line.get("n").asInt()).containsExactly(3, 4, 6, 7);
        assertThat(run.err()).containsOnlyOnce("lasted through a restart").contains("--episodes");
        assertThat(monitor("signal\nc\n", "--restart").err()).contains("impossible");
    }

    private void usePolicy(String model, Rule rule) throws IOException {
        policy = folder.resolve("policy.json");
        PolicyFile.write(
                Policy.of(ModelFile.read(Files.writeString(folder.resolve("model.yaml"), model)), rule), policy);
    }

    private Run monitor(String data, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), data);
        return Run.of(Stream.concat(Stream.of("monitor", policy, file), Stream.of(flags))
                .toArray());
    }

    private static List<JsonNode> lines(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().map(line -> new Run(0, line, "").json()).toList();
    }
}
