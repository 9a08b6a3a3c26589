package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
    private static final String FIG3B = "experiments/models/fig3b.yaml";

    private static Run compare(String arguments) {
        return Run.of((Object[]) ("compare " + FIG3B + " " + arguments).split(" "));
    }

    @Test
    void methodsArePairedWithTheGrid() {
        JsonNode json = compare(
                        "--methods threshold,regression,grid --paths 20000 --grid-points 20000 --test-paths 20000 --json")
                .json();
        JsonNode grid = json.at("/methods/0");
        JsonNode threshold = json.at("/methods/1");
        JsonNode regression = json.at("/methods/2");

        assertThat(json.get("reference").asText()).isEqualTo("grid");
        assertThat(grid.get("lower_bound").asDouble()).isBetween(8.11, 8.118105);
        assertThat(regression.get("difference").asDouble())
                .isCloseTo(regression.get("risk").asDouble() - grid.get("risk").asDouble(), within(1e-9));
        assertThat(regression.get("difference_se").asDouble())
                .isLessThan(grid.get("risk_se").asDouble() / 2);
        assertThat(regression.get("boundary_value_error").asDouble()).isBetween(1e-4, 0.2);
        assertThat(threshold.get("value_error").isNull()).isTrue();
        assertThat(threshold.get("disagreement").asDouble()).isBetween(0.005, 0.1);
    }

    @Test
    void severalModelsMakeOneTable() {
        Run run = compare(
                "experiments/models/fig2a.yaml --methods threshold,backward --paths 1000 --horizon 0 --test-paths 100");

        // With no observation, the risk is h at the prior: 0.98 x 10 + 0.01 x 4 (or 3).
        assertThat(run.out()
                        .lines()
                        .limit(6)
                        .map(line -> line.replaceAll(" +", " ").replaceAll("--+", "-")))
                .containsExactly(
                        "| model | method | risk | difference | in % | quiet rows |",
                        "| - | - | - | - | - | - |",
                        "| fig3b | threshold | 9.84000 +- 0 | | | 0 |",
                        "| fig3b | backward | 9.84000 +- 0 | 0.00000 +- 0 | +0.000 | 0 |",
                        "| fig2a | threshold | 9.83000 +- 0 | | | 0 |",
                        "| fig2a | backward | 9.83000 +- 0 | 0.00000 +- 0 | +0.000 | 0 |");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--methods grid,gird | there is no method 'gird'",
                "--methods grid,GRID | names grid twice",
                "--methods , | names no method",
                "--methods grid,threshold --degree 3 | none of these methods takes --degree",
                "--methods backward --trees 9 | give --regressor boosting or forest",
                "--methods regression --regressor forest --penalty 1 | give --regressor ridge",
                "--methods regression --basis loss+radial --degree 3 | give --basis polynomial or legendre",
                "--methods regression --degree 3 --features 9 | give --basis radial or random",
                "--methods regression --basis radail --features 9 | there is no basis 'radail'",
                "missing.yaml --methods grid | missing.yaml"
            })
    void aBadRequestIsRefusedBeforeAnyWork(String arguments, String message) {
        Run run = compare(arguments);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
