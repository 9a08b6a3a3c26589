package org.changediag.estimation.internal.episodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.data.Runs;
import org.changediag.data.internal.labels.Log;
import org.changediag.estimation.internal.HeldOutSegment;
import org.changediag.estimation.internal.validation.Segments;
import org.changediag.internal.Folds;

/**
 * A log whose rows have been dealt into folds. Its rows are shared.
 *
 * @param regimes by row, 0 or its cause
 * @param folds by row
 */
record TrainingLog(double[][] rows, int[] regimes, int[] folds) {
    /** A cause with a greater share of its episodes in one fold cannot be judged by holding out whole logs. */
    private static final double MOST_IN_A_FOLD = 0.76;

    /** With fewer logs, holding one out would leave too little to learn how logs differ. */
    private static final int FEWEST_WHOLE_LOGS = 3;

    /** Recordings that show no end are dealt as for a single alarm. An episode of a cause that never ends is mirrored. */
    static List<TrainingLog> of(Runs runs, long seed) {
        List<Log> logs = Log.of(runs);
        Set<Integer> ending = logs.stream()
                .flatMap(log ->
                        Stretch.episodes(log.regimes()).stream().filter(episode -> episode.to() < log.rows().length))
                .map(Stretch::regime)
                .collect(Collectors.toSet());
        Stream<TrainingLog> dealt = ending.isEmpty()
                ? Segments.of(runs, seed).stream().map(TrainingLog::of)
                : dealt(logs, runs.causes().size()).stream();
        return dealt.map(log -> {
                    int last = log.regimes[log.length() - 1];
                    return last == 0 || ending.contains(last) ? log : log.mirrored();
                })
                .toList();
    }

    private static TrainingLog of(HeldOutSegment segment) {
        int[] folds = new int[segment.rows().length];
        Arrays.fill(folds, segment.folds()[0]);
        return new TrainingLog(
                segment.rows(),
                IntStream.range(0, folds.length).map(segment::regime).toArray(),
                folds);
    }

    /** Whole logs go to the fold that has least of their causes. Those of a cause that stays in one fold are then split. */
    private static List<TrainingLog> dealt(List<Log> logs, int causes) {
        int[] counts = new int[causes + 1];
        logs.forEach(log -> Stretch.of(log.regimes()).forEach(stretch -> counts[stretch.regime()]++));
        double[][] shares = new double[Folds.COUNT][causes + 1];
        List<TrainingLog> dealt = new ArrayList<>();
        for (Log log : logs) {
            List<Stretch> own = Stretch.of(log.regimes());
            int fold = IntStream.range(0, Folds.COUNT)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> own.stream()
                            .mapToDouble(stretch -> shares[k][stretch.regime()]
                                    / counts[stretch.regime()]
                                    * (stretch.regime() > 0 ? 1 : 1e-3))
                            .sum()))
                    .orElseThrow();
            own.forEach(stretch -> shares[fold][stretch.regime()] += 1.0 / counts[stretch.regime()]);
            int[] folds = new int[log.rows().length];
            Arrays.fill(folds, fold);
            dealt.add(new TrainingLog(log.rows(), log.regimes(), folds));
        }
        int[] seen = new int[causes + 1];
        dealt.stream()
                .filter(log -> logs.size() < FEWEST_WHOLE_LOGS
                        || Stretch.of(log.regimes).stream()
                                .anyMatch(stretch -> Arrays.stream(shares)
                                        .anyMatch(fold -> fold[stretch.regime()] > MOST_IN_A_FOLD)))
                .forEach(log -> log.dealEpisodes(counts, seen));
        return dealt;
    }

    /** Each cause's episodes fill the folds in order of time, with the normal rows nearest them. A lone one is cut. */
    private void dealEpisodes(int[] counts, int[] seen) {
        int previousEnd = 0;
        for (Stretch episode : Stretch.episodes(regimes)) {
            int cause = episode.regime();
            int place = seen[cause]++;
            int fold = counts[cause] < Folds.COUNT ? Folds.of(place + cause) : place * Folds.COUNT / counts[cause];
            Arrays.fill(folds, previousEnd == 0 ? 0 : (previousEnd + episode.from()) / 2, length(), fold);
            for (int row = episode.from(); row < episode.to() && counts[cause] == 1; row++) {
                folds[row] = Folds.of(fold + (int) ((long) (row - episode.from()) * Folds.COUNT / episode.length()));
            }
            previousEnd = episode.to();
        }
    }

    /** Followed by its last run in reverse, so that the fault ends as it began. */
    private TrainingLog mirrored() {
        List<Stretch> stretches = Stretch.of(regimes);
        int turn = length() - 1;
        return rows(IntStream.rangeClosed(
                        0,
                        2 * turn
                                - stretches
                                        .get(Math.max(0, stretches.size() - 2))
                                        .from())
                .map(row -> Math.min(row, 2 * turn - row)));
    }

    /** The log of these rows, in this order. */
    TrainingLog rows(IntStream wanted) {
        int[] places = wanted.toArray();
        return new TrainingLog(
                Arrays.stream(places).mapToObj(row -> rows[row]).toArray(double[][]::new),
                Arrays.stream(places).map(row -> regimes[row]).toArray(),
                Arrays.stream(places).map(row -> folds[row]).toArray());
    }

    int length() {
        return rows.length;
    }

    double[][] normalRows() {
        return IntStream.range(0, length())
                .filter(row -> regimes[row] == 0)
                .mapToObj(row -> rows[row])
                .toArray(double[][]::new);
    }
}
