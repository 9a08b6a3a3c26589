package org.changediag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.changediag.monitor.Moment;
import org.junit.jupiter.api.Test;

class ThinnedPosteriorsTest {
    @Test
    void aLongRunKeepsItsOnePeakInFewPoints() {
        double[] calm = {0.9, 0.1};
        ThinnedPosteriors posteriors = new ThinnedPosteriors(1);
        for (int n = 1; n <= 300_000; n++) {
            posteriors.add(new Moment(n, null), n == 123_457 ? new double[] {0.2, 0.8} : calm);
        }
        assertThat(posteriors.points().stream().map(point -> point.at().n()))
                .hasSizeBetween(1000, 2100)
                .isSorted()
                .doesNotHaveDuplicates()
                .contains(123_457L, 300_000L);
    }
}
