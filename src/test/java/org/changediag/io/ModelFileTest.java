package org.changediag.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.cli.Run;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    static final String PUMP = """
            name: pump
            change: {p0: 0, p: 1/500}
            columns: [flow, pressure]
            before: {law: gaussian, mean: [32, 1.2], sd: [0.5, 0.1]}
            causes:
              - {name: leak, prior: 0.7, after: {mean: {pressure: 1.0}}}
              - {name: clog, prior: 0.3, after: {mean: [31, 1.35], sd: 0.9}}
            costs:
              delay: 1
              false_alarm: 200
              misdiagnosis: [[0, 50], [20, 0]]
            """;

    private static final Problem EXPECTED = Problem.builder()
            .name("pump")
            .change(0, 0.002)
            .columns(List.of("flow", "pressure"))
            .before(Laws.gaussian(new double[] {32, 1.2}, new double[] {0.5, 0.1}))
            .cause("leak", 0.7, Laws.gaussian(new double[] {32, 1}, new double[] {0.5, 0.1}))
            .cause("clog", 0.3, Laws.gaussian(new double[] {31, 1.35}, new double[] {0.9, 0.9}))
            .delayCost(1)
            .falseAlarmCost(200)
            .misdiagnosisCost(new double[][] {{0, 50}, {20, 0}})
            .build();

    @TempDir
    private Path folder;

    @Test
    void aCauseTakesWhatItOmitsFromBefore() throws IOException {
        Problem pump = read(PUMP);
        assertThat(pump).isEqualTo(EXPECTED);
        assertThat(pump.cost(1, 2)).as("a leak declared as a clog").isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/500             | 2e-3
            1/500             | 0.2%
            1/500             | .002
            1/500             | '"0,002"'
            1/500             | 1 / 5E+2
            p0: 0,            | ''
            false_alarm       | False Alarm
            false_alarm: 200  | false-alarm: [200, 200]
            law: gaussian     | LAW: Normal
            {pressure: 1.0}   | {Pressure: +1}
            sd: 0.9           | sd: [&wide 0.9, *wide]
            """)
    void otherSpellingsMeanTheSame(String plain, String other) throws IOException {
        assertThat(read(pumpWith(plain, other))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsAndLineEndsMeanTheSame(String encoding) throws IOException {
        String text = pumpWith("leak", "f\u00fcite").replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("other.yaml"), text, Charset.forName(encoding));
        List<String> warnings = new ArrayList<>();
        assertThat(ModelFile.read(file, warnings::add)).isEqualTo(read(pumpWith("leak", "f\u00fcite")));
        assertThat(warnings).as("a code page is a guess").hasSize(encoding.startsWith("windows") ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"no", "010", "1.50", "=1+1", "<b>&"})
    void aNameStaysAsTyped(String name) throws IOException {
        assertThat(read(pumpWith("leak", name)).causeName(1)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            false_alarm        | false_alram           | 10 | costs.false_alram    | did you mean 'false_alarm'?
            gaussian           | gausian               | 4  | before.law           | did you mean 'gaussian'?
            gaussian           | gaussian.             | 4  | before.law           | did you mean 'gaussian'?
            name: pump         | // a pump             | 2  | not valid YAML       | a comment starts with #
            {pressure: 1.0}    | {presure: 1.0}        | 6  | causes[1].after.mean | did you mean 'pressure'?
            [32, 1.2]          | [32, .nan]            | 4  | before.mean[2]       | give a finite number
            delay: 1           | delay: NaN            | 9  | costs.delay          | give a finite number
            delay: 1           | delay: 1/0            | 9  | costs.delay          | give a finite number
            delay: 1           | delay: 0              | 9  | costs.delay          | above 0
            200                | -200                  | 10 | costs.false_alarm    | 0 or more
            200                | 1,200                 | 10 | costs.false_alarm    | with a decimal point
            200                | [1, 2, 3]             | 10 | costs.false_alarm    | one for each of the 2 causes
            [20, 0]            | [-20, 0]              | 11 | costs.misdiagnosis   | 0 or more
            [20, 0]            | [20, 5]               | 11 | costs.misdiagnosis   | make it 0
            [20, 0]            | [20]                  | 11 | costs.misdiagnosis   | one for each of the 2 causes
            mean: [31, 1.35], sd: 0.9 | law: poisson, rate: 2 | 7 | causes[2].after | one kind of outcome
            [31, 1.35]         | [31, 1.35, 2]         | 7  | causes[2].after.mean | give one a column
            sd: 0.9            | sd: 0                 | 7  | causes[2].after.sd   | above 0
            sd: 0.9            | covariance: [[1, 2], [2, 1]] | 7 | causes[2].after.covariance | not positive definite
            1/500              | 0                     | 2  | change.p             | give a number above 0
            1/500              | 0,002                 | 2  | change.002           | decimal point
            prior: 0.3         | prior: 0.2            | 6  | causes               | make them sum to 1
            prior: 0.3,        | ``                    | 7  | causes[2].prior      | for each cause, or for none
            name: clog         | name: leak            | 6  | causes               | give each its own
            name: pump         | costs: 1              | 8  | 'costs'              | keep one
            name: pump         | format_version: 4     | 1  | format_version       | later version
            name: pump         | correction: {tempering: 2} | 1 | correction.tempering | at most 1
            name: pump | correction: {autoregression: {centre: 0, coefficients: 1}} | 1 | correction.auto | one value a column
            1.2], sd           | 1.2, sd               | 4  | not valid YAML       | check the brackets
            """)
    void aBadModelExitsWithTheFileTheKeyAndTheRemedy(String good, String bad, int line, String key, String remedy)
            throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), pumpWith(good, bad));
        Run run = Run.of("solve", file);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .startsWith("error: " + file + ", line " + line + ": ")
                .contains(key, remedy)
                .hasLineCount(1);
    }

    @Test
    void roundedProbabilitiesAreScaledWithAWarning() throws IOException {
        List<String> warnings = new ArrayList<>();
        Path file = Files.writeString(folder.resolve("m.yaml"), pumpWith("prior: 0.3", "prior: 0.29"));
        assertThat(ModelFile.read(file, warnings::add).prior(1)).isCloseTo(70.0 / 99, within(1e-15));
        assertThat(warnings).singleElement().asString().contains("sum to 0.99");
    }

    @Test
    void symbolsInAnotherOrderKeepTheirProbabilities() throws IOException {
        Problem coin = read("""
                change: {p: 0.1}
                before: {law: categorical, probabilities: {heads: 0.5, tails: 0.5}}
                causes: [{after: {symbols: [tails, heads], probabilities: [0.25, 0.75]}}]
                costs: {delay: 1, false_alarm: 9}
                """);
        assertThat(coin.law(1)).isEqualTo(Laws.categorical(List.of("heads", "tails"), 0.75, 0.25));
    }

    @Test
    void componentsGiveTheChangeAndThePriors() throws IOException {
        Problem pair = read("""
                components: {failure: [0.1, 0.2], diagnose: count}
                before: {law: poisson, rate: 1}
                causes: [{name: one, after: {rate: 2}}, {name: both, after: {rate: 3}}]
                costs: {delay: 1, false_alarm: 9, misdiagnosis: 3}
                """);
        assertThat(pair.changeProbability()).isCloseTo(1 - 0.9 * 0.8, within(1e-15));
        assertThat(pair.prior(2)).isCloseTo(0.02 / 0.28, within(1e-15));
    }

    @Test
    void everyExampleReadsWithoutAWarning() throws IOException {
        List<String> warnings = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("experiments/models"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml"))
                            .map(file -> ModelFile.read(file, warnings::add)))
                    .hasSizeGreaterThan(10);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatIsNoModelIsRefused() {
        for (String text : List.of("", "year,flow\n1871,1120\n", "[1, 2]")) {
            assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("give a model");
        }
        assertThatThrownBy(() -> ModelFile.read(folder.resolve("absent.yaml")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("absent.yaml");
    }

    private static String pumpWith(String old, String replacement) {
        assertThat(PUMP).containsOnlyOnce(old);
        return PUMP.replace(old, replacement);
    }

    private Problem read(String text) throws IOException {
        return ModelFile.read(Files.writeString(folder.resolve("m.yaml"), text));
    }
}
