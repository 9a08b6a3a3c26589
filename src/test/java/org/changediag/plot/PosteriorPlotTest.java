package org.changediag.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.api.Test;

class PosteriorPlotTest {
    @Test
    void showsTheCausesThatRoseHighestOrWereNamed() {
        double[][] posteriors = new double[10][31];
        for (int row = 0; row < 10; row++) {
            posteriors[row][20 + row] = 0.1 * row;
            posteriors[row][0] = 1 - 0.1 * row;
        }
        Figure figure = PosteriorPlot.of(RandomProblems.dice(1, 30), times(10), posteriors)
                .withChange(2, 3)
                .figure();

        assertThat(Pictures.texts(figure.svg()))
                .contains("no change", "c3", "c25", "c29", "24 more", "change: c3")
                .doesNotContain("c1", "c24");
    }

    @Test
    void aLongRunMakesASmallFile() {
        Random random = new Random(1);
        double[][] posteriors = new double[100_000][];
        Arrays.setAll(posteriors, row -> RandomProblems.simplex(random, 3));

        assertThat(PosteriorPlot.of(RandomProblems.dice(1, 2), times(100_000), posteriors)
                        .figure()
                        .svg())
                .hasSizeLessThan(60_000);
    }

    @Test
    void refusesRowsOfTheWrongLength() {
        Problem problem = RandomProblems.dice(1, 2);

        assertThatThrownBy(() -> PosteriorPlot.of(problem, times(1), new double[][] {{0.5, 0.5}}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("3 numbers");
    }

    private static double[] times(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }
}
