package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.changediag.Execution;
import org.changediag.grid.GridSolver;
import org.changediag.io.PolicyFile;
import org.changediag.live.Monitors;
import org.changediag.monitor.Event;
import org.changediag.monitor.Status;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.InTurnReading;
import org.changediag.policy.internal.SensingRule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensingCommandsTest {
    private static final String STORED = "src/test/resources/formats/v3/policy-sensing-";

    @TempDir
    Path folder;

    private static List<JsonNode> lines(Run run) {
        return run.out().lines().map(line -> new Run(0, line, "").json()).toList();
    }

    private Path data(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void solveReportsTheReadingCostAndTheBetterRival() {
        JsonNode json = Run.of(
                        "solve",
                        Cases.file("two-rooms"),
                        "--method",
                        "threshold",
                        "--reading",
                        "in-turn",
                        "--paths",
                        500,
                        "--test-paths",
                        500,
                        "--json")
                .json();
        assertThat(json.get("reading_cost").asDouble(-1)).isZero();
        assertThat(json.get("threshold_reading").asText()).isEqualTo("likeliest");
        assertThat(json.get("threshold_risk").asDouble())
                .isLessThan(json.get("risk").asDouble());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve MODEL --method backward",
                "solve MODEL --method grid --horizon 5",
                "solve MODEL --tolerance 1%",
                "calibrate MODEL --false-alarm 0.05",
                "evaluate POLICY --certify",
                "compress POLICY -o OUT"
            })
    void whatCannotChooseRefuses(String command) {
        Map<String, Object> files = Map.of(
                "MODEL", Cases.file("two-rooms"), "POLICY", STORED + "grid.json", "OUT", folder.resolve("out.json"));
        Run run = Run.of(Arrays.stream(command.split(" "))
                .map(word -> files.getOrDefault(word, word))
                .toArray());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("the model 'two-rooms' has sensing");
    }

    @Test
    void aReadingNeedsSensingAndAKnownName() {
        assertThat(Run.of("solve", Cases.file("fig2a"), "--reading", "likeliest")
                        .err())
                .contains("has no sensing");
        assertThat(Run.of("solve", Cases.file("battery"), "--reading", "random").err())
                .contains("in-turn, likeliest");
    }

    @Test
    void theMonitorNamesItsColumnsAndUsesNoOthers() throws IOException {
        Run sparse = Run.of(
                "monitor", STORED + "in-turn.json", data("sparse.csv", "west,east\n1,\n,4\n,\n"), "--trace", "--json");
        Run full = Run.of(
                "monitor", STORED + "in-turn.json", data("full.csv", "west,east\n1,2\n3,4\n,1\n"), "--trace", "--json");
        assertThat(sparse).isEqualTo(full);
        assertThat(lines(sparse))
                .extracting(line -> line.get("n") + " " + line.get("read") + " " + line.get("read_next"))
                .containsExactly(
                        "0 [] [\"west\"]",
                        "1 [\"west\"] [\"east\"]",
                        "2 [\"east\"] [\"west\"]",
                        "3 [\"west\"] [\"east\"]");
        assertThat(sparse.err()).contains("missing values: 1, in 1 row");
    }

    @Test
    void aResumedMonitorSaysAgainWhatToRead() throws IOException {
        Path state = folder.resolve("state.jsonl");
        Run.of("monitor", STORED + "in-turn.json", data("first.csv", "west,east\n1,\n"), "--state", state);
        List<JsonNode> resumed = lines(Run.of(
                "monitor",
                STORED + "in-turn.json",
                data("next.csv", "west,east\n,4\n"),
                "--state",
                state,
                "--trace",
                "--json"));
        assertThat(resumed)
                .extracting(line -> line.get("n") + " " + line.get("read_next"))
                .containsExactly("1 [\"east\"]", "2 [\"west\"]");
    }

    /** The first line comes before the header is written, and a row that holds nothing is answered too. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "battery | probe\\n | \\n",
                "screen-and-test | screen,test\\n | ,\\n",
                "screen-and-test | '' | {}\\n"
            })
    @Timeout(60)
    void aProgramCanDriveTheMonitorThroughAPipe(String model, String header, String row) throws Exception {
        Policy policy = GridSolver.defaults()
                .withPoints(1000)
                .solve(Cases.named(model), Execution.defaults().withThreads(1));
        BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        Monitors monitors = Monitors.builder(policy).open(new Monitors.Listener() {
            @Override
            public boolean traces(String stream) {
                return true;
            }

            @Override
            public void on(Event event) {
                events.add(event);
            }
        });
        PipedOutputStream pipe = new PipedOutputStream();
        PipedInputStream input = new PipedInputStream(pipe);
        CompletableFuture<Void> reading = CompletableFuture.runAsync(() -> monitors.read("pipe", input));
        for (int n = 0; n < 3; n++) {
            Status status = events.take().status();
            assertThat(status.at().n()).isEqualTo(n);
            assertThat(status.readNext()).isEmpty();
            pipe.write(((n == 0 ? header : "") + row).replace("\\n", "\n").getBytes(StandardCharsets.UTF_8));
            pipe.flush();
        }
        pipe.close();
        reading.get();
    }

    @Test
    void aBacktestChargesTheReadings() throws IOException {
        Path policy = folder.resolve("policy.json");
        PolicyFile.write(
                Policy.of(Cases.named("screen-and-test"), new SensingRule(new ThresholdRule(1), new InTurnReading())),
                policy);
        Path runs = data("runs.csv", "screen,test,state\n4,4,normal\n4,4,normal\n4,4,normal\n");
        assertThat(Run.of("backtest", policy, runs, "--label", "state", "--json")
                        .json()
                        .get("risk")
                        .asDouble())
                .isCloseTo(2.1, within(1e-9));
    }

    @Test
    void aStudyVariesHowManyColumnsAreRead() throws IOException {
        Path spec = data(
                "spec.yaml",
                "{models: {family: sensors, causes: 3}, parameters: {read: [1, 3]}, methods: threshold, paths: 300, test_paths: 500}");
        assertThat(Run.of("experiment", spec, "-o", folder.resolve("study")).status())
                .isZero();
        List<List<String>> rows = Files.readAllLines(folder.resolve("study/results.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        int risk = rows.get(0).indexOf("risk");
        assertThat(rows.get(0)).contains("read", "reading_cost");
        assertThat(Double.parseDouble(rows.get(1).get(risk)))
                .isGreaterThan(1.1 * Double.parseDouble(rows.get(2).get(risk)));
    }
}
