package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;
import org.changediag.monitor.Alarm;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Backtest;
import org.changediag.risk.EpisodeBacktest;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Episodes fitted to logs of noise, in which one cause alternates and the other repeats every third row. */
class EpisodeFitTest {
    private static final int GAP = 150, EPISODE = 100;
    private static final Problem PROBLEM = fitter().fit(logs(1, 16)).problem();

    @Test
    void theCostsAndRatesComeFromTheLabels() {
        assertThat(PROBLEM.hasEpisodes()).isTrue();
        assertThat(List.of(PROBLEM.cost(0, 1), PROBLEM.cost(1, 2), PROBLEM.alarmCost(), PROBLEM.staleCost()))
                .containsExactly(100.0, 100.0, 10.0, 1.0);
        // The 16 onsets in 17 gaps, and one more that is assumed in each of the three normal states.
        assertThat(1 / PROBLEM.changeProbability()).isCloseTo(17.0 * GAP / 19, within(10.0));
    }

    @Test
    void patternsOfPeriodTwoAndThreeAreNamedAndTheQuotedRiskIsNearTheRealisedOne() {
        Policy policy = RegressionSolver.defaults().solve(PROBLEM);
        Evaluation quoted = Evaluator.defaults().evaluate(policy);
        EpisodeBacktest test = EpisodeBacktest.of(policy, logs(2, 20).runs());

        assertThat(quoted.onRecordings()).isTrue();
        assertThat(quoted.silentRisk()).isCloseTo(16.0 * EPISODE / (16 * EPISODE + 17 * GAP), within(1e-9));
        assertThat(test.count(Backtest.Verdict.RIGHT)).isEqualTo(20);
        assertThat(test.risk().mean()).isLessThan(test.silentRisk() / 3);
        assertThat(test.risk().mean() / quoted.risk().mean()).isBetween(0.5, 2.0);
    }

    @Test
    void aStreamThatBeginsInAFaultIsRaisedAndOneWildReadingIsNot() {
        Policy policy = RegressionSolver.defaults().solve(PROBLEM);
        Monitor faulty = Monitor.of(policy);
        Monitor healthy = Monitor.of(policy);
        Random random = new Random(3);
        for (int row = 0; row < 60; row++) {
            faulty.observe(reading("two", row, random));
            assertThat(healthy.observe(row == 30 ? new double[] {1e6} : reading(null, row, random)))
                    .isEmpty();
        }

        assertThat(faulty.alarm()).map(Alarm::causeName).contains("two");
    }

    @Test
    void theModelFileKeepsTheEvidenceAndTheHeldOutLogs(@TempDir Path folder) {
        ModelFile.write(PROBLEM, folder.resolve("model.yaml"));

        assertThat(ModelFile.read(folder.resolve("model.yaml"))).isEqualTo(PROBLEM);
    }

    @Test
    void dearAlarmsAreAnsweredWithSilence() {
        Policy policy = RegressionSolver.defaults()
                .solve(PROBLEM.toBuilder().alarmCost(2 * EPISODE).build());
        Evaluation quoted = Evaluator.defaults().evaluate(policy);

        assertThat(quoted.risk().mean()).isCloseTo(quoted.silentRisk(), within(1e-9));
    }

    @Test
    void lawsGetAnEndForEachCauseAndASingleAlarmNeedsItsProbability() {
        Problem laws = fitter().withEvidence(EvidenceKind.LAWS).fit(logs(1, 4)).problem();

        assertThat(laws.chain().transition(1, 0)).isCloseTo(1.0 / EPISODE, within(1e-12));
        assertThatThrownBy(() -> ModelFitter.defaults().fit(logs(1, 4)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("probability of a change");
    }

    @Tag("slow")
    @Test
    void oneEpisodeOfEachCauseIsEnoughAndThreadsChangeNothing() {
        Problem problem = fitter().fit(logs(1, 2), 0.001, Execution.defaults().withThreads(1))
                .problem();
        EpisodeBacktest test = EpisodeBacktest.of(
                RegressionSolver.defaults().solve(problem), logs(2, 20).runs());

        assertThat(problem)
                .isEqualTo(fitter().fit(logs(1, 2), 0.001, Execution.defaults().withThreads(3))
                        .problem());
        assertThat(problem.changeProbability()).isCloseTo(0.001, within(1e-5));
        assertThat(test.risk().mean()).isLessThan(test.silentRisk() * 0.7);
    }

    private static ModelFitter fitter() {
        return ModelFitter.defaults().withEpisodes().withUnknown(false);
    }

    private static Recordings logs(long seed, int episodes) {
        Random random = new Random(seed);
        String[] labels = new String[episodes * (GAP + EPISODE) + GAP];
        Arrays.setAll(
                labels, row -> row % (GAP + EPISODE) < GAP ? null : row / (GAP + EPISODE) % 2 == 0 ? "two" : "three");
        double[][] rows = new double[labels.length][];
        Arrays.setAll(rows, row -> reading(labels[row], row, random));
        return Recordings.empty().log(rows, labels);
    }

    /** Every regime has mean 0 and variance 1. */
    private static double[] reading(String cause, int row, Random random) {
        if (cause == null) {
            return new double[] {random.nextGaussian()};
        }
        double pattern = cause.equals("two") ? Math.cos(Math.PI * row) : Math.sqrt(2) * Math.cos(2 * Math.PI * row / 3);
        return new double[] {0.96 * pattern + 0.28 * random.nextGaussian()};
    }
}
