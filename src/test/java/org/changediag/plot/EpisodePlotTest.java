package org.changediag.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.nio.file.Path;
import org.changediag.InvalidInputException;
import org.changediag.io.PolicyFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.HysteresisRule;
import org.junit.jupiter.api.Test;

class EpisodePlotTest {
    /** Causes so far apart that one row shows them. The rule raises at 0.8, and clears below 0.3. */
    private static Policy policy(int causes, double p) {
        ProblemBuilder builder = Problem.builder().name("m").change(0, p).before(Laws.gaussian(0, 1));
        for (int cause = 1; cause <= causes; cause++) {
            builder.cause("c" + cause, Laws.gaussian(30 * cause, 1)).ends("c" + cause, 0.05);
        }
        Problem problem =
                builder.delayCost(1).falseAlarmCost(10).misdiagnosisCost(10).build();
        return Policy.of(problem, new HysteresisRule(0.8, 0.3));
    }

    @Test
    void oneCauseHasASegmentForEachDisplay() {
        assertThat(Pictures.texts(RegionPlot.of(policy(1, 0.01)).figure().svg()))
                .containsSubsequence(
                        "m by custom: showing normal",
                        "raise c1: 0.8000 to 1.000",
                        "m by custom: showing c1",
                        "clear: 0.000 to 0.3000");
    }

    @Test
    void whereTheRuleKeepsItsDisplayTheTriangleIsWhite() {
        byte[] png = RegionPlot.of(policy(2, 0.01)).figure().png();

        // Near the corner of normal running, and near that of the first cause; each triangle is 520 wide.
        assertThat(Pictures.colour(png, 80, 430)).isEqualTo(Color.WHITE);
        assertThat(Pictures.colour(png, 440, 430)).isNotEqualTo(Color.WHITE);
        assertThat(Pictures.colour(png, 520 + 80, 430)).isNotEqualTo(Color.WHITE);
        assertThat(Pictures.colour(png, 520 + 440, 430)).isEqualTo(Color.WHITE);
    }

    @Test
    void manyCausesShowAFaceAndNoPolarView() {
        RegionPlot plot = RegionPlot.of(policy(3, 0.01)).withTitle("");

        assertThat(Pictures.texts(plot.figure().svg()))
                .filteredOn(text -> text.startsWith("showing"))
                .containsExactly("showing normal", "showing c1", "showing c2");
        assertThatThrownBy(plot::polarFigure).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void theChainGivesTheProbabilityOfEachEnd() {
        assertThat(Pictures.texts(
                        ChainPlot.of(policy(2, 0.01).problem()).figure().svg()))
                .filteredOn(text -> text.matches("→ .* 0\\.05"))
                .hasSize(2);
    }

    @Test
    void aFittedModelShowsItsHeldOutLogsWhateverTheSeed() {
        Policy fitted = PolicyFile.read(Path.of("src/test/resources/formats/v3/policy-phases.json"));

        // The file's one log begins with four normal rows.
        for (long seed = 1; seed <= 2; seed++) {
            assertThat(SamplePath.simulate(fitted, seed, 1).changeTime()).isEqualTo(5);
        }
    }

    @Test
    void aPathFindsItsFirstEpisodeAfterALongWait() {
        SamplePath path = SamplePath.simulate(policy(8, 2e-5), 1, 1);

        assertThat(path.changeTime()).isGreaterThan(2000).isEqualTo(path.alarmTime());
        assertThat(path.declared()).isEqualTo(path.cause());
        assertThat(Pictures.texts(path.posteriorPlot().figure().svg()))
                .contains("true", "display", "normal", "c" + path.cause());
    }
}
