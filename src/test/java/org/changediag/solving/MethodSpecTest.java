package org.changediag.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.changediag.InvalidInputException;
import org.changediag.baseline.RivalSolver;
import org.junit.jupiter.api.Test;

class MethodSpecTest {
    @Test
    void everyNameGivesItsOwnSolver() {
        assertThat(RivalSolver.names().stream()
                        .map(name -> ((RivalSolver) MethodSpec.of(name).solver())
                                .statistics()
                                .getClass()))
                .hasSize(MethodSpec.methods().size() - 4)
                .doesNotHaveDuplicates();
        assertThat(MethodSpec.methods().subList(0, 4))
                .allSatisfy(name -> assertThat(
                                MethodSpec.of(name).solver().getClass().getSimpleName())
                        .isEqualToIgnoringCase(name + "Solver"));
    }

    @Test
    void anUnknownMethodIsRefusedWithTheChoices() {
        assertThatThrownBy(() -> MethodSpec.of("treshold"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("treshold", "regression, backward, grid, threshold", ", cusum,");
    }

    @Test
    void aLaterRoundMultipliesTheEffortThatWasAskedFor() {
        MethodSpec spec = MethodSpec.of("regression");
        assertThat(spec.with("effort", "10").harder(4).number("effort")).contains(40.0);
        assertThat(spec.harder(4).number("effort")).contains(4.0);
        assertThat(spec.with("effort", "5000").harder(4).number("effort")).contains(10_000.0);
    }
}
