package org.changediag.law.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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
import org.junit.jupiter.params.provider.ValueSource;

/** Every fast form of a set of laws must agree with the laws themselves. */
class LikelihoodKernelTest {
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
                List.of(Laws.poisson(3), Laws.poisson(2)),
                nine(i -> Laws.gaussian(new double[] {1e6 + 0.1 * i, 2}, new double[][] {{2 - 0.1 * i, 1}, {1, 3}})),
                nine(i -> Laws.gaussian(new double[] {1e9 + 0.1 * i, 0}, new double[] {1, 1 - 0.02 * i})),
                nine(i -> Laws.independent(
                        Laws.studentT(0.1 * i, 1, 3 + i),
                        Laws.poisson(4 - 0.2 * i),
                        Laws.gamma(2, 3),
                        Laws.weibull(2 + 0.1 * i, 1))),
                nine(i -> Laws.independent(
                        Laws.beta(2 + 0.2 * i, 3),
                        Laws.lognormal(5 + 0.1 * i, 1 - 0.02 * i),
                        Laws.binomial(0.3 + 0.01 * i, 20 - i / 4))),
                nine(i -> Laws.independent(
                        i < 5 ? Laws.exponential(1 + 0.1 * i) : Laws.gamma(0.3 * i, 1),
                        Laws.categorical(0.5 - 0.03 * i, 0.5 + 0.03 * i))),
                nine(i -> Laws.independent(Laws.poisson(i == 8 ? 0 : 3), Laws.bernoulli(0.5 + 0.05 * i))),
                nine(i -> Laws.gamma(0.002 + 0.0001 * i, 1)),
                nine(i -> Laws.gaussian(i % 3, 2)),
                nine(i -> Laws.poisson(3 + i % 2)));
    }

    private static List<Law> nine(IntFunction<Law> law) {
        return IntStream.range(0, 9).mapToObj(law).toList();
    }

    @ParameterizedTest
    @MethodSource("families")
    void logLikelihoodRatiosAreThoseOfTheLaws(List<Law> laws) {
        double[] observation = new double[laws.get(0).outcomes().size()];
        Law.Sampler sampler = laws.get(1).sampler(RandomStream.of(1, "test", 0));
        LikelihoodKernel regimes = LikelihoodKernel.of(laws);
        double[] logs = new double[laws.size()];
        for (int draw = 0; draw < 50; draw++) {
            sampler.sample(observation);
            regimes.logLikelihoods(observation, logs);
            for (int i = 0; i < logs.length; i++) {
                double expected =
                        laws.get(i).logDensity(observation) - laws.get(0).logDensity(observation);
                assertThat(logs[i] - logs[0]).isCloseTo(expected, within(1e-10));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void aWildValueRulesOutTheRegimesThatItsDensitiesDo(List<Law> laws) {
        LikelihoodKernel regimes = LikelihoodKernel.of(laws);
        double[] logs = new double[laws.size()];
        for (double wild : new double[] {-Double.MAX_VALUE, -1, 0, 1e-200, 0.5, 1, 19, 1e40, Double.MAX_VALUE}) {
            for (int column = 0; column < laws.get(0).outcomes().size(); column++) {
                double[] observation = new double[laws.get(0).outcomes().size()];
                laws.get(0).sampler(RandomStream.of(1, "test", 0)).sample(observation);
                observation[column] = wild;
                regimes.logLikelihoods(observation, logs);
                for (int i = 0; i < logs.length; i++) {
                    assertThat(logs[i]).isLessThan(Double.POSITIVE_INFINITY);
                    assertThat(Double.isFinite(logs[i]))
                            .as("%s in column %d", wild, column)
                            .isEqualTo(Double.isFinite(laws.get(i).logDensity(observation)));
                }
            }
        }
    }

    /** The share of the last regime in a draw from it has the mean that it has in whole observations of its law. */
    @ParameterizedTest
    @MethodSource("families")
    void aDrawAfterTheChangeFollowsItsLaw(List<Law> laws) {
        int last = laws.size() - 1;
        LikelihoodKernel.Sampler source = LikelihoodKernel.of(laws).source(RandomStream.of(3, "test", 0));
        Law.Sampler sampler = laws.get(last).sampler(RandomStream.of(4, "test", 0));
        double[] observation = new double[laws.get(0).outcomes().size()];
        Moments gap = new Moments(1);
        for (int draw = 0; draw < 20_000; draw++) {
            double[] likelihoods = source.draw(last);
            sampler.sample(observation);
            gap.add(1 / (1 + likelihoods[0] / likelihoods[last])
                    - 1
                            / (1
                                    + Math.exp(laws.get(0).logDensity(observation)
                                            - laws.get(last).logDensity(observation))));
        }

        assertThat(gap.mean(0)).isCloseTo(0, within(4 * gap.standardErrorOf(0) + 1e-12));
    }

    @ParameterizedTest
    @MethodSource("families")
    void aPathDoesNotDependOnTheDrawsBeforeItsRestart(List<Law> laws) {
        RandomStream random = RandomStream.of(5, "test", 0);
        LikelihoodKernel.Sampler source = LikelihoodKernel.of(laws).source(random);
        Supplier<double[][]> path = () -> {
            random.restart(7);
            return IntStream.of(0, 0, 0, 1, 1)
                    .mapToObj(regime -> source.draw(regime).clone())
                    .toArray(double[][]::new);
        };

        assertThat(path.get()).isDeepEqualTo(path.get());
    }

    /** With one mean and variances of 1, 4 and 9, the log ratios of any draw lie on a line. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e3})
    void simulatedCovariancesKeepTheirDigitsEvenFarFromTheFirstLaw(double shift) {
        List<Law> laws = List.of(correlated(0, 2), correlated(shift, 1), correlated(shift, 4), correlated(shift, 9));
        LikelihoodKernel.Sampler source = LikelihoodKernel.of(laws).source(RandomStream.of(6, "test", 0));
        for (int draw = 0; draw < 100; draw++) {
            double[] f = source.draw(1);
            assertThat(Math.log(4 * f[2] / f[1]) / (1 - 1.0 / 4))
                    .isCloseTo(Math.log(9 * f[3] / f[1]) / (1 - 1.0 / 9), within(1e-5));
        }
    }

    private static Law correlated(double mean, double variance) {
        return Laws.gaussian(new double[] {mean, mean}, new double[][] {
            {variance, variance / 2}, {variance / 2, variance}
        });
    }

    /** Saved rules depend on these numbers, which are those of the first release. */
    @Test
    void estimatedDistancesKeepTheirValues() {
        List<Law> laws = IntStream.range(0, 600)
                .mapToObj(i -> Laws.independent(Laws.poisson(3 + i % 5), Laws.gamma(2, 1), Laws.studentT(i % 3, 1, 4)))
                .toList();

        assertThat(LikelihoodKernel.of(laws).distancesFrom(16)[599]).isCloseTo(0.2831107793785962, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("families")
    void simulatedRatioHasMeanOneBeforeTheChange(List<Law> laws) {
        LikelihoodKernel.Sampler source = LikelihoodKernel.of(laws).source(RandomStream.of(2, "test", 0));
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
        return LikelihoodKernel.of(List.of(from, to)).distancesFrom(0)[1];
    }
}
