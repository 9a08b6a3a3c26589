package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    private static Run solve(String model, Object... more) {
        return Run.of(Stream.concat(
                        Stream.of("solve", Cases.file(model), "--paths", 12_000, "--test-paths", "2e4"),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void reportsTheKnownRiskAndItsPartsAsEvaluateDoes() {
        Path policy = folder.resolve("policy.json");
        JsonNode solved = solve("fig4a", "-o", policy, "--json").json();
        assertThat(solved.get("risk").asDouble())
                .isCloseTo(11.2775, within(0.03 + 3 * solved.get("risk_se").asDouble()));
        assertThat(solved.get("false_alarm").asDouble()).isCloseTo(0.488, within(0.03));
        assertThat(solved.get("delay").asDouble()).isCloseTo(3.42, within(0.4));
        JsonNode evaluated =
                Run.of("evaluate", policy, "--paths", 20_000, "--json").json();
        for (String key : List.of("risk", "risk_se", "false_alarm", "misdiagnosis", "delay", "causes")) {
            assertThat(evaluated.get(key)).isNotNull().isEqualTo(solved.get(key));
        }
    }

    @Test
    void reportShowsCausesSweepsAndTheThreshold() {
        assertThat(solve("dice-10").out())
                .contains("P(false alarm)", "c10", "sweep", "condition number", "best threshold on h", "% better");
    }

    @ParameterizedTest
    @ValueSource(strings = {"regression", "backward", "threshold"})
    void seedGivesTheSameBytesOnAnyThreads(String method) {
        List<Path> files = new ArrayList<>();
        for (int[] run : new int[][] {{5, 1}, {5, 3}, {6, 3}}) {
            files.add(folder.resolve(files.size() + ".json"));
            solve(
                    "gauss-2",
                    "--method",
                    method,
                    "--seed",
                    run[0],
                    "--threads",
                    run[1],
                    "-o",
                    files.get(files.size() - 1));
        }
        assertThat(files.get(0)).hasSameBinaryContentAs(files.get(1));
        assertThat(files.get(2)).content().isNotEqualTo(contentOf(files.get(0).toFile()));
    }

    @Test
    void withoutTheVectorModuleItGivesTheSameBytesAndSaysHowToGoFaster() throws Exception {
        Path vector = folder.resolve("vector.json");
        Path scalar = folder.resolve("scalar.json");
        Path errors = folder.resolve("errors.txt");
        solve("levels-10", "-o", vector);
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        Cases.file("levels-10").toString(),
                        "--paths=12000",
                        "--test-paths=100",
                        "--output=" + scalar)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile())
                .start();
        assertThat(process.waitFor()).isZero();
        assertThat(scalar).hasSameBinaryContentAs(vector);
        assertThat(Files.readAllLines(errors))
                .filteredOn(line -> line.contains("jdk.incubator.vector"))
                .hasSize(1);
    }

    @Test
    void certificateIsStatedPlainlyAndCoversTheOptimum() {
        Path policy = folder.resolve("policy.json");
        solve("fig2a", "-o", policy);
        JsonNode json = Run.of("evaluate", policy, "--certify", "--effort", 0.02, "--paths", 50_000, "--json")
                .json();
        assertThat(json.get("lower_bound").asDouble())
                .isCloseTo(json.get("risk").asDouble() - json.get("gap").asDouble(), within(1e-12))
                .isCloseTo(7.8962, within(0.02 + 3 * json.get("lower_bound_se").asDouble()));
        assertThat(json.get("gap_se").asDouble()).isPositive();
        assertThat(Run.of("evaluate", policy, "--certify", "--effort", 0.01, "--paths", 1000)
                        .out())
                .containsPattern("within [0-9.]+% of optimal, at 95% confidence");
    }

    @Test
    void toleranceSaysWhetherItWasMet() {
        assertThat(solve("wald", "--tolerance", "1/100").out()).contains("tolerance of 1.00% was met");
        JsonNode missed =
                solve("wald", "--tolerance", "1e-9", "--budget", 1, "--json").json();
        assertThat(missed.get("tolerance_met").asBoolean(true)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "--method=gird, choose from", "--horizon=5, use the method backward", "--basis=fourier, no basis",
        "--sweeps=0, sweeps is 0", "--tolerance=20, such as 0.2%", "--budget=4, add --tolerance",
        "--threads=0, threads is 0", "--effort=1e12, up to 10000", "--output=nowhere/policy.json, folder does not exist"
    })
    void badOptionExitsWithTwoAndTheRemedy(String option, String remedy) {
        Run run = solve("fig2a", option);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(remedy).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
    }
}
