package org.changediag.plot.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class OutlinesTest {
    @Test
    void aRingHasTwoLoopsThatTurnOppositeWays() {
        Outlines outlines = new Outlines(100, shares -> distance(shares) > 0.1 && distance(shares) < 0.2 ? 7 : 0);

        List<List<double[]>> loops = outlines.loops(7);

        assertThat(outlines.labels()).containsExactly(0, 7);
        assertThat(loops).hasSize(2);
        assertThat(Math.abs(area(loops.get(0)) + area(loops.get(1)))).isCloseTo(Math.PI * 0.03, within(1e-4));
        assertThat(loops.get(0)).allSatisfy(point -> assertThat(distance(point)).isCloseTo(0.2, within(2e-5)));
    }

    @Test
    void aSliverThinnerThanTheLatticeClosesAlongTheSides() {
        List<List<double[]>> loops = new Outlines(10, shares -> shares[1] < 0.01 ? 1 : 0).loops(1);

        assertThat(loops).hasSize(1);
        assertThat(Math.abs(area(loops.get(0)))).isCloseTo((1 - 0.99 * 0.99) / 2, within(1e-4));
    }

    private static double distance(double[] shares) {
        return Math.hypot(shares[1] - 0.3, shares[2] - 0.3);
    }

    private static double area(List<double[]> loop) {
        double twice = 0;
        for (int i = 0; i < loop.size(); i++) {
            double[] next = loop.get((i + 1) % loop.size());
            twice += loop.get(i)[1] * next[2] - loop.get(i)[2] * next[1];
        }
        return twice / 2;
    }
}
