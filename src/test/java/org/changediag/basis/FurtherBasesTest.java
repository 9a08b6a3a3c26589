package org.changediag.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.basis.internal.Radial;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.Problems;
import org.changediag.testing.RandomProblems;
import org.junit.jupiter.api.Test;

class FurtherBasesTest {
    /** Here the first coordinate is sqrt(pi_0) scaled, the second is 0, and there are no others. */
    private static final Problem DETECTION = Problems.shiryaev(0, 0.001, Laws.gaussian(0, 1), Laws.gaussian(1, 1), 1);

    private static Posterior at(double root) {
        return Posterior.of(DETECTION, 0, root * root, 1 - root * root);
    }

    private static double[] features(Basis basis, Posterior posterior) {
        double[] padded = new double[basis.size(posterior.problem()) + 2];
        Arrays.fill(padded, Double.NaN);
        basis.evaluate(posterior, padded, 1);
        assertThat(new double[] {padded[0], padded[padded.length - 1]}).containsOnly(Double.NaN);
        return Arrays.copyOfRange(padded, 1, padded.length - 1);
    }

    @Test
    void legendreFeaturesAreProductsOfTheTextbookPolynomials() {
        Basis basis = Bases.legendre(3).adaptedTo(DETECTION, List.of(at(0.1), at(0.5)), 1);

        // At (1/2, 0): P_2(1/2) = -1/8, P_3(1/2) = -7/16 and P_2(0) = -1/2.
        assertThat(features(basis, at(0.4)))
                .containsExactly(new double[] {1, 0.5, 0, -0.125, 0, -0.5, -0.4375, 0, -0.25, 0}, within(1e-12));
    }

    @Test
    void radialCentresAreTheMeansOfClusters() {
        List<Posterior> sample = Stream.of(0.1, 0.11, 0.12, 0.48, 0.49, 0.5)
                .map(FurtherBasesTest::at)
                .toList();
        Radial basis = (Radial) Bases.radial(2).adaptedTo(DETECTION, sample, 1);

        assertThat(Arrays.stream(basis.centres())
                        .mapToDouble(centre -> centre[0])
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-0.95, 0.95}, within(1e-12));
        assertThat(Arrays.stream(features(basis, at(0.11)), 3, 5).sorted().toArray())
                .containsExactly(
                        new double[] {Math.exp(-0.5 * 1.9 * 1.9 / basis.width() / basis.width()), 1}, within(1e-12));
    }

    @Test
    void randomFeaturesApproximateAGaussianKernel() {
        int count = 10_000;
        Basis basis = Bases.random(count).adaptedTo(DETECTION, List.of(at(0.1), at(0.5)), 1);
        double[] here = features(basis, at(0.3));
        double[] there = features(basis, at(0.4));

        // The points are 1/2 apart, and the frequencies have standard deviation 2.
        assertThat(2
                        * IntStream.range(3, 3 + count)
                                .mapToDouble(k -> here[k] * there[k])
                                .sum()
                        / count)
                .isCloseTo(Math.exp(-0.5), within(0.03));
    }

    @Test
    void aCombinationListsItsPartsInOrder() {
        assertThat(features(Bases.combined(Bases.polynomial(2), Bases.polynomial(1)), at(0.5)))
                .containsExactly(1, 0.75, 0.5625, 1, 0.75);
    }

    @Test
    void sizesDoNotGrowWithTheCausesAndAnySampleWillDo() {
        Problem problem = RandomProblems.dice(1, 300);
        Random random = new Random(1);
        List<Posterior> sample = Stream.generate(() -> Posterior.of(problem, 0, RandomProblems.simplex(random, 301)))
                .limit(100)
                .toList();
        Basis all = Bases.combined(Bases.legendre(2), Bases.radial(10), Bases.random(10));

        for (List<Posterior> states : List.of(sample, sample.subList(0, 1))) {
            double[] features = features(all.adaptedTo(problem, states, 1), sample.get(1));
            assertThat(features.length).isLessThanOrEqualTo(36 + 18 + 18);
            assertThat(Arrays.stream(features)).allMatch(Double::isFinite);
        }
    }
}
