package org.changediag.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@SuppressWarnings("deprecation")
class ModelFamilyTest {
    @ParameterizedTest
    @CsvSource({"SENSORS, 10", "SENSORS, 100", "LEVELS, 10", "COMPONENTS, 15"})
    void aFamilyHoldsItsExampleFile(ModelFamily family, int causes) {
        Problem made = family.problem(causes);
        Problem file = ModelFile.read(Path.of("experiments/models", made.name() + ".yaml"));

        assertThat(made.changeProbability()).isCloseTo(file.changeProbability(), within(1e-12));
        assertThat(made.initialProbability()).isEqualTo(file.initialProbability());
        assertThat(made.delayCost()).isEqualTo(file.delayCost());
        for (int regime = 0; regime <= causes; regime++) {
            assertThat(made.law(regime)).isEqualTo(file.law(regime));
            for (int cause = 1; cause <= causes; cause++) {
                assertThat(made.cost(regime, cause)).isEqualTo(file.cost(regime, cause));
                assertThat(made.prior(cause)).isCloseTo(file.prior(cause), within(1e-10));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFamilyGivesTheSameModelEachTimeAtAnySize(ModelFamily family) {
        for (int causes : new int[] {1, 3, 31}) {
            assertThat(family.problem(causes).causeCount()).isEqualTo(causes);
            assertThat(family.problem(causes)).isEqualTo(family.problem(causes));
        }
    }
}
