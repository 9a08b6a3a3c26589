package org.changediag.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.data.DataFiles;
import org.changediag.data.Runs;
import org.changediag.model.Problem;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Backtest;
import org.changediag.risk.EpisodeBacktest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic logs with the habits of service, through the default fit, solver and monitor. */
class ServiceLogsTest {
    @ParameterizedTest
    @CsvSource({"early, 80"})
    void theDisplayFollowsTheLabelsInSevenOfEightLogs(String name, int mostDelay) {
        Problem problem = ModelFitter.defaults()
                .withEpisodes()
                .fit(Recordings.of(runs(name, "train")))
                .problem();
        EpisodeBacktest test = EpisodeBacktest.of(RegressionSolver.defaults().solve(problem), runs(name, "test"));

        assertThat(test.logs()).hasSize(8);
        assertThat(test.logs().stream().filter(log -> follows(log, mostDelay)).count())
                .isGreaterThanOrEqualTo(7);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"comes-back", "stays", "handover", "two-speeds"})
    void soItDoesInTheOtherCases(String name) {
        theDisplayFollowsTheLabelsInSevenOfEightLogs(name, 60);
    }

    /** Each episode has one raise, of its cause, and that begins and ends at most so many rows after it does. */
    static boolean follows(EpisodeBacktest.Result log, int mostDelay) {
        return log.raises().size() == log.episodes().size()
                && IntStream.range(0, log.raises().size()).allMatch(k -> {
                    EpisodeBacktest.Raise raise = log.raises().get(k);
                    EpisodeBacktest.Episode episode = log.episodes().get(k);
                    return raise.verdict() == Backtest.Verdict.RIGHT
                            && IntStream.of(raise.row() - episode.onset(), raise.end() - episode.end())
                                    .allMatch(delay -> delay >= 0 && delay <= mostDelay);
                });
    }

    private static Runs runs(String name, String part) {
        return DataFiles.defaults()
                .withStream("run")
                .runs(List.of(Path.of("src/test/resources/awkward/service", name, part + ".csv.gz")), "state");
    }
}
