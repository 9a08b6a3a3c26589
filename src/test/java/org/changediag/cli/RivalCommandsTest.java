package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RivalCommandsTest {
    private static final String NEVER = """
            states:
              - {name: new, law: {law: gaussian, mean: 0, sd: 1}, to: {safe: 0.2, up: 0.02}}
              - {name: safe, law: {mean: 0}}
              - {name: up, cause: up, law: {mean: 3}}
            costs: {delay: 1, false_alarm: 100}
            """;

    @TempDir
    Path folder;

    private static JsonNode json(Object... arguments) throws IOException {
        Run run = Run.of(arguments);
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }

    /** The figures are from the R package spc, less the alarm's row. */
    @Tag("slow")
    @Test
    void aFixedRuleIsMeasuredByTheRowOfTheChange() throws IOException {
        Path policy = folder.resolve("policy.json");

        JsonNode solved = json(
                "solve",
                Cases.file("shiryaev"),
                "--method=cusum",
                "--detection=4",
                "--test-paths=1000",
                "--json",
                "-o",
                policy);
        JsonNode measured = json("evaluate", policy, "--change-at=50,1", "--paths=10000", "--json");

        assertThat(solved.get("detection").asDouble()).isEqualTo(4);
        assertThat(solved.get("quiet_rows").asDouble()).isCloseTo(335.368, within(10.0));
        JsonNode late = measured.get("by_change").get(0);
        assertThat(late.fieldNames()).toIterable().contains("at", "cause", "delay", "delay_se", "wrong", "wrong_se");
        assertThat(late.get("delay").asDouble()).isCloseTo(6.7219, within(0.2));
        assertThat(measured.get("worst_delay").asDouble()).isCloseTo(7.3832, within(0.2));
        assertThat(measured.get("worst_wrong").asDouble()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min-cusum    | --isolation=2 | takes no isolation
            cusum        | --window=9    | window-cusum
            window-cusum | --window=2.5  | whole number
            cusum        | --detection=b | give a number
            """)
    void aSettingThatCannotBeUsedIsRefused(String method, String setting, String reason) {
        Run run = Run.of("solve", Cases.file("gauss-2"), "--method", method, setting);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }

    @Test
    void aChangeThatMayNeverComeIsSolvedSimulatedAndDrawn() throws IOException {
        Path model = Files.writeString(folder.resolve("never.yaml"), NEVER);
        Path policy = folder.resolve("policy.json");

        JsonNode solved =
                json("solve", model, "--method=threshold", "--paths=1000", "--test-paths=1000", "--json", "-o", policy);
        JsonNode drawn = json("plot", policy, "--view=posterior", "--json", "-o", folder.resolve("path.svg"));
        Run simulated = Run.of("simulate", model, "--streams=20", "--length=1");

        assertThat(solved.get("quiet_rows").isNull()).isTrue();
        assertThat(solved.get("false_alarm").asDouble()).isLessThan(0.01);
        assertThat(drawn.get("alarm_time").isNull()).isTrue();
        assertThat(simulated.out()).contains(",,normal");
    }
}
