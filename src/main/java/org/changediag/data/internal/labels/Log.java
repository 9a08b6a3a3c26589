package org.changediag.data.internal.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.data.Run;
import org.changediag.data.Runs;

/**
 * One uncut recording, in which faults may come and go. Its rows are shared with the runs that it was cut into.
 *
 * @param regimes for each row, 0 for normal running, or the number of its cause among the runs' causes from 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Log(String name, double[][] rows, int[] regimes) {
    /** Joins each run to the one before it, if it continues that one. */
    public static List<Log> of(Runs runs) {
        List<Log> logs = new ArrayList<>();
        List<Run> list = runs.list();
        for (int from = 0, to = 1; from < list.size(); to++) {
            if (to == list.size() || !list.get(to).continues()) {
                logs.add(joined(runs, list.subList(from, to)));
                from = to;
            }
        }
        return logs;
    }

    private static Log joined(Runs runs, List<Run> parts) {
        String name = parts.get(0).name();
        return new Log(
                parts.size() == 1 ? name : name.replaceFirst(" #1$", ""),
                parts.stream().flatMap(run -> Arrays.stream(run.rows())).toArray(double[][]::new),
                parts.stream()
                        .flatMapToInt(run -> regimes(run, runs.causeOf(run)))
                        .toArray());
    }

    private static IntStream regimes(Run run, int cause) {
        return IntStream.range(0, run.length()).map(row -> row < run.onset() ? 0 : cause);
    }
}
