package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.changediag.io.ModelFile;
import org.changediag.law.Laws;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on models with hidden states. The least risks are from an independent grid. */
class HiddenStatesTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"wear, 27.829", "growth, 37.733", "sizes, 37.185", "flicker, 41.337"})
    void regressionFindsTheLeastRiskAndTheCertificateSaysSo(String name, double least) {
        Policy policy = RegressionSolver.defaults().withPaths(15_000).solve(Cases.named(name));
        Certificate certificate = Certifier.defaults()
                .withEffort(0.03)
                .withEvaluator(Evaluator.defaults().withPaths(40_000))
                .certify(policy);
        Estimate risk = certificate.evaluation().risk();
        assertThat(risk.mean()).isCloseTo(least, within(0.002 * least + 3 * risk.standardError()));
        assertThat(certificate.relativeGap()).isLessThan(0.015);
    }

    @Test
    void aThresholdLosesATenthOnAGrowingFault() {
        JsonNode solved = Run.of(
                        "solve", Cases.file("growth"), "--method", "threshold", "--test-paths", 40_000, "--json")
                .json();
        assertThat(solved.get("risk").asDouble() / 37.733).isCloseTo(1.098, within(0.005));
    }

    @Test
    void theMonitorGivesCausesAndStatesAndThePlotGivesTheChain() throws IOException {
        Path policy = folder.resolve("policy.json");
        Run.of("solve", Cases.file("growth"), "--paths", 1000, "--test-paths", 100, "-o", policy);
        JsonNode status = Run.of("monitor", policy, Files.writeString(folder.resolve("data.csv"), "1\n"), "--json")
                .json();
        // 0.98 x 0.25 for good, 0.01 x 0.35 for small, and 0.01 x 0.1 for leak.
        assertThat(status.get("posterior").get(1).asDouble()).isCloseTo(0.0035 / 0.2495, within(1e-12));
        assertThat(status.get("states")).hasSize(4);

        assertThat(Run.of("plot", policy, "-o", folder.resolve("chain.svg")).status())
                .isZero();
        assertThat(folder.resolve("chain.svg")).content().contains(">small<", ">0.05<", "cause: crack", "delay cost 8");
        Run compress = Run.of("compress", policy, "-o", folder.resolve("spline.json"));
        assertThat(compress.status()).isEqualTo(2);
        assertThat(compress.err()).contains("hidden states");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            to: {small: 0.01, leak: 0.01} | to: {}                      | good  | may never come
            to: {large: 0.05}             | to: {huge: 0.05}            | small | which is no state
            to: {small: 0.01, leak: 0.01} | to: {small: 0.6, leak: 0.6} | good  | sum to at most 1
            """)
    void aBadChainIsRefusedByItsFileAndState(String old, String edit, String state, String reason) throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.yaml"),
                Files.readString(Cases.file("growth")).replace(old, edit));
        Run run = Run.of("solve", file);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("bad.yaml", "'" + state + "'", reason);
    }

    @Test
    void theShortFormsStandForTheirChains() throws IOException {
        Problem problem = ModelFile.read(Files.writeString(folder.resolve("short.yaml"), """
                change: {p: 0.01, stages: 2}
                before: {law: gaussian, mean: 0, sd: 1}
                causes:
                  - {name: rise, delay: 3, after: {between: [{mean: 1}, {mean: 2}], steps: 3}}
                  - {name: fall, after: [{mean: -1, weight: 3}, {mean: -2}]}
                costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
                """));
        Chain chain = problem.chain();
        assertThat(chain.transition(0, 1)).isCloseTo(0.02, within(1e-15));
        assertThat(Arrays.stream(chain.statesOf(1)).mapToObj(chain::law))
                .containsExactly(Laws.gaussian(1, 1), Laws.gaussian(1.5, 1), Laws.gaussian(2, 1));
        assertThat(problem.delayCost(1)).isCloseTo(3, within(1e-12));
        assertThat(chain.transition(1, chain.statesOf(2)[0])).isCloseTo(0.02 * 0.5 * 0.75, within(1e-15));

        ModelFile.write(problem, folder.resolve("long.yaml"));
        assertThat(ModelFile.read(folder.resolve("long.yaml"))).isEqualTo(problem);
    }
}
