package org.changediag.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.changediag.testing.RandomProblems;

class PolarCoordinatesTest {
    @Example
    void agreeWithThePapersTriangle() {
        double[] pi = {0.5, 0.3, 0.2};
        double x = (2 * pi[1] + pi[2]) / Math.sqrt(3);
        double y = pi[2];
        double side = 2 / Math.sqrt(3);

        assertThat(PolarCoordinates.radius(0, pi)).isCloseTo(Math.hypot(x, y), within(1e-15));
        assertThat(PolarCoordinates.radius(1, pi)).isCloseTo(Math.hypot(x - side, y), within(1e-15));
        assertThat(PolarCoordinates.radius(2, pi)).isCloseTo(Math.hypot(x - side / 2, y - 1), within(1e-15));
        assertThat(PolarCoordinates.angles(0, pi)[0]).isCloseTo(Math.atan2(y, x), within(1e-15));
        assertThat(PolarCoordinates.angles(1, pi)[0]).isCloseTo(Math.PI / 3 - Math.atan2(y, side - x), within(1e-15));
        assertThat(PolarCoordinates.angles(2, pi)[0])
                .isCloseTo(Math.PI / 6 + Math.atan2(x - side / 2, 1 - y), within(1e-15));
    }

    @Property(seed = "1", tries = 20)
    void everySimplexHasHeightOne(@ForAll @IntRange(min = 1, max = 200) int causes) {
        double[] centreOfOppositeFace = new double[causes + 1];
        Arrays.fill(centreOfOppositeFace, 1, causes + 1, 1.0 / causes);

        assertThat(PolarCoordinates.radius(0, centreOfOppositeFace)).isCloseTo(1, within(1e-12));
    }

    @Property(seed = "2", tries = 100)
    void theAnglesGiveBackTheRay(@ForAll @IntRange(min = 1, max = 12) int causes, @ForAll long seed) {
        Random random = new Random(seed);
        double[] pi = RandomProblems.simplex(random, causes + 1);
        int corner = random.nextInt(causes + 1);

        double[] direction = PolarCoordinates.direction(corner, PolarCoordinates.angles(corner, pi))
                .orElseThrow();

        for (int i = 0; i <= causes; i++) {
            assertThat(direction[i]).isCloseTo(i == corner ? 0 : pi[i] / (1 - pi[corner]), within(1e-9));
        }
    }

    @Example
    void aRayOutsideTheCornerMissesTheSimplex() {
        assertThat(PolarCoordinates.direction(1, Math.toRadians(60))).isPresent();
        assertThat(PolarCoordinates.direction(1, Math.toRadians(61))).isEmpty();
        assertThat(PolarCoordinates.direction(1, Math.toRadians(-1))).isEmpty();
    }
}
