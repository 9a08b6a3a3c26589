package org.changediag.estimation.internal.episodes;

import java.util.Arrays;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.evidence.internal.Phase;

/**
 * The mean lengths of the recorded episodes, which set the time scales of the fit.
 *
 * @param byCause from index 1
 */
record EpisodeLengths(double mean, double[] byCause) {
    /** Each run holds at most one episode. */
    static EpisodeLengths of(Runs runs) {
        double[] rows = new double[runs.causes().size() + 1];
        double[] counts = new double[rows.length];
        runs.list().stream().filter(Run::hasFault).forEach(run -> {
            rows[runs.causeOf(run)] += run.length() - run.onset();
            counts[runs.causeOf(run)]++;
        });
        double mean = Arrays.stream(rows).sum() / Arrays.stream(counts).sum();
        Arrays.setAll(rows, cause -> counts[cause] > 0 ? rows[cause] / counts[cause] : mean);
        return new EpisodeLengths(mean, rows);
    }

    int causes() {
        return byCause.length - 1;
    }

    double shortest() {
        return Arrays.stream(byCause).min().orElseThrow();
    }

    /** The state of each row, by its regime and the time since that began. */
    int[] phases(int[] regimes) {
        int[] phases = new int[regimes.length];
        int previous = 0;
        for (Stretch stretch : Stretch.of(regimes)) {
            boolean faulty = stretch.regime() > 0;
            int cause = faulty ? stretch.regime() : previous;
            if (cause > 0) {
                int turn = (int)
                        Math.min(stretch.to(), stretch.from() + Math.max(2, FitSettings.ONSET_SHARE * byCause[cause]));
                Arrays.fill(phases, stretch.from(), turn, (faulty ? Phase.ONSET : Phase.ENDED).of(cause));
                Arrays.fill(phases, turn, stretch.to(), faulty ? Phase.LATER.of(cause) : 0);
            }
            previous = stretch.regime();
        }
        return phases;
    }
}
