package org.changediag.law.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.Outcome;
import org.junit.jupiter.api.Test;

class MarginalsTest {
    private static final int DRAWS = 40_000;

    /** The mean, under state 0, of the root of a state's likelihood ratio: Bhattacharyya's coefficient. */
    private static double affinity(List<Law> laws, int state, int... columns) {
        Marginals.Sampler sampler = new Marginals(laws).sampler(RandomStream.of(1, "test", 0));
        double sum = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] likelihoods = sampler.draw(0, columns);
            sum += Math.sqrt(likelihoods[state] / likelihoods[0]);
        }
        return sum / DRAWS;
    }

    @Test
    void independentColumnsSpeakOnlyWhereTheyAreRead() {
        List<Law> laws = List.of(
                Laws.independent(Laws.gaussian(0, 1), Laws.poisson(1), Laws.gaussian(0, 1)),
                Laws.independent(Laws.gaussian(1, 1), Laws.poisson(4), Laws.gaussian(0, 1)));
        assertThat(affinity(laws, 1)).isEqualTo(1);
        assertThat(affinity(laws, 1, 2)).isEqualTo(1);
        assertThat(affinity(laws, 1, 0)).isCloseTo(Math.exp(-1.0 / 8), within(0.01));
        assertThat(affinity(laws, 1, 0, 1)).isCloseTo(Math.exp(-1.0 / 8 - 0.5), within(0.015));
    }

    @Test
    void aCorrelatedColumnThatNoCauseMovesStillHelps() {
        double[][] covariance = {{1, 0.8, 0}, {0.8, 1, 0}, {0, 0, 1}};
        List<Law> laws =
                List.of(Laws.gaussian(new double[3], covariance), Laws.gaussian(new double[] {1, 0, 0}, covariance));
        assertThat(affinity(laws, 1, 1)).isEqualTo(1);
        assertThat(affinity(laws, 1, 0, 2)).isCloseTo(Math.exp(-1.0 / 8), within(0.01));
        assertThat(affinity(laws, 1, 0, 1)).isCloseTo(Math.exp(-1 / (1 - 0.64) / 8), within(0.015));
    }

    @Test
    void aSymbolThatNormalRunningCannotGiveRulesItOut() {
        Law even = Laws.categorical(0.5, 0.5);
        Marginals.Sampler sampler = new Marginals(List.of(
                        Laws.independent(Laws.categorical(1, 0), even),
                        Laws.independent(Laws.categorical(0, 1), even),
                        Laws.independent(even, even)))
                .sampler(RandomStream.of(1, "test", 0));
        double[] likelihoods = sampler.draw(1, new int[] {0, 1});
        assertThat(likelihoods[0]).isZero();
        assertThat(likelihoods[2] / likelihoods[1]).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void manyClearColumnsDoNotOverflow() {
        int count = 200;
        double[] ones = DoubleStream.generate(() -> 1).limit(count).toArray();
        double[] shifts = DoubleStream.generate(() -> 5).limit(count).toArray();
        double[] likelihoods = new Marginals(
                        List.of(Laws.gaussian(new double[count], ones), Laws.gaussian(shifts, ones)))
                .sampler(RandomStream.of(1, "test", 0))
                .draw(1, IntStream.range(0, count).toArray());
        assertThat(likelihoods[1]).isBetween(1e-60, 1e60);
        assertThat(likelihoods[0]).isLessThan(1e-200);
    }

    /** A law that the library knows only by its methods. */
    private record Opaque(Law law, boolean hasMarginals) implements Law {
        @Override
        public List<Outcome> outcomes() {
            return law.outcomes();
        }

        @Override
        public double logDensity(double[] observation) {
            return law.logDensity(observation);
        }

        @Override
        public double logMarginalDensity(double[] observation) {
            return hasMarginals ? law.logMarginalDensity(observation) : Double.NaN;
        }

        @Override
        public Sampler sampler(UniformRandomProvider random) {
            return law.sampler(random);
        }
    }

    @Test
    void aUsersOwnLawIsRestrictedByItsMarginalDensity() {
        Law before = Laws.gaussian(new double[2], new double[] {1, 1});
        Law after = Laws.gaussian(new double[] {3, 1}, new double[] {1, 1});
        assertThat(affinity(List.of(new Opaque(before, true), new Opaque(after, true)), 1, 1))
                .isCloseTo(Math.exp(-1.0 / 8), within(0.01));
        assertThat(Marginals.areKnown(new Opaque(before, true))).isTrue();
        assertThat(Marginals.areKnown(new Opaque(before, false))).isFalse();
    }
}
