package org.changediag.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.changediag.law.internal.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LawsTest {
    @Test
    void aLawIsDescribedColumnByColumn() {
        Law mixed = Laws.independent(
                Laws.gaussian(1, 2), Laws.gamma(3, 4), Laws.categorical(List.of("on", "off"), 0.25, 0.75));

        assertThat(Laws.describe(mixed))
                .containsExactly(
                        new ColumnLaw("gaussian", Map.of("mean", 1.0, "sd", 2.0), List.of()),
                        new ColumnLaw("gamma", Map.of("shape", 3.0, "scale", 4.0), List.of()),
                        new ColumnLaw("categorical", Map.of("on", 0.25, "off", 0.75), List.of()));
        assertThat(Laws.describe(Laws.gaussian(new double[] {5, 6}, new double[][] {{4, 3}, {3, 9}}))
                        .get(1))
                .isEqualTo(new ColumnLaw("gaussian", Map.of("mean", 6.0, "sd", 3.0), List.of(0.5, 1.0)));
    }

    @Test
    void aLawIsMadeByItsName() {
        assertThat(Laws.of("student-t", 1, 2, 3)).isEqualTo(Laws.studentT(1, 2, 3));
        assertThatThrownBy(() -> Laws.of("gamma", 1)).hasMessageContaining("give shape, scale");
        assertThatThrownBy(() -> Laws.of("cauchy", 1)).hasMessageContaining("student-t");
    }

    /** The expected values are those of scipy.stats' fit, in SciPy 1.17.1, with the support held fixed. */
    @ParameterizedTest
    @CsvSource({"BETA, 0.40430, 0.59429", "GAMMA, 0.57258, 0.73593", "WEIBULL, 0.71889, 0.36466"})
    void fitsAreThoseOfMaximumLikelihood(Family family, double first, double second) {
        assertThat(family.fit(new double[] {0.001, 0.02, 0.11, 0.35, 0.4, 0.62, 0.9, 0.97}))
                .containsExactly(new double[] {first, second}, within(1e-4));
    }

    @Test
    void aMarginalIsTheLawOfTheColumnsThatAreSeen() {
        int size = 9;
        double[] mean = new Random(1).doubles(size).toArray();
        double[] point = new Random(2).doubles(size, -2, 2).toArray();
        Law law = chain(mean, IntStream.range(0, size).toArray());

        for (int pattern = 1; pattern < 1 << size; pattern++) {
            int mask = pattern;
            int[] seen =
                    IntStream.range(0, size).filter(k -> (mask >> k & 1) == 1).toArray();
            double[] gapped = IntStream.range(0, size)
                    .mapToDouble(k -> (mask >> k & 1) == 1 ? point[k] : Double.NaN)
                    .toArray();
            assertThat(law.logMarginalDensity(gapped))
                    .isCloseTo(
                            chain(mean, seen)
                                    .logDensity(IntStream.of(seen)
                                            .mapToDouble(k -> point[k])
                                            .toArray()),
                            within(1e-10));
        }
    }

    /** Some columns of a Gaussian whose correlations fall with the distance between columns. */
    private static Law chain(double[] mean, int[] columns) {
        return Laws.gaussian(
                IntStream.of(columns).mapToDouble(k -> mean[k]).toArray(),
                IntStream.of(columns)
                        .mapToObj(i -> IntStream.of(columns)
                                .mapToDouble(j -> (i + 1) * (j + 1) * Math.pow(0.8, Math.abs(i - j)))
                                .toArray())
                        .toArray(double[][]::new));
    }
}
