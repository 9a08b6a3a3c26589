package org.changediag.boundary.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.changediag.boundary.internal.Smoother.FittedSpline;
import org.changediag.boundary.internal.Smoother.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmootherTest {
    private static final ToDoubleFunction<double[]> WAVE = x -> Math.sin(4 * x[0]) + x[x.length - 1] * x[0];

    @ParameterizedTest
    @CsvSource({"1, 20, 400", "2, 8, 30"})
    void smoothsMoreWhereThereIsMoreNoise(int angles, int knots, int samples) {
        Smoother smoother = new Smoother(points(angles, knots).toArray(double[][]::new));
        FittedSpline clean = smoother.fit(samples(points(angles, samples), 0));
        FittedSpline noisy = smoother.fit(samples(points(angles, samples), 0.1));

        assertThat(noisy.smoothing()).isGreaterThan(100 * clean.smoothing());
        assertThat(error(clean, angles)).isLessThan(0.005);
        assertThat(error(noisy, angles)).isLessThan(0.03);
        assertThat(noisy.score()).as("estimates the noise's variance").isCloseTo(0.01, within(0.002));
    }

    @Test
    void aCubicSplineIsStraightBeyondItsKnots() {
        Spline spline = new Smoother(points(1, 10).toArray(double[][]::new))
                .fit(samples(points(1, 100), 0))
                .spline();

        double bend = spline.value(new double[] {1.5})
                - 2 * spline.value(new double[] {2})
                + spline.value(new double[] {2.5});

        assertThat(bend).isCloseTo(0, within(1e-9));
    }

    private static List<double[]> points(int angles, int divisions) {
        return Simplex.lattice(angles + 1, divisions).stream()
                .map(point -> Arrays.copyOf(point, angles))
                .toList();
    }

    private static List<Sample> samples(List<double[]> points, double noise) {
        Random random = new Random(1);
        return points.stream()
                .map(point -> new Sample(point, WAVE.applyAsDouble(point) + noise * random.nextGaussian(), 1))
                .toList();
    }

    private static double error(FittedSpline fit, int angles) {
        return Math.sqrt(points(angles, 17).stream()
                .mapToDouble(point -> Math.pow(fit.spline().value(point) - WAVE.applyAsDouble(point), 2))
                .average()
                .orElseThrow());
    }
}
