package org.changediag.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.changediag.law.Laws;
import org.changediag.simulation.internal.Recording;
import org.junit.jupiter.api.Test;

/** A sequential test of N(0, 1) against N(1, 1), in which a residual r adds r - 1/2 to the log odds. */
class CorrectionTest {
    private static final Correction TWO_LAGS =
            Correction.none().withAutoregression(new double[] {10}, new double[] {0.5}, new double[] {0.25});

    @Test
    void theLawsSeeResidualsOnceThereIsEnoughPast() {
        assertThat(logOdds(TWO_LAGS, 14, 12)).isZero();
        assertThat(logOdds(TWO_LAGS, 14, 12, 5)).isCloseTo(5 - 0.5 * 2 - 0.25 * 4 - 0.5, within(1e-12));
    }

    @Test
    void aMissingValueSilencesTheRowsThatNeedIt() {
        assertThat(logOdds(TWO_LAGS, 10, 10, Double.NaN, 14, 12, 5)).isCloseTo(2.5, within(1e-12));
    }

    @Test
    void aWildValueMakesNoNanLater() {
        assertThat(logOdds(TWO_LAGS.withClip(2), Double.MAX_VALUE, Double.NEGATIVE_INFINITY, 0, 0))
                .isBetween(-4.0, 4.0);
    }

    @Test
    void evidenceIsClippedAndThenTempered() {
        Correction soft = Correction.none().withTempering(0.25).withClip(3);
        assertThat(logOdds(soft, 2.5)).isCloseTo(0.25 * 2, within(1e-12));
        assertThat(logOdds(soft, 100, -100, -100)).isCloseTo(0.25 * -3, within(1e-12));
    }

    @Test
    void simulatedObservationsHaveTheLawsAsTheirResiduals() {
        Recording plain = new Recording(problem(Correction.none()), 1);
        Recording coloured = new Recording(problem(TWO_LAGS), 1);
        plain.start(0);
        coloured.start(0);
        double latest = 10;
        double earlier = 10;
        for (int t = 0; t < 5; t++) {
            double value = coloured.next()[0];
            assertThat(value - 0.5 * (latest - 10) - 0.25 * (earlier - 10)).isCloseTo(plain.next()[0], within(1e-12));
            earlier = latest;
            latest = value;
        }
    }

    @Test
    void countsHaveNoAutoregression() {
        assertThatThrownBy(() -> Problems.shiryaev(0, 0.1, Laws.poisson(1), Laws.poisson(2), 1).toBuilder()
                        .correction(TWO_LAGS)
                        .build())
                .hasMessageContaining("make its coefficients 0");
    }

    private static Problem problem(Correction correction) {
        return Problems.sequentialTest(1)
                .cause("zero", Laws.gaussian(0, 1))
                .cause("one", Laws.gaussian(1, 1))
                .misdiagnosisCost(10)
                .correction(correction)
                .build();
    }

    private static double logOdds(Correction correction, double... observations) {
        Filter filter = Filter.of(problem(correction));
        Arrays.stream(observations).forEach(filter::update);
        return Math.log(filter.posterior().probability(2) / filter.posterior().probability(1));
    }
}
