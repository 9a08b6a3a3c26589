package org.changediag.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Sensing;
import org.changediag.model.Sensing.Choice;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.junit.jupiter.api.Test;

class SensingPlotTest {
    /** Reads the second column once a change has probability 0.25, and stops at 0.75. */
    private record Escalating() implements Rule {
        @Override
        public int decide(Posterior posterior, double[] memory) {
            return posterior.probabilities()[0] <= 0.25 ? posterior.cheapestCause() : GO_ON;
        }

        @Override
        public int[] read(Posterior posterior, double[] memory) {
            return new int[] {posterior.probabilities()[0] <= 0.75 ? 1 : 0};
        }
    }

    private static Policy policy(int causes, Sensing sensing) {
        ProblemBuilder builder = Problem.builder()
                .columns(List.of("a", "b"))
                .change(0, 0.05)
                .before(Laws.independent(Laws.gaussian(0, 1), Laws.gaussian(0, 1)));
        for (int cause = 1; cause <= causes; cause++) {
            builder.cause("c" + cause, Laws.independent(Laws.gaussian(1, 1), Laws.gaussian(cause, 1)));
        }
        return Policy.of(
                builder.sensing(sensing)
                        .delayCost(1)
                        .falseAlarmCost(10)
                        .misdiagnosisCost(10)
                        .build(),
                new Escalating());
    }

    @Test
    void aSegmentNamesEachListedChoiceWithItsRange() {
        Sensing listed =
                Sensing.of(List.of(new Choice("screen", List.of("a"), 0), new Choice("test", List.of("b"), 1)));

        assertThat(Pictures.texts(RegionPlot.of(policy(1, listed)).figure().svg()))
                .containsSubsequence(
                        "go on: screen: 0.000 to 0.2500",
                        "go on: test: 0.2500 to 0.7500",
                        "declare c1: 0.7500 to 1.000");
    }

    @Test
    void aFaceAndAPathShowWhichColumnsAreRead() {
        Policy policy = policy(3, Sensing.any(1, 0));

        assertThat(Pictures.texts(RegionPlot.of(policy).figure().svg()))
                .contains("go on: read a", "go on: read b", "declare c2");
        assertThat(Pictures.texts(SamplePath.simulate(policy, 1, 1)
                        .posteriorPlot()
                        .figure()
                        .svg()))
                .contains("read a", "read b");
    }
}
