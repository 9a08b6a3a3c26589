package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.InvalidInputException;
import org.changediag.cli.Run;
import org.changediag.io.internal.Checksum;
import org.changediag.law.Law;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.Problems;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** It is public so that its records can be saved, as a user's would be. */
public class PolicyFileTest {
    private static final Path SAMPLE = FirstVersionTest.FOLDER.resolve("policies/monomials.json");

    @TempDir
    private Path folder;

    /** A user's law. */
    public record Uniform(double width) implements Law {
        @Override
        public double logDensity(double[] observation) {
            return observation[0] >= 0 && observation[0] <= width ? -Math.log(width) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public Sampler sampler(UniformRandomProvider random) {
            return observation -> observation[0] = width * random.nextDouble();
        }
    }

    /** A user's rule. */
    public record Deadline(long lastStage, List<Double> notes) implements Rule {
        @Override
        public int decide(Posterior posterior, double[] memory) {
            return posterior.stage() < lastStage ? GO_ON : posterior.cheapestCause();
        }
    }

    @ParameterizedTest
    @MethodSource("org.changediag.io.FirstVersionTest#policies")
    void everyKindOfRuleIsWrittenAsItWasRead(Path file) {
        PolicyFile.write(PolicyFile.read(file), folder.resolve("again.json"));
        assertThat(folder.resolve("again.json")).hasSameTextualContentAs(file);
    }

    @Test
    void aUsersOwnRecordsComeBack() {
        Problem problem = Problems.shiryaev(0, 0.1, new Uniform(1), new Uniform(2), 0.05);
        Rule rule = new Deadline(Long.MAX_VALUE - 1, List.of(Double.NaN, Double.NEGATIVE_INFINITY, 0.1));
        Path file = folder.resolve("own.json");
        PolicyFile.write(Policy.of(problem, rule).withHorizon(7).withSetting("seed", Long.MIN_VALUE + 1), file);
        Policy policy = PolicyFile.read(file);
        assertThat(policy.problem()).isEqualTo(problem);
        assertThat(policy.rule()).isEqualTo(rule);
        assertThat(policy.horizon()).hasValue(7);
        assertThat(policy.settings()).isEqualTo(Map.of("seed", Long.MIN_VALUE + 1));
    }

    @Test
    void aRuleThatCannotBeSavedLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("old.json"), "old");
        Policy policy = Policy.of(RandomProblems.dice(1, 2), (posterior, memory) -> 1);
        assertThatThrownBy(() -> PolicyFile.write(policy, file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("public record");
        assertThat(file).hasContent("old");
    }

    @Test
    void anotherLayoutOrEncodingIsNoDamage() throws IOException {
        String text = new ObjectMapper().readTree(SAMPLE.toFile()).toPrettyString();
        Path file = Files.writeString(folder.resolve("p.json"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertThat(FirstVersionTest.Answers.of(PolicyFile.read(file)))
                .isEqualTo(FirstVersionTest.Answers.of(PolicyFile.read(SAMPLE)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format_version": 1 | "format_version": 4, "new": 0 | from a later version
            "p":0.05            | "p":0.06                      | damaged
            "checksum"          | "sum"                         | damaged
            "rule": {           | "rule": [                     | damaged
            "format_version": 1 | "version": 1                  | not a policy
            """)
    void aChangedPolicyIsNamedForWhatItIs(String old, String changed, String verdict) throws IOException {
        String text = Files.readString(SAMPLE);
        assertThat(text).containsOnlyOnce(old);
        assertRefused(Files.writeString(folder.resolve("p.json"), text.replace(old, changed)), verdict);
    }

    @Test
    void aPolicyThatIsCutShortIsDamaged() throws IOException {
        String text = Files.readString(SAMPLE).strip();
        for (int length : new int[] {0, 1, text.length() / 2, text.length() - 1}) {
            assertRefused(Files.writeString(folder.resolve("p.json"), text.substring(0, length)), "damaged");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            monomials | wavelets         | neither built in nor on the class path
            monomials | java.lang.Thread | a public record that implements
            monomials | threshold        | a public record that implements
            "degree":2 | "degree":0      | does not fit its model
            """)
    @SuppressWarnings("unchecked")
    void aRightChecksumDoesNotExcuseAWrongRule(String old, String changed, String verdict) throws IOException {
        ObjectMapper json = new ObjectMapper();
        Map<String, Object> data =
                json.readValue(json.readTree(SAMPLE.toFile()).toString().replace(old, changed), Map.class);
        data.remove("checksum");
        data.put("checksum", Checksum.of(data));
        assertRefused(Files.writeString(folder.resolve("p.json"), json.writeValueAsString(data)), verdict);
    }

    @Test
    void modelsAndPoliciesAreNotTakenForEachOther() {
        assertRefused(Path.of("experiments/models/nile.yaml"), "solve MODEL -o POLICY");
        assertThatThrownBy(() -> ModelFile.read(SAMPLE)).hasMessageContaining("is a policy");
    }

    private static void assertRefused(Path file, String verdict) {
        Run run = Run.of("evaluate", file);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).startsWith("error: " + file).contains(verdict).hasLineCount(1);
    }
}
