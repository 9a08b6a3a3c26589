package org.changediag.law.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.internal.Moments;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every fast form of a set of laws must agree with the laws themselves. */
class RegimesTest {
    static Stream<List<Law>> families() {
        double[][] covariance = {{2, 1}, {1, 3}};
        double[] ones = {1, 1};
        return Stream.of(
                List.of(Laws.categorical(0.2, 0.8), Laws.categorical(0.6, 0.4)),
                List.of(Laws.gaussian(3, 2), Laws.gaussian(4, 2), Laws.gaussian(40, 2)),
                IntStream.rangeClosed(0, 10)
                        .mapToObj(Cases.named("sensors-10")::law)
                        .toList(),
                List.of(Laws.gaussian(ones, covariance), Laws.gaussian(new double[] {0, 2}, covariance)),
                List.of(Laws.gaussian(ones, ones), Laws.gaussian(ones, new double[] {1, 0.8})),
                List.of(Laws.gaussian(ones, covariance), Laws.gaussian(ones, ones)),
                List.of(Laws.poisson(3), Laws.poisson(2)));
    }

    @ParameterizedTest
    @MethodSource("families")
    void logLikelihoodRatiosAreThoseOfTheLaws(List<Law> laws) {
        double[] observation = new double[laws.get(0).outcomes().size()];
        laws.get(1).sampler(RandomStream.of(1, "test", 0)).sample(observation);
        double[] logs = new double[laws.size()];
        Regimes.of(laws).logLikelihoods(observation, logs);
        for (int i = 0; i < logs.length; i++) {
            double expected = laws.get(i).logDensity(observation) - laws.get(0).logDensity(observation);
            assertThat(logs[i] - logs[0]).isCloseTo(expected, within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void simulatedRatioHasMeanOneBeforeTheChange(List<Law> laws) {
        Regimes.Source source = Regimes.of(laws).source(RandomStream.of(2, "test", 0));
        Moments ratio = new Moments(1);
        for (int draw = 0; draw < 50_000; draw++) {
            double[] likelihoods = source.draw(0);
            ratio.add(likelihoods[1] / likelihoods[0]);
        }
        assertThat(ratio.mean(0)).isCloseTo(1, within(4 * ratio.standardErrorOf(0)));
    }

    @Test
    void distancesMatchTheirFormulas() {
        assertThat(distance(Laws.gaussian(3, 2), Laws.gaussian(7, 2))).isCloseTo(4.0 / 8, within(1e-12));
        assertThat(distance(Laws.categorical(0.1, 0.9), Laws.categorical(0.9, 0.1)))
                .isCloseTo(-Math.log(0.6), within(1e-12));
        // Between Poisson laws it is half the squared difference of the roots of the rates; this one is estimated.
        assertThat(distance(Laws.poisson(9), Laws.poisson(16))).isCloseTo(0.5, within(0.05));
    }

    private static double distance(Law from, Law to) {
        return Regimes.of(List.of(from, to)).distancesFrom(0)[1];
    }
}
