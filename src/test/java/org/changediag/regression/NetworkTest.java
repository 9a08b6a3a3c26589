package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.regression.internal.LinearFit;
import org.changediag.regression.internal.NetworkFit;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkTest {
    private static final Regressor NETWORK = Regressors.neural(15);

    /** No linear function of x and y explains any of it. Its variance is 1 - 2 / pi + 1 / 4, or 0.61. */
    private static final ToDoubleFunction<double[]> CURVED = row -> Math.abs(x(row)) + x(row) * row[2] / 2;

    private final Random random = new Random(1);

    /** The features are 1, a standard normal x on an awkward scale, another y, and a copy of y. */
    private double[][] rows(int count) {
        return Stream.generate(() -> {
                    double y = random.nextGaussian();
                    return new double[] {1, 5000 + 1000 * random.nextGaussian(), y, y};
                })
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double x(double[] row) {
        return (row[1] - 5000) / 1000;
    }

    private Fit fit(int count, ToDoubleFunction<double[]> truth, double noise, Fit previous) {
        double[][] rows = rows(count);
        double[] targets = Arrays.stream(rows)
                .mapToDouble(row -> truth.applyAsDouble(row) + noise * random.nextGaussian())
                .toArray();
        int[] causes = new int[count];
        double[] weights = new double[count];
        Arrays.fill(causes, 1);
        Arrays.fill(weights, 1);
        return NETWORK.fit(rows, causes, targets, weights, previous, 1);
    }

    private double squaredError(Fit fit, ToDoubleFunction<double[]> truth) {
        return Arrays.stream(rows(5000))
                .mapToDouble(row -> Math.pow(fit.predict(row, 1) - truth.applyAsDouble(row), 2))
                .average()
                .orElseThrow();
    }

    @Test
    void learnsWhatNoLinearFitCanAndAWarmStartKeepsIt() {
        Fit first = fit(20_000, CURVED, 0.3, null);
        assertThat(squaredError(first, CURVED)).isLessThan(0.02);
        assertThat(squaredError(fit(600, CURVED, 0.3, first), CURVED))
                .isLessThan(0.06)
                .isLessThan(squaredError(fit(600, CURVED, 0.3, null), CURVED) / 3);
    }

    @Test
    void doesNotFollowNoise() {
        // Least squares with three free coefficients has the error 3 x 9 / 6000, or 0.0045.
        assertThat(squaredError(fit(6000, row -> row[2], 3, null), row -> row[2]))
                .isLessThan(0.03);
    }

    @Test
    void tellsCausesApartAndTakesOneThatItHasNotSeen() {
        double[][] rows = rows(20_000);
        int[] causes = random.ints(rows.length, 1, 3).toArray();
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1);
        Fit fit =
                NETWORK.fit(rows, causes, Arrays.stream(causes).asDoubleStream().toArray(), weights, null, 1);
        double[] middle = {1, 5000, 0, 0};
        assertThat(fit.predict(middle, 1)).isCloseTo(1, within(0.05));
        assertThat(fit.predict(middle, 2)).isCloseTo(2, within(0.05));
        assertThat(fit.predict(middle, 3)).isCloseTo(1.5, within(0.05));
    }

    @Test
    void oneRowOfZerosGivesAFiniteFit() {
        Fit fit = NETWORK.fit(new double[][] {{0, 0}}, new double[] {0}, new double[] {1}, 1);
        assertThat(fit.predict(new double[] {1, 1}, 1)).isZero();
    }

    @Test
    void storedNetworkByHand() {
        LinearFit linear = new LinearFit(new double[] {10}, 0, new double[0]);
        double[] weights = {-1, 1, -1, 0};
        double[] biases = {0.5, 1, 1, 0};
        // At 2, the linear part is 20 and the units' inputs are -1.5, 3 and -1, of which the last is cut to 0.
        assertThat(new NetworkFit(linear, weights, biases, new double[] {2, 3, 100, 0}).predict(new double[] {2}, 1))
                .isEqualTo(20 - 3 + 9);
        assertThatThrownBy(() -> new NetworkFit(linear, weights, biases, new double[3]))
                .isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Regressors.neural(0)).hasMessageContaining("units");
    }

    /** The default rule is certified within 0.06% on these models. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"dice-10, 35.63", "dice-30, 41.0"})
    void isAsGoodAsTheDefaultRule(String name, double risk) {
        Problem problem = Cases.named(name);
        RegressionSolver solver = RegressionSolver.defaults();
        List<Policy> policies =
                List.of(solver.solve(problem), solver.withRegressor(NETWORK).solve(problem));
        Estimate excess = Evaluator.defaults()
                .withPaths(100_000)
                .compare(policies, Execution.defaults())
                .difference(1);
        assertThat(excess.mean()).isLessThan(0.0004 * risk);
    }
}
