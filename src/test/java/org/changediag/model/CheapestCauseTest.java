package org.changediag.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.changediag.model.internal.PosteriorState;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheapestCauseTest {
    /** From a flat posterior, which needs every regime, to a sharp one, which needs few. */
    @ParameterizedTest
    @ValueSource(ints = {10, 40, 400})
    void theBoundsNeverChangeTheCheapestCause(int causes) {
        Problem problem = RandomProblems.dice(causes, causes);
        Random random = new Random(causes);
        for (double sharpness = 0; sharpness < 8; sharpness += 0.1) {
            double spread = sharpness;
            double[] weights = DoubleStream.generate(() -> Math.exp(spread * random.nextGaussian()))
                    .limit(causes + 1L)
                    .toArray();
            double total = Arrays.stream(weights).sum();
            double[] pi = Arrays.stream(weights).map(weight -> weight / total).toArray();
            double least = IntStream.rangeClosed(1, causes)
                    .mapToDouble(j -> IntStream.rangeClosed(0, causes)
                            .mapToDouble(i -> pi[i] * problem.cost(i, j))
                            .sum())
                    .min()
                    .orElseThrow();

            for (double share : new double[] {0.5, 0.999, 1.001, 2}) {
                PosteriorState belief = PosteriorState.of(Posterior.of(problem, 0, pi));
                assertThat(belief.stoppingCostAtMost(share * least)).isEqualTo(share > 1);
                assertThat(belief.stoppingCost()).isCloseTo(least, within(1e-10));
                assertThat(belief.stoppingCostAtMost(share * least)).isEqualTo(share > 1);
            }
        }
    }
}
