package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TreesTest {
    private static final int ROWS = 2000;

    private final Random random = new Random(1);
    private final double[][] features = Stream.generate(
                    () -> random.doubles(1, -1, 1).toArray())
            .limit(ROWS)
            .toArray(double[][]::new);
    private final double[] targets = new double[ROWS];
    private final double[] weights = new double[ROWS];

    static Stream<Regressor> regressors() {
        return Stream.of(Regressors.boosting(40), Regressors.forest(10));
    }

    @ParameterizedTest
    @MethodSource("regressors")
    void stepsOnEitherSideOfZeroAreFound(Regressor regressor) {
        Arrays.setAll(targets, row -> features[row][0] < -0.3 ? 7 : features[row][0] < 0.6 ? 10 : 5);
        Arrays.fill(weights, 1);
        Fit fit = regressor.fit(features, targets, weights, 1);

        assertThat(Stream.of(-0.32, -0.28, 0.58, 0.62)
                        .mapToDouble(x -> fit.predict(new double[] {x}, 1))
                        .toArray())
                .containsExactly(new double[] {7, 10, 10, 5}, within(0.05));
    }

    @ParameterizedTest
    @MethodSource("regressors")
    void weightsCountAndOneRowIsEnough(Regressor regressor) {
        Arrays.setAll(targets, row -> row % 2);
        Arrays.setAll(weights, row -> row % 2 == 0 ? 1 : 3);
        Fit fit = regressor.fit(features, targets, weights, 1);

        assertThat(Arrays.stream(features)
                        .mapToDouble(x -> fit.predict(x, 1))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.75, within(0.03));
        assertThat(regressor
                        .fit(new double[][] {{1}}, new double[] {4}, new double[] {0.2}, 1)
                        .predict(features[0], 1))
                .isEqualTo(4);
    }
}
