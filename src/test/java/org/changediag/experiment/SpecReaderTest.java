package org.changediag.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.cli.Run;
import org.changediag.solving.OwnParts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecReaderTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    $M, $T, seed: 1                                  | did you mean 'seeds'?
                    $M, $T, format_version: 3, future: 1             | later version
                    $M                                               | methods is missing
                    $M, methods: []                                  | methods is empty
                    $M, methods: [treshold]                          | did you mean 'threshold'?
                    $M, methods: [cusum, CUSUM]                      | has 'cusum' twice
                    $M, methods: {paths: 5}                          | has no method
                    $M, methods: {method: cusum, basis: loss}        | methods.basis is not a known key
                    $M, methods: regression, bases: [lost]           | no basis 'lost'
                    $M, $T, bases: loss                              | bases is for none of the methods
                    $M, $T, paths: [0]                               | paths is 0
                    $M, $T, paths: [1e3, 1000]                       | has '1000' twice
                    $M, $T, seeds: [1.5]                             | seeds[1] is '1.5'
                    $M, $T, certify: perhaps                         | certify is 'perhaps'
                    $M, $T, paper_figures: all                       | paper_figures is 'all'
                    $M, $T, parameters: {p: [0.1, 2]}                | parameters.p[2] is 2.0
                    $M, $T, parameters: {delay: 1}                   | did you mean 'delay_cost'?
                    $M, $T, figures: {x: causes, y: risc}            | did you mean 'risk'?
                    $M, $T, figures: {x: delay, y: risk}             | figures.along is missing
                    $M, $T, figures: {x: seed, y: risk, only: {causes: 3}} | figures.only.causes is '3'
                    $M, methods: {method: cusum, max_causes: 1}      | leaves out every model
                    $M, methods: {method: cusum, max_states: 2}      | leaves out every model
                    $T, models: [absent.yaml]                        | absent.yaml, which is no file
                    $T, models: {family: components, causes: 8}      | 2^K - 1
                    $T, models: {family: dice, causes: [2, 2]}       | has 'random-dice-2' twice
                    causes: [], costs: {}                            | is a model, not a spec
                    """)
    void aBadSpecIsRefusedBeforeAnyWork(String keys, String complaint) throws IOException {
        String text = keys.replace("$M", "models: {family: levels, causes: 2}").replace("$T", "methods: threshold");
        Path spec = Files.writeString(folder.resolve("spec.yaml"), "{" + text + "}");

        Run run = Run.of("experiment", spec, "-o", folder.resolve("out"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("spec.yaml, line 1", complaint);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void everySpecOfTheProjectIsReadWithNoWarning() throws IOException {
        try (Stream<Path> specs = Files.list(Path.of("experiments/specs"))) {
            assertThat(specs)
                    .isNotEmpty()
                    .allSatisfy(spec -> SpecReader.read(spec, OwnParts.none(), warning -> fail(warning)));
        }
    }

    @Test
    void warnsWhereTheEncodingWasGuessed() throws IOException {
        String text = "{name: Étude, models: {family: levels, causes: 2}, methods: cusum}";
        Path file = Files.writeString(folder.resolve("old.yaml"), text, StandardCharsets.ISO_8859_1);
        List<String> warnings = new ArrayList<>();

        assertThat(SpecReader.read(file, OwnParts.none(), warnings::add).name()).isEqualTo("Étude");
        assertThat(warnings).singleElement().asString().contains("old.yaml", "not UTF-8");
    }

    @Test
    void readsASpecAsPeopleTypeAndSaveIt() throws IOException {
        String text = "Models: {Family: Levels, Causes: [2, 4]}\r\nTest Paths: 1e4\r\nPATHS: [1e3, 2_000]\r\n"
                + "methods:\r\n  - Grid\r\n  - {method: Threshold, Max-Causes: 3, paths: 500}\r\n  - CUSUM\r\n";
        Path file = Files.writeString(folder.resolve("typed.yaml"), text, StandardCharsets.UTF_16);

        Spec spec = SpecReader.read(file, OwnParts.none(), warning -> {});

        Plan plan = spec.plan();
        assertThat(spec.name()).isEqualTo("typed");
        assertThat(plan.testPaths()).hasValue(10_000);
        assertThat(plan.methods())
                .extracting(Method::name)
                .containsExactly("grid", "threshold", "cusum (paths 1000)", "cusum (paths 2000)");
        assertThat(plan.methods().get(1).setting("paths")).isEqualTo("500");
        assertThat(plan.scenarios(9))
                .extracting(scenario -> plan.methodsFor(scenario).size())
                .containsExactly(4, 3);
    }
}
