package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    /** Each regime has a symbol of its own, so every row shows which one was in force. */
    private static final String TELLTALE = """
            change: {p0: 0.1, p: 0.25}
            before: {law: categorical, symbols: [calm, leak, clog], probabilities: [1, 0, 0]}
            causes:
              - {name: leak, prior: 0.8, after: {probabilities: [0, 1, 0]}}
              - {name: clog, prior: 0.2, after: {probabilities: [0, 0, 1]}}
            costs: {delay: 1, false_alarm: 10, misdiagnosis: 10}
            """;

    @TempDir
    Path folder;

    @Test
    void theRowAtTheChangeTimeIsTheFirstOfTheCause() throws IOException {
        assertThat(rows(model(TELLTALE), "--streams", 50, "--length", 6))
                .hasSize(300)
                .allSatisfy(row -> assertThat(row[2]).isEqualTo(isChanged(row) ? row[4] : "calm"));
    }

    /** P(theta = 0) = p0, and P(theta = t) = (1 - p0) (1 - p)^(t - 1) p. Each margin is about 4 standard errors. */
    @Test
    void changeTimesAndCausesFollowThePrior() throws IOException {
        List<String[]> rows = rows(model(TELLTALE), "--streams", "1e4", "--length", 1);
        assertThat(share(rows, row -> row[3].equals("0"))).isCloseTo(0.1, within(0.012));
        assertThat(share(rows, row -> row[3].equals("1"))).isCloseTo(0.225, within(0.017));
        assertThat(share(rows, row -> row[3].equals("3"))).isCloseTo(0.225 * 0.75 * 0.75, within(0.013));
        assertThat(share(rows, row -> row[4].equals("clog"))).isCloseTo(0.2, within(0.016));
    }

    /** A Poisson count is 0 with probability exp(-rate). */
    @Test
    void countsFollowTheLawInForce() {
        List<String[]> rows = rows(Cases.file("coal"), "--streams", 200, "--length", 100);
        List<String[]> before = rows.stream().filter(row -> !isChanged(row)).toList();
        List<String[]> safer = rows.stream()
                .filter(row -> isChanged(row) && row[4].equals("safer"))
                .toList();
        assertThat(share(before, row -> row[2].equals("0"))).isCloseTo(Math.exp(-3), within(0.01));
        assertThat(share(safer, row -> row[2].equals("0"))).isCloseTo(Math.exp(-1), within(0.026));
    }

    @Test
    void aStreamDependsOnTheSeedAndItsNumberAlone() {
        Path nile = Cases.file("nile");
        List<String[]> few = rows(nile, "--streams", 2, "--length", 3);
        assertThat(rows(nile, "--streams", 3, "--length", 5, "--threads", 1).subList(5, 8))
                .containsExactlyElementsOf(few.subList(3, 6));
        assertThat(rows(nile, "--length", 1, "--seed", 2).get(0)).isNotEqualTo(few.get(0));
    }

    @Test
    void theFileAndTheJsonHoldWhatIsPrinted() {
        Path nile = Cases.file("nile");
        Path file = folder.resolve("out.csv");
        Run.of("simulate", nile, "-o", file);
        String printed = Run.of("simulate", nile).out();
        assertThat(file).hasContent(printed);
        assertThat(printed.lines()).hasSize(1 + 100 + 150).startsWith("stream,time,flow,change_time,cause");

        JsonNode json = Run.of("simulate", nile, "--length", 1, "--json").json();
        assertThat(json).map(JsonNode::asText).containsExactly(rows(nile).get(0));
    }

    @Test
    void ourColumnsGiveWayToTheModelsNames() throws IOException {
        assertThat(Run.of("simulate", model(TELLTALE + "columns: [Time]"), "--length", 1)
                        .out())
                .startsWith("stream,simulated_time,Time,change_time,cause\n");
    }

    @ParameterizedTest
    @CsvSource({"--streams,0,--streams is 0", "--length,-1,--length is -1", "--length,2.5,not a whole number"})
    void refusesABadCount(String flag, String value, String message) {
        Run run = Run.of("simulate", Cases.file("nile"), flag, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    private static boolean isChanged(String[] row) {
        return Long.parseLong(row[1]) >= Long.parseLong(row[3]);
    }

    private static double share(List<String[]> rows, Predicate<String[]> test) {
        return (double) rows.stream().filter(test).count() / rows.size();
    }

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.yaml"), text);
    }

    private static List<String[]> rows(Path model, Object... flags) {
        Run run = Run.of(
                Stream.concat(Stream.of("simulate", model), Stream.of(flags)).toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().skip(1).map(line -> line.split(",")).toList();
    }
}
