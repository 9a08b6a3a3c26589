package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestCommandTest {
    @TempDir
    Path folder;

    private Path policy;

    @BeforeEach
    void writePolicy() {
        Problem problem = Problem.builder()
                .columns(List.of("x"))
                .change(0, 0.01)
                .before(Laws.gaussian(0, 1))
                .cause("up", Laws.gaussian(50, 1))
                .cause("down", Laws.gaussian(-50, 1))
                .delayCost(1)
                .falseAlarmCost(100)
                .misdiagnosisCost(40)
                .build();
        policy = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(problem, new ThresholdRule(1)), policy);
    }

    private Run backtest(String rows, Object... more) throws IOException {
        Path data = Files.writeString(folder.resolve("log.csv"), "state,x\n" + rows.replace(' ', '\n'));
        List<Object> args = new ArrayList<>(List.of("backtest", policy, data, "--label", "state"));
        args.addAll(List.of(more));
        return Run.of(args.toArray());
    }

    @Test
    void scoresEachRunOfALogThatReturnsToNormal() throws IOException {
        JsonNode json = backtest("ok,0 up,0 up,0 up,50 ok,0 down,50 ok,50 up,50 ok,0 down,0 down,0 ok,0", "--json")
                .json();
        assertThat(List.of("runs", "right", "wrong", "false_alarms", "missed", "median_delay", "risk"))
                .map(key -> json.get(key).asDouble())
                .containsExactly(5.0, 1.0, 1.0, 1.0, 1.0, 2.0, (2 + 40 + 100 + 41) / 5.0);
        assertThat(json.at("/results/1/run").asText()).isEqualTo("log.csv #2");
        assertThat(json.at("/by_cause/down/missed").asInt()).isEqualTo(1);
    }

    @Test
    void warnsOfALabelThatThePolicyLacksAndWritesThePage() throws IOException {
        Path page = folder.resolve("report.html");
        Run run = backtest("ok,0 leak,50", "-o", page);
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("no cause 'leak'", "'up', 'down'");
        assertThat(run.out()).contains("1 run: 0 right, 0 false alarms, 1 with the wrong cause, 0 missed.");
        assertThat(page).content().contains("<svg", "True cause: leak, from row 2. Alarm: up, at row 2 (delay 0)");
    }

    @Test
    void usesTheModelsMissingValuesAndEachCausesOwnDelayCost() throws IOException {
        Path model = Files.writeString(folder.resolve("model.yaml"), """
                change: {p: 0.01}
                missing: [-999]
                before: {law: gaussian, mean: 0, sd: 1}
                causes: [{name: up, delay: 7, after: {mean: 50}}, {name: down, after: {mean: -50}}]
                costs: {delay: 1, false_alarm: 100, misdiagnosis: 40}
                """);
        PolicyFile.write(Policy.of(ModelFile.read(model), new ThresholdRule(1)), policy);
        JsonNode json = backtest("ok,0 up,-999 up,0 up,50 ok,0 down,0 down,-50", "--json")
                .json();
        assertThat(json.get("risk").asDouble()).isEqualTo((2 * 7 + 1) / 2.0);
    }

    @Test
    void oneQuietRunHasNeitherAStandardErrorNorADelay() throws IOException {
        JsonNode json = backtest("ok,0 ok,0", "--json").json();
        assertThat(json.get("risk").asDouble()).isZero();
        assertThat(List.of(json.get("risk_se"), json.get("median_delay"))).allMatch(JsonNode::isNull);
    }
}
