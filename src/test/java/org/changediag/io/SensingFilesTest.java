package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.model.Evidence;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensingFilesTest {
    private static final Path STORED = Path.of("src/test/resources/formats/v3");
    private static final String MODEL = """
            change: {p: 0.01}
            columns: [west, east]
            before: {law: gaussian, mean: 0, sd: 1}
            causes: [{name: leak, after: {mean: {west: 1}}%s}]
            costs: {delay: 1, false_alarm: 100}
            sensing: %s
            """;

    @TempDir
    Path folder;

    private Problem read(String ofCause, String sensing) throws IOException {
        return ModelFile.read(Files.writeString(folder.resolve("model.yaml"), MODEL.formatted(ofCause, sensing)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {read: 3}                                                     | sensing.read is 3, but the model has 2 columns
            {read: 0}                                                     | sensing.read
            {cost: 1}                                                     | sensing.read is missing
            {read: 1, cost: -1}                                           | sensing.cost
            {choices: []}                                                 | list at least one choice
            {read: 1, choices: [{columns: [west]}]}                       | stands beside choices
            {choices: [{name: a}]}                                        | or [] for none
            {choices: [{name: a, columns: [wets]}]}                       | did you mean 'west'?
            {choices: [{name: a, columns: [west, west]}]}                 | has 'west' twice
            {choices: [{name: a, columns: []}, {name: a, columns: east}]} | has the name 'a' twice
            """)
    void aFaultIsNamedWithItsLine(String sensing, String message) {
        assertThatThrownBy(() -> read("", sensing))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("model.yaml", "line 6", message);
    }

    @Test
    void sensingIsRefusedBesideWhatItCannotServe() throws IOException {
        assertThatThrownBy(() -> read(", ends: 0.1", "{read: 1}")).hasMessageContainingAll("line 6", "episodes");
        assertThatThrownBy(() -> read("", "{read: 1}\ncorrection: {tempering: 0.5}"))
                .hasMessageContaining("a correction");
        ProblemBuilder builder = read("", "{read: 1}").toBuilder();
        Evidence learnt = Cases.named("two-rooms").evidence();
        assertThatThrownBy(() -> builder.evidence(learnt).build()).hasMessageContaining("learnt evidence");
    }

    @Test
    void bothFormsAreWrittenAsTheyWereRead() throws IOException {
        for (String sensing : List.of(
                "{read: 1, cost: 0.5}", "{choices: [{name: a, columns: [east], cost: 2}, {name: b, columns: []}]}")) {
            Problem problem = read("", sensing);
            ModelFile.write(problem, folder.resolve("copy.yaml"));
            assertThat(ModelFile.read(folder.resolve("copy.yaml")))
                    .isEqualTo(problem)
                    .isNotEqualTo(problem.toBuilder().sensing(null).build());
            assertThat(folder.resolve("copy.yaml")).content().contains("format_version: 3");
        }
    }

    /** Each is for two-rooms. A cause that is far likelier than the other has its own room read, except in turn. */
    @ParameterizedTest
    @CsvSource({"regression, 1", "grid, 1", "likeliest, 1", "in-turn, 0"})
    void aStoredPolicyReadsAsItDid(String kind, int columnForRight) {
        Policy policy = PolicyFile.read(STORED.resolve("policy-sensing-" + kind + ".json"));
        Problem problem = policy.problem();
        assertThat(problem).isEqualTo(Cases.named("two-rooms"));
        assertThat(policy.read(Posterior.of(problem, 0, 0.6, 0.39, 0.01), policy.newMemory()))
                .containsExactly(0);
        assertThat(policy.read(Posterior.of(problem, 0, 0.6, 0.01, 0.39), policy.newMemory()))
                .containsExactly(columnForRight);
        assertThat(policy.decide(Posterior.of(problem, 0, 0.6, 0.01, 0.39), policy.newMemory()))
                .isZero();
        assertThat(policy.decide(Posterior.of(problem, 0, 0.005, 0.001, 0.994), policy.newMemory()))
                .isEqualTo(2);
    }
}
