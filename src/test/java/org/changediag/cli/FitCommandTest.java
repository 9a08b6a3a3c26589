package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private static final int ROWS = 300;
    private static final String[][] NORMAL = recording(0, 1);
    private static final String[][] LEAK = recording(3, 2);

    @TempDir
    private Path folder;

    @Test
    void theModelSolvesAsItStandsAndFindsTheChange() throws IOException {
        assertThat(fit("--before", named("a", NORMAL), "--cause", "leak=" + named("b", LEAK))
                        .out())
                .contains("autocorrelation in 1 column", "starting values", "The evidence: laws");
        assertThat(model()).content().contains("STARTING COSTS");
        Path policy = folder.resolve("policy.json");
        Run solve = Run.of("solve", model(), "-o", policy, "--paths", 500, "--test-paths", 500);
        assertThat(solve.out()).contains("held-out runs of the recordings");
        String[][] run = Stream.of(recording(0, 3), recording(3, 4))
                .flatMap(Arrays::stream)
                .toArray(String[][]::new);
        JsonNode alarm = Run.of("monitor", policy, named("run", run), "--json").json();
        assertThat(alarm.get("n").asInt()).isBetween(ROWS + 1, ROWS + 30);
    }

    @Test
    void everyLayoutGivesTheSameModel() throws IOException {
        Problem clean = fitted("--before", named("a", NORMAL), "--cause", "leak=" + named("b", LEAK));
        Path swapped = write(
                "swapped", "Pressure;note;FLOW\n" + lines(LEAK, row -> (row[1] + ";x;" + row[0]).replace('.', ',')));
        assertThat(fitted("--before", folder.resolve("a"), "--cause", "leak=" + swapped))
                .isEqualTo(clean);
        Path noted =
                write("noted", "flow,site,pressure,note\n" + lines(NORMAL, row -> row[0] + ",north," + row[1] + ","));
        Path also = write("also", "flow,site,pressure,note\n" + lines(LEAK, row -> row[0] + ",north," + row[1] + ","));
        assertThat(fitted("--before", noted, "--cause", "leak=" + also)).isEqualTo(clean);
        Path labelled = write(
                "labelled",
                "t,flow,state,pressure\n"
                        + lines(NORMAL, row -> row[2] + "," + row[0] + ",OK," + row[1])
                        + lines(LEAK, row -> row[2] + "," + row[0] + ",leak," + row[1]));
        // A labelled file also records the onset, so its held-out runs differ.
        Problem timed = fitted(labelled, "--label", "state", "--time", "t");
        assertThat(timed.timeStep()).isOne();
        Problem withOnset = timed.toBuilder().timeStep(Double.NaN).build();
        assertThat(withOnset.lawsAlone()).isEqualTo(clean.lawsAlone());
        assertThat(fitted(labelled, "--label", "state", "--columns", "flow,pressure"))
                .isEqualTo(withOnset);
        assertThat(fit(labelled, "--label", "state").err()).contains("'t' looks like a time");
        assertThat(ModelFile.read(model())).isEqualTo(withOnset);
    }

    @Test
    void moreColumnsThanAModelHoldsAreRefused() throws IOException {
        Path wide = write("wide", ("1.5,".repeat(Problem.MAX_COLUMNS) + "2.5\n").repeat(6));
        Run run = fit("--before", wide, "--cause", "leak=" + wide);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("10001 columns", "--columns");
        assertThat(model()).doesNotExist();
    }

    @Test
    void aTransposedFileIsTurnedWithAWarningOrRefused() throws IOException {
        String leak = "leak=" + write("b", lines(LEAK, row -> String.join(" ", row)));
        Path upright = write("a", lines(NORMAL, row -> String.join(" ", row)));
        Path turned = transposed("turned", NORMAL);
        for (String columns : List.of("1-2", "2")) {
            Problem clean = fitted("--before", upright, "--cause", leak, "--columns", columns);
            assertThat(fit("--before", turned, "--cause", leak, "--columns", columns)
                            .err())
                    .contains("was read transposed");
            assertThat(ModelFile.read(model())).isEqualTo(clean);
        }
        assertThat(fit("--before", turned, "--cause", leak, "--columns", "1", "--time", "3")
                        .err())
                .contains("error", "looks transposed");
        assertThat(fit("--before", turned, "--cause", "leak=" + transposed("both", LEAK))
                        .err())
                .contains("check that it is not transposed");
    }

    @Test
    void wordsBecomeSymbolsAndTwinsAreReported() throws IOException {
        IntFunction<String> lamp = reds -> new Random(reds)
                .ints(ROWS, 0, 10)
                .mapToObj(draw -> draw < reds ? "red\n" : "green\n")
                .collect(Collectors.joining("", "lamp\n", ""));
        Path hot = write("hot", lamp.apply(7));
        JsonNode report = fit(
                        "--before",
                        write("a", lamp.apply(1)),
                        "--cause",
                        "=1+1=" + hot,
                        "--cause",
                        "twin=" + hot,
                        "--json")
                .json();
        assertThat(report.get("law").asText()).isEqualTo("categorical");
        assertThat(report.get("hard_to_tell_apart"))
                .hasToString("[{\"other\":\"=1+1\",\"cause\":\"twin\",\"rows\":null}]");
        assertThat(ModelFile.read(model()).outcomes().get(0).symbols()).containsExactlyInAnyOrder("green", "red");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --before @a --cause @a                     | give NAME=FILE
            --before @a --cause x=@a --law beta        | column 'flow' do not fit a beta law
            --before @a --cause x=@a --columns speed   | speed
            --before @a --cause x=@absent              | absent
            --before @a --cause x=@typo                | typo, line 3
            --before @a --cause x=@other               | no column 'flow'
            --before @units --cause x=@a               | starts with 'l/s'
            @labelled --label state                    | say with --normal
            """)
    void badInputWritesNothingAndSaysWhy(String arguments, String message) throws IOException {
        named("a", NORMAL);
        write("typo", "flow,pressure\n1,2\n1,2x\n");
        write("units", "flow,pressure\nl/s,1\n1,2\n");
        write("other", "speed\n1\n2\n");
        write("labelled", "x,state\n1,day\n2,night\n");
        Run run = fit(Arrays.stream(arguments.split(" "))
                .map(argument -> argument.replace("@", folder + "/"))
                .toArray());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
        assertThat(model()).doesNotExist();
    }

    @Test
    void anInputIsNeverWrittenOver() throws IOException {
        Path normal = named("a", NORMAL);
        Path alias = folder.resolve("./a");
        assertThat(Run.of("fit", "--before", normal, "--cause", "x=" + named("b", LEAK), "--p", 0.1, "-o", alias)
                        .err())
                .contains("is also an input");
        fitted("--before", normal, "--cause", "x=" + folder.resolve("b"));
        assertThat(Run.of("solve", model(), "-o", model()).err()).contains("is also an input");
    }

    /** The rule is the threshold that solve finds for this model, which spares the test a minute. */
    @Test
    void tennesseeEastmanHasNoFalseAlarmAndMostFaultsRight() {
        Path data = Path.of("../shared/data/tep");
        assumeTrue(Files.isDirectory(data), "the Tennessee Eastman data are not here");
        IntFunction<String> name = fault -> String.format(Locale.ROOT, "d%02d", fault);
        List<Object> arguments = new ArrayList<>(List.of("--before", data.resolve("d00.dat")));
        IntStream.rangeClosed(1, 21)
                .forEach(fault -> arguments.add("--cause=" + fault + "=" + data.resolve(name.apply(fault) + ".dat")));
        Path policy = folder.resolve("policy.json");
        PolicyFile.write(Policy.of(fitted(arguments.toArray()), new ThresholdRule(1.4)), policy);
        IntFunction<JsonNode> monitor =
                fault -> Run.of("monitor", policy, data.resolve(name.apply(fault) + "_te.dat"), "--json")
                        .json();
        assertThat(monitor.apply(0).get("alarm").asBoolean()).isFalse();
        int right = 0;
        for (int fault = 1; fault <= 21; fault += 2) {
            JsonNode result = monitor.apply(fault);
            assertThat(result.get("n").asInt()).as("fault %d", fault).isGreaterThan(160);
            right += result.get("cause").asInt() == fault ? 1 : 0;
        }
        assertThat(right).isGreaterThanOrEqualTo(7);
    }

    private Path model() {
        return folder.resolve("model.yaml");
    }

    private Run fit(Object... arguments) {
        return Run.of(Stream.concat(Stream.of("fit", "--p", "1/200", "-o", model()), Arrays.stream(arguments))
                .toArray());
    }

    private Problem fitted(Object... arguments) {
        Run run = fit(arguments);
        assertThat(run.status()).as(run.err()).isZero();
        return ModelFile.read(model());
    }

    /** Rows of an autocorrelated flow, an independent pressure, and the time. */
    private static String[][] recording(double shift, long seed) {
        Random random = new Random(seed);
        String[][] rows = new String[ROWS][];
        double noise = 0;
        for (int t = 0; t < ROWS; t++) {
            noise = 0.6 * noise + random.nextGaussian();
            rows[t] = String.format(Locale.ROOT, "%.4f %.4f %d", 30 + shift + noise, random.nextGaussian(), t)
                    .split(" ", 3);
        }
        return rows;
    }

    private static String lines(String[][] rows, Function<String[], String> line) {
        return Arrays.stream(rows).map(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private Path named(String name, String[][] rows) throws IOException {
        return write(name, "flow,pressure\n" + lines(rows, row -> row[0] + "," + row[1]));
    }

    private Path transposed(String name, String[][] rows) throws IOException {
        return write(
                name,
                IntStream.range(0, 3)
                        .mapToObj(k -> lines(rows, row -> row[k]).replace('\n', ' '))
                        .collect(Collectors.joining("\n")));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
