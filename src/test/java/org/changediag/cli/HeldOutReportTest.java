package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.model.Recorded.Trace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of a model whose held-out runs are written by hand. */
@SuppressWarnings("deprecation")
class HeldOutReportTest {
    private static final int ONSET = 20;

    @TempDir
    Path folder;

    private Path model;
    private int states;

    /** Of three recorded faults, one never shows and one was cut in three. Two stretches are normal. */
    @BeforeEach
    void writeModel() {
        Problem fitted = PolicyFile.read(Path.of("src/test/resources/formats/v2/policy-learnt.json"))
                .problem();
        states = fitted.causeCount() + 1;
        List<Trace> traces = List.of(
                trace(0, 1, 1),
                trace(1, 1, 0),
                trace(2, 1, 1),
                trace(9, 1, 1),
                trace(9, 1, 1),
                trace(5, 0, 0),
                trace(6, 0, 0));
        var recorded = new org.changediag.model.Recorded(
                traces, 7 * ONSET, 0, 0, fitted.recorded().orElseThrow().familiarity());
        model = folder.resolve("model.yaml");
        ModelFile.write(fitted.toBuilder().recorded(recorded).build(), model);
    }

    /** Evidence that leaves no doubt of normal running, and from the onset none of the regime that shows. */
    private Trace trace(int run, int cause, int shows) {
        double[][] rows = new double[cause == 0 ? ONSET : 2 * ONSET][states];
        for (int row = 0; row < rows.length; row++) {
            Arrays.fill(rows[row], -20);
            rows[row][row < ONSET ? 0 : shows] = 0;
        }
        return Trace.of(run, ONSET, cause, 0, rows);
    }

    @Test
    void namesTheThresholdCountsRecordedFaultsAndCountsAMissAgainstItsCause() {
        JsonNode json = Run.of("solve", model, "--json").json();

        assertThat(json.get("method").asText()).isEqualTo("threshold");
        assertThat(json.at("/causes/0/paths").asInt()).isEqualTo(4);
        assertThat(json.at("/causes/0/named_right").asDouble()).isEqualTo(0.75);
        assertThat(Run.of("solve", model).out())
                .contains(
                        "method threshold",
                        "On 3 held-out runs of the recordings with a fault, and 2 normal stretches",
                        "75.0%");
    }

    @Test
    void aComparisonKeepsTheNamesThatWereAskedFor() {
        JsonNode json = Run.of("compare", model, "--methods", "regression,threshold", "--json")
                .json();

        assertThat(json.get("methods"))
                .map(row -> row.get("method").asText())
                .containsExactly("regression", "threshold");
    }
}
