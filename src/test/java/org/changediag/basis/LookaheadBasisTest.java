package org.changediag.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.changediag.basis.internal.LookaheadBasis;
import org.changediag.law.Laws;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;

class LookaheadBasisTest {
    /** No two laws share a symbol, so all distances are 1. */
    private static final Problem APART = Problem.builder()
            .change(0, 0.1)
            .before(Laws.categorical(1, 0, 0))
            .cause("a", Laws.categorical(0, 1, 0))
            .cause("b", Laws.categorical(0, 0, 1))
            .delayCost(2)
            .falseAlarmCost(40)
            .misdiagnosisCost(20)
            .build();

    private static double[] features(double rows, Problem problem, double... probabilities) {
        Basis basis = new LookaheadBasis(rows);
        double[] features = new double[basis.size(problem)];
        basis.evaluate(Posterior.of(problem, 0, probabilities), features, 0);
        return features;
    }

    @Test
    void forecastsByHand() {
        // With no rows ahead nothing changes: the true regime has the mean probability 0.01 + 0.36 + 0.09, and h is 5.
        double[] now = features(0, APART, 0.1, 0.6, 0.3);
        assertThat(now[7]).isCloseTo(0.46, within(1e-12));
        assertThat(now[8]).isCloseTo(5, within(1e-12));
        assertThat(now[9]).isCloseTo(0, within(1e-12));
        assertThat(now[10]).isCloseTo(Math.sqrt(0.06) + Math.sqrt(0.03) + Math.sqrt(0.18), within(1e-12));
        // Many rows reveal the regime. The false alarm's 2 remains, and a switch saves the misdiagnosis's 3.
        double[] later = features(100, APART, 0.1, 0.6, 0.3);
        assertThat(later[7]).isCloseTo(1, within(1e-12));
        assertThat(later[8]).isCloseTo(2, within(1e-12));
        assertThat(later[9]).isCloseTo(3, within(1e-12));
        assertThat(later[10]).isCloseTo(0, within(1e-12));
    }

    @Test
    void aTieIsWorthItsWholeSpread() {
        // The premium of b has the weights 5 and -5, so its variance is 4 x 2 x 25.
        assertThat(features(1, APART, 0, 0.5, 0.5)[1]).isCloseTo(Math.sqrt(200), within(1e-9));
    }

    @Test
    void featuresAreFiniteAtTheCorners() {
        for (double[] corner : new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}) {
            for (double feature : features(1e6, APART, corner)) {
                assertThat(feature).isFinite();
            }
        }
    }

    @Test
    void theOrderOfTheCausesChangesNothing() {
        Problem problem = Cases.named("dice-10");
        double[] forward = {0.1, 0.4, 0.2, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.085, 0.005};
        double[] backward = forward.clone();
        for (int cause = 1; cause <= 10; cause++) {
            backward[cause] = forward[11 - cause];
        }
        assertThat(features(20, Cases.reversed(problem), backward))
                .containsExactly(features(20, problem, forward), within(1e-9));
    }
}
