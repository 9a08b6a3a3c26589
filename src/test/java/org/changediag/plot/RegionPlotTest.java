package org.changediag.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.changediag.Execution;
import org.changediag.grid.GridSolver;
import org.changediag.io.ModelFile;
import org.changediag.law.Laws;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.policy.internal.ThresholdRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionPlotTest {
    private static final List<String> NAMES = List.of("<b>&", "&lt;'\"]]>", "=1+1\u0000", "fourth", "fifth");

    @Test
    void paintsEachPointAsTheRuleDecides() {
        byte[] png = RegionPlot.of(threshold(2)).figure().png();

        // h_1 = 20 pi_0 + 10 pi_2, against a threshold of 4.
        Color first = colourAt(png, 0.16, 0.05);
        Color second = colourAt(png, 0.16, 0.79);
        assertThat(first.getBlue()).isGreaterThan(first.getRed() + 30);
        assertThat(second.getRed()).isGreaterThan(second.getBlue() + 30);
        assertThat(colourAt(png, 0.19, 0.05)).isEqualTo(Color.WHITE);
        assertThat(colourAt(png, 0.05, 0.33)).isEqualTo(Color.WHITE);
    }

    @Test
    void theHorizonsRegionsFillTheTriangle() {
        RegionPlot plot = RegionPlot.of(threshold(2).withHorizon(5));

        assertThat(colourAt(plot.withStage(4).figure().png(), 0.8, 0.05)).isEqualTo(Color.WHITE);
        assertThat(colourAt(plot.withStage(5).figure().png(), 0.8, 0.05)).isNotEqualTo(Color.WHITE);
    }

    @Test
    void oneCauseShowsItsThreshold() {
        assertThat(Pictures.texts(RegionPlot.of(threshold(1)).figure().svg()))
                .contains("declare <b>&: 0.8000 to 1.000");
    }

    @Test
    void aSequentialTestShowsWaldsTwoThresholds() {
        Policy wald = GridSolver.defaults().solve(ModelFile.read(Path.of("experiments/models/wald.yaml")));

        assertThat(Pictures.texts(RegionPlot.of(wald).figure().svg()))
                .filteredOn(text -> text.startsWith("declare"))
                .satisfiesExactly(
                        low -> assertThat(low).containsPattern("0.000 to 0.26[67]"),
                        high -> assertThat(high).containsPattern("0.78[56]. to 1.000"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void namesStayTextAndBytesRepeatInAnyLocale(int causes) {
        Policy policy = threshold(causes);
        RegionPlot plot = RegionPlot.of(policy).withOverlay(policy).withPath(SamplePath.simulate(policy, 1, 1));
        String svg = plot.figure().svg();
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            assertThat(plot.figure().svg()).isEqualTo(svg);
        } finally {
            Locale.setDefault(usual);
        }

        assertThat(svg).doesNotContain("<b>", "NaN").hasSizeLessThan(100_000);
        assertThat(String.join("\n", Pictures.texts(svg))).contains(NAMES.subList(0, Math.min(causes, 2)));
    }

    @Test
    void thePapersFiguresAreOfTheExampleModels() {
        Map<String, Figure> figures = new PaperFigures(
                        (problem, execution) -> {
                            Problem example = ModelFile.read(Path.of("experiments/models", problem.name() + ".yaml"));
                            assertThat(problem)
                                    .usingRecursiveComparison()
                                    .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-15, Double.class)
                                    .ignoringFieldsMatchingRegexes(
                                            "chain.causeNames.*", "chain.states.*(name|cause|moves)")
                                    .isEqualTo(example);
                            return GridSolver.defaults().withPoints(3000).solve(problem, execution);
                        },
                        Execution.defaults())
                .draw();

        assertThat(figures)
                .containsOnlyKeys("figure-2", "figure-3", "figure-4", "figure-5", "figure-5-polar", "figure-6");
        assertThat(Pictures.texts(figures.get("figure-5").svg())).contains("change at θ = 6: cause 3");
        assertThat(Pictures.texts(figures.get("figure-6").svg())).contains("boundary by spline", "β₂", "π₀");
    }

    /** The colour at a posterior, by the paper's map L on a side of 440 points. */
    private static Color colourAt(byte[] png, double pi0, double pi2) {
        double pi1 = 1 - pi0 - pi2;
        return Pictures.colour(png, 40 + 440 * (pi1 + pi2 / 2), 440 - 440 * Math.sqrt(3) / 2 * pi2);
    }

    private static Policy threshold(int causes) {
        ProblemBuilder builder = Problem.builder().change(0, 0.05).before(Laws.gaussian(0, 1));
        for (int cause = 1; cause <= causes; cause++) {
            builder.cause(NAMES.get(cause - 1), Laws.gaussian(cause, 1));
        }
        return Policy.of(
                builder.delayCost(1).falseAlarmCost(20).misdiagnosisCost(10).build(), new ThresholdRule(4));
    }
}
