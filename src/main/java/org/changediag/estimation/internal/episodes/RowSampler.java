package org.changediag.estimation.internal.episodes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.evidence.internal.LogStatistics;
import org.changediag.evidence.internal.Phase;
import org.changediag.internal.RandomStream;
import org.changediag.internal.Series;

/** Draws rows of logs at even steps, so that each phase gets its share of the draws. */
final class RowSampler {
    private final List<TrainingLog> logs;
    private final List<int[]> phases;
    private final int lag;

    /** By state, its share of the draws over its number of rows. */
    private final double[] rates;

    @FunctionalInterface
    interface Receiver {
        /** Takes a drawn row, with the memory of its log's statistics there. */
        void accept(int log, int state, int fold, double[] memory);
    }

    RowSampler(List<TrainingLog> logs, EpisodeLengths lengths) {
        this.logs = logs;
        phases = logs.stream().map(log -> lengths.phases(log.regimes())).toList();
        lag = (int) Math.max(1, FitSettings.DETECTION_LAG * lengths.mean());
        double[] rows = new double[Phase.states(lengths.causes())];
        phases.forEach(own -> Arrays.stream(own).forEach(state -> rows[state]++));
        // A cause with more rows gets more draws, but not in proportion.
        IntToDoubleFunction size = cause -> Math.sqrt(rows[Phase.ONSET.of(cause)] + rows[Phase.LATER.of(cause)]);
        double total =
                IntStream.rangeClosed(1, lengths.causes()).mapToDouble(size).sum();
        rates = new double[rows.length];
        rates[0] = FitSettings.STEADY_DRAWS;
        for (int cause = 1; cause <= lengths.causes(); cause++) {
            double share = (1e-9 + size.applyAsDouble(cause)) / total;
            rates[Phase.ONSET.of(cause)] = FitSettings.ONSET_DRAWS * share;
            rates[Phase.LATER.of(cause)] = FitSettings.LATER_DRAWS * share;
            rates[Phase.ENDED.of(cause)] = FitSettings.ENDED_DRAWS * share;
        }
        Arrays.setAll(rates, state -> rates[state] / Math.max(1, rows[state]));
    }

    /** By state, the square root of how much rarer it is among the draws than among the rows. */
    double[] voteFactors() {
        double rows = logs.stream().mapToDouble(TrainingLog::length).sum();
        return Series.map(rates, rate -> 1 / Math.sqrt(rate * rows));
    }

    /** Draws about so many rows. The labels say when a fault stands, as late as the votes would. */
    void draw(double count, LogStatistics statistics, RandomStream random, Receiver receiver) {
        double[] due = random.doubles(rates.length).toArray();
        for (int k = 0; k < logs.size(); k++) {
            TrainingLog log = logs.get(k);
            double[] memory = new double[statistics.size()];
            for (int row = 0; row < log.length(); row++) {
                statistics.observe(log.rows()[row], row >= lag && log.regimes()[row - lag] > 0, memory);
                int state = phases.get(k)[row];
                for (due[state] += count * rates[state]; due[state] >= 1; due[state]--) {
                    receiver.accept(k, state, log.folds()[row], memory);
                }
            }
        }
    }
}
