package org.changediag.unknown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.changediag.Execution;
import org.changediag.estimation.ModelFitter;
import org.changediag.estimation.Recordings;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time between false alarms that is asked for or quoted, against that over many fits. */
class QuietRowsTest {
    private static long raises(Policy policy, double[][] rows) {
        return Signals.shown(policy, rows).stream()
                .filter(shown -> !shown.cause().equals("normal"))
                .count();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.9})
    void watchRaisesNoMoreOftenThanAskedNorFarLess(double correlation) {
        Random random = new Random(2);
        Policy policy = Watch.learning(400).withQuietRows(1000).policy(List.of("a"));
        long raises = 0;
        for (int fit = 0; fit < 50; fit++) {
            raises += raises(policy, Signals.rows(Signals.noise(random, 2400, correlation)));
        }

        // 100,000 watched rows allow 100 false alarms.
        assertThat(raises).isBetween(20L, 130L);
    }

    @Test
    @Tag("slow")
    void theQuietRowsOfASolvedModelHoldOnFreshNoise() {
        Random random = new Random(3);
        double allowed = 0;
        long raises = 0;
        for (int fit = 0; fit < 8; fit++) {
            double correlation = fit % 2 * 0.8;
            Recordings normal = Recordings.empty().before(Signals.rows(Signals.noise(random, 1000, correlation)));
            Policy policy = RegressionSolver.defaults()
                    .solve(ModelFitter.defaults().withEpisodes().fit(normal, 0.01).problem().toBuilder()
                            .falseAlarmCost(5)
                            .alarmCost(1)
                            .build());
            allowed += 200_000
                    / Evaluator.defaults()
                            .quietRows(policy, Execution.defaults())
                            .orElseThrow()
                            .mean();
            raises += raises(policy, Signals.rows(Signals.noise(random, 200_000, correlation)));
        }

        assertThat(allowed).isGreaterThan(20);
        assertThat(raises / allowed).isBetween(0.5, 2.0);
    }
}
