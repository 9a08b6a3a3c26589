package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.changediag.io.PolicyFile;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrateCommandTest {
    @TempDir
    Path folder;

    @Test
    void savesTheCostsThatItReportsAndTheSameBytesOnAnyThreads() {
        Path one = folder.resolve("one.json");
        Path three = folder.resolve("three.json");
        JsonNode json = calibrate("nile", "--false-alarm", "1/10", "--json", "--threads", 1, "-o", one)
                .json();
        assertThat(json.get("false_alarm").asDouble()).isBetween(0.09, 0.1);
        assertThat(json.get("false_alarm_binds").asBoolean()).isTrue();
        assertThat(json.get("misdiagnosis_binds").asBoolean()).isFalse();
        assertThat(json.fieldNames()).toIterable().contains("risk", "risk_se", "misdiagnosis", "delay");
        assertThat(PolicyFile.read(one).problem().cost(0, 1))
                .isEqualTo(json.at("/costs/false_alarm").asDouble());

        Run report = calibrate("nile", "--false-alarm", "10%", "--threads", 3, "-o", three);
        assertThat(report.out()).containsPattern("false alarm +0.1 +yes").containsPattern("misdiagnosis +none +no");
        assertThat(three).hasSameBinaryContentAs(one);
    }

    @Test
    void takesAModelWithoutCostsAndSaysWhenNoLimitBinds() throws IOException {
        String text = Files.readString(Cases.file("wald")).replaceAll("(?m)^costs:.*", "");
        Path model = Files.writeString(folder.resolve("wald.yaml"), text);
        Run run = Run.of("calibrate", model, "--misdiagnosis", 0.9, "--json");
        assertThat(run.json().at("/costs/delay").asDouble()).isOne();
        assertThat(run.err()).contains("no limit binds");
    }

    @ParameterizedTest
    @CsvSource({
        "--misdiagnosis,0.01,--false-alarm is missing",
        "--false-alarm,5,give a probability from 1e-12 to 1",
        "--false-alarm,0,no simulation can verify",
        "--false-alarm,few,is not a probability"
    })
    void refusesABadLimit(String flag, String value, String message) {
        Run run = calibrate("nile", flag, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private static Run calibrate(String model, Object... flags) {
        return Run.of(Stream.concat(Stream.of("calibrate", Cases.file(model)), Stream.of(flags))
                .toArray());
    }
}
