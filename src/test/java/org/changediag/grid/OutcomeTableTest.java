package org.changediag.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.Outcome;
import org.changediag.law.internal.Quadrature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The integral of sqrt(f g) is concave as V is, and has a closed form for these laws. */
class OutcomeTableTest {
    /** A user's own law, with edges and no marginal densities: uniform on a cube. */
    private record Cube(int columns, double from) implements Law {
        @Override
        public List<Outcome> outcomes() {
            return Collections.nCopies(columns, Outcome.REAL);
        }

        @Override
        public double logDensity(double[] observation) {
            return Arrays.stream(observation).allMatch(x -> x >= from && x <= from + 1) ? 0 : Double.NEGATIVE_INFINITY;
        }

        @Override
        public Sampler sampler(UniformRandomProvider random) {
            return observation -> Arrays.setAll(observation, k -> from + random.nextDouble());
        }
    }

    static Stream<Arguments> pairs() {
        double[][] covariance = {{1, 0.8}, {0.8, 1}};
        return Stream.of(
                arguments(Laws.poisson(3), Laws.poisson(12), Math.exp(-1.5), "exact", 1e-7),
                arguments(Laws.poisson(1e4), Laws.poisson(101 * 101), Math.exp(-0.5), "quadrature", 1e-7),
                arguments(Laws.gaussian(1e6, 2), Laws.gaussian(1e6 + 2, 2), Math.exp(-0.125), "quadrature", 1e-7),
                arguments(Laws.exponential(1), Laws.exponential(4), 0.8, "quadrature", 1e-7),
                arguments(Laws.gamma(0.5, 1), Laws.gamma(0.5, 4), Math.sqrt(0.8), "quadrature", 1e-6),
                arguments(Laws.lognormal(0, 3), Laws.lognormal(3, 3), Math.exp(-0.125), "quadrature", 1e-6),
                arguments(new Cube(1, 0), new Cube(1, 0.3), 0.7, "quadrature", 1e-7),
                arguments(new Cube(2, 0), new Cube(2, 0.3), 0.49, "quadrature", 1e-4),
                arguments(
                        Laws.gaussian(new double[2], covariance),
                        Laws.gaussian(new double[] {0.6, 0}, covariance),
                        Math.exp(-0.125),
                        "quadrature",
                        1e-5),
                arguments(
                        Laws.independent(Laws.poisson(3), Laws.exponential(1)),
                        Laws.independent(Laws.poisson(12), Laws.exponential(4)),
                        0.8 * Math.exp(-1.5),
                        "quadrature",
                        1e-5),
                arguments(shifted(40, 0), shifted(40, 1), Math.exp(-0.125), "quadrature", 1e-7),
                arguments(shifted(3, 0), shifted(3, 3), Math.exp(-0.375), "quadrature", 1e-4),
                arguments(shifted(8, 0), shifted(8, 8), Math.exp(-1), "sampling", 3e-3));
    }

    private static Law shifted(int columns, int moved) {
        double[] mean = new double[columns];
        double[] sd = new double[columns];
        Arrays.fill(mean, 0, moved, 1);
        Arrays.fill(sd, 1);
        return Laws.gaussian(mean, sd);
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void theOutcomesCarryTheLawsInformationOrALittleMore(Law f, Law g, double affinity, String method, double error) {
        OutcomeTable evidence = new OutcomeTable(quadrature(f, g), 70, 1);

        assertThat(evidence.method()).isEqualTo(method);
        assertThat(affinity(evidence.outcomes)).isBetween(affinity - error - 1e-4, affinity + error);
        for (int regime : new int[] {0, 1}) {
            assertThat(Arrays.stream(evidence.outcomes)
                            .mapToDouble(row -> row[regime])
                            .sum())
                    .isCloseTo(1, within(1e-10));
        }
    }

    @Test
    void theStatedErrorSpansTheTruth() {
        OutcomeTable evidence = new OutcomeTable(quadrature(Laws.gaussian(0, 1), Laws.gaussian(1, 1)), 4, 1);
        double shortfall = Math.exp(-0.125) - affinity(evidence.outcomes);

        assertThat(shortfall).isGreaterThan(1e-3);
        assertThat(evidence.errors(OutcomeTableTest::affinity).spreading()).isBetween(shortfall, 2 * shortfall);
    }

    private static Quadrature quadrature(Law before, Law after) {
        return Quadrature.of(List.of(before, after), 1);
    }

    private static double affinity(double[][] outcomes) {
        return Arrays.stream(outcomes)
                .mapToDouble(row -> Math.sqrt(row[0] * row[1]))
                .sum();
    }
}
