package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.model.Posterior;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonitorCommandTest {
    @TempDir
    Path folder;

    /** The posteriors are those of an independent implementation. */
    @ParameterizedTest
    @CsvSource({"nile,drop,1902,1902,1902,0.998264", "coal,safer,1898,1899,1898,0.965742"})
    void declaresTheKnownChangesInRealData(
            String name, String cause, int earliest, int latest, String year, double probability) {
        Path data = Path.of("../shared/data", name + ".csv");
        assumeTrue(Files.exists(data), "the public data sets are absent");
        Path policy = folder.resolve("policy.json");
        Run.of("solve", Cases.file(name), "-o", policy, "--test-paths", 100);
        List<JsonNode> trace = lines(Run.of("monitor", policy, data, "--time", "year", "--trace", "--json"));
        JsonNode alarm = trace.get(trace.size() - 1);
        assertThat(alarm.get("cause").asText()).isEqualTo(cause);
        assertThat(alarm.get("time").asInt()).isBetween(earliest, latest);
        assertThat(trace).hasSize(alarm.get("n").asInt());
        assertThat(trace)
                .filteredOn(line -> line.get("time").asText().equals(year))
                .singleElement()
                .satisfies(
                        line -> assertThat(line.at("/posterior/1").asDouble()).isCloseTo(probability, within(1e-6)));
    }

    @Test
    void reportsEachStreamOnceAndCountsMissingValues() throws IOException {
        Path data = data("id;flow;t\n007;1100;a\n=b;100;b\n007;;c\n=b;1100;d\n");
        Run run = Run.of("monitor", policy("nile", 1), data, "--stream", "ID", "--time", "t", "--json");
        assertThat(run.out().lines().map(line -> line.replaceAll("\"posterior\":\\[.*?],", "")))
                .containsExactly("""
                        {"event":"raise","stream":"=b","time":"b","alarm":true,"n":1,"cause":"drop","change":\
                        {"n":1,"earliest_n":1,"latest_n":1,"time":"b","earliest_time":"b","latest_time":"b"},\
                        "columns":["flow"],"unfamiliar":false}""", """
                        {"event":"end","stream":"007","time":"c","alarm":false,"n":2,"cause":null,"change":null,\
                        "columns":null,"unfamiliar":false}""");
        double afterFirst = 0.98 / (0.98 + 0.02 * Math.exp(-0.5 * Math.pow(250.0 / 130, 2)));
        assertThat(lines(run).get(1).at("/posterior/0").asDouble()).isCloseTo(0.98 * afterFirst, within(1e-12));
        assertThat(run.err()).contains("missing values: 1");
    }

    @Test
    void restartsAfterEachAlarmAndDrawsTheRun() throws IOException {
        Path picture = folder.resolve("run.svg");
        Run run = Run.of("monitor", policy("nile", 1), data("100\n1100\n2100\n1100\n"), "--restart", "--plot", picture);
        assertThat(run.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("ALARM at observation 1: drop"),
                        line -> assertThat(line).startsWith("ALARM at observation 3: rise"),
                        line -> assertThat(line).startsWith("no alarm standing at observation 4"));
        assertThat(picture).content().contains("2 alarms");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e30", "-1e200", "1e999", "-inf"})
    void aWildValueLeavesAProbabilityVector(String wild) throws IOException {
        Path policy = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(Cases.named("nile"), new Patient()), policy);
        List<JsonNode> trace = lines(Run.of("monitor", policy, data(wild + "\n1100\n"), "--trace", "--json"));
        assertThat(trace)
                .hasSize(2)
                .allSatisfy(line -> assertThat(line.get("posterior"))
                        .map(JsonNode::asDouble)
                        .containsExactly(0.0, wild.startsWith("-") ? 1.0 : 0.0, wild.startsWith("-") ? 0.0 : 1.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1024, 30_000})
    void aFaultyRowCountsOnlyIfNoAlarmComesBeforeIt(int calmRows) throws IOException {
        String calm = "flow\n" + "1100\n".repeat(calmRows);
        Path policy = policy("nile", 1);
        Run alarmed = Run.of("monitor", policy, data(calm + "100\noops\n" + calm));
        assertThat(alarmed.out()).startsWith("ALARM at observation " + (calmRows + 1) + ": drop");
        assertThat(alarmed.err()).isEmpty();
        Run refused = Run.of("monitor", policy, data(calm + "oops\n100\n"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("(row " + (calmRows + 1) + ")");
        assertThat(refused.out()).isEmpty();
    }

    @Test
    void aSequentialTestHasNoChangeTimeToReport() throws IOException {
        assertThat(Run.of("monitor", policy("wald", 1), data("0\n")).out().strip())
                .isEqualTo("ALARM at observation 1: flat, with probability 1.0000");
    }

    @Test
    void aRuleThatStopsAtOnceReadsNothingAndCannotRestart() throws IOException {
        Path policy = policy("nile", 1000);
        assertThat(Run.of("monitor", policy, data("1100\n"), "--json").out()).contains("\"alarm\":true,\"n\":0");
        assertThat(Run.of("monitor", policy, data("1100\n"), "--restart").status())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"coal,count,-1", "coal,count,2.5", "wald,x,1.5", "fig2a,x,5"})
    void anImpossibleObservationIsRefusedWithItsRow(String name, String column, String value) throws IOException {
        Run run = Run.of("monitor", policy(name, 0), data(column + "\nNA\n" + value + "\n"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("data.csv, line 3 (row 2)", "impossible under every regime");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gauss-2", "dice-10", "sensors-10", "coal"})
    void simulatedStreamsReadBackAndTheIntervalsCoverTheTruth(String name) throws IOException {
        Path data = folder.resolve("simulated.csv");
        Run.of("simulate", Cases.file(name), "--streams", 200, "--length", 300, "-o", data);
        List<String[]> truths = Files.readAllLines(data).stream()
                .map(line -> line.split(","))
                .filter(cells -> cells[1].equals("1"))
                .toList();
        List<JsonNode> results = lines(Run.of("monitor", policy(name, 3), data, "--stream", "stream", "--json"));
        assertThat(results).hasSize(200);
        var covered = results.stream()
                .filter(result -> result.get("alarm").asBoolean())
                .collect(Collectors.averagingInt(result -> {
                    String[] truth = truths.get(result.get("stream").asInt() - 1);
                    long change = Math.max(1, Long.parseLong(truth[truth.length - 2]));
                    return result.at("/change/earliest_n").asLong() <= change
                                    && change <= result.at("/change/latest_n").asLong()
                                    && result.get("cause").asText().equals(truth[truth.length - 1])
                            ? 1
                            : 0;
                }));
        // At h <= 3, the declaration is wrong with a chance below 0.1, and the interval with one below 0.05.
        assertThat(covered).isGreaterThan(0.85);
    }

    @Test
    void simulatedTextStaysTextAndStillReadsBack() throws IOException {
        Path model = Files.writeString(folder.resolve("odd.yaml"), """
                change: {p0: 1}
                columns: ["@time, local"]
                causes:
                  - {name: "=1+1", prior: 1, after: {law: categorical, symbols: ["-x", "b"], probabilities: [1, 0]}}
                  - {name: other, prior: 0, after: {law: categorical, symbols: ["-x", "b"], probabilities: [0, 1]}}
                costs: {delay: 1, misdiagnosis: 5}
                """);
        String csv = Run.of("simulate", model, "--length", 1).out();
        assertThat(csv).isEqualTo("stream,time,\"'@time, local\",change_time,cause\n1,1,'-x,0,'=1+1\n");
        Path policy = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(ModelFile.read(model), new Patient()).withHorizon(1), policy);
        assertThat(Run.of("monitor", policy, data(csv)).out())
                .startsWith("STOP at observation 1, forced by the horizon: the best guess is =1+1");
    }

    /** Leaves the decision to the horizon. */
    public record Patient() implements Rule {
        @Override
        public int decide(Posterior posterior, double[] memory) {
            return GO_ON;
        }
    }

    private Path policy(String name, double threshold) {
        Path file = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(Cases.named(name), new ThresholdRule(threshold)), file);
        return file;
    }

    private Path data(String text) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), text);
    }

    private static List<JsonNode> lines(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().map(line -> new Run(0, line, "").json()).toList();
    }
}
