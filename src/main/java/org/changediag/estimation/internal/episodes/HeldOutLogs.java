package org.changediag.estimation.internal.episodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.evidence.internal.Phase;
import org.changediag.evidence.internal.PhaseEvidence;
import org.changediag.internal.Series;
import org.changediag.internal.Tasks;
import org.changediag.model.Recorded.Trace;

/**
 * The votes on each row of the logs, by the evidence that never saw its fold. Where episodes are long, one row's votes
 * stand for a few neighbours. The logs are cut between episodes into parts, whose costs give the standard error, and
 * evenly spaced parts are kept where there is no room for all.
 */
final class HeldOutLogs {
    private static final double MOST_VALUES = 1.2e6, MOST_ROWS = 400_000;
    private static final int PARTS = 24;

    /** The shortest cause's episodes keep at least this many votes. */
    private static final double VOTES_AN_EPISODE = 64;

    private final List<Part> parts;

    private record Part(int[] regimes, double[][] votes) {}

    HeldOutLogs(List<TrainingLog> logs, List<PhaseEvidence> byFold, EpisodeLengths lengths, Execution execution) {
        int stride = (int) Math.max(1, lengths.shortest() / VOTES_AN_EPISODE);
        double rows = logs.stream().mapToDouble(TrainingLog::length).sum();
        double room = Math.min(MOST_ROWS, MOST_VALUES * stride / Phase.states(lengths.causes()));
        List<Supplier<List<Part>>> work = new ArrayList<>();
        double owed = 0;
        boolean anyFault = false;
        for (TrainingLog log : logs) {
            List<int[]> kept = new ArrayList<>();
            for (int[] range : cut(log, (int) (Math.min(room, rows) / PARTS) + 1)) {
                boolean faulty =
                        Arrays.stream(log.regimes(), range[0], range[1]).anyMatch(regime -> regime > 0);
                owed += room / rows * (range[1] - range[0]);
                if (owed > 0 || (faulty && !anyFault)) {
                    kept.add(range);
                    owed -= range[1] - range[0];
                    anyFault |= faulty;
                }
            }
            work.add(() -> vote(log, kept, byFold, stride));
        }
        parts = Tasks.map(execution, "weighing held-out logs", work, Supplier::get).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Into ranges of at least a length, in the middle of normal stretches, or anywhere well inside a long one. */
    private static List<int[]> cut(TrainingLog log, int length) {
        List<int[]> ranges = new ArrayList<>();
        int from = 0;
        for (Stretch stretch : Stretch.of(log.regimes())) {
            int margin = Math.min(stretch.length(), length) / 2;
            int to = Math.max(from + length, stretch.from() + margin);
            for (; stretch.regime() == 0 && to <= stretch.to() - Math.max(1, margin); to += length) {
                ranges.add(new int[] {from, to});
                from = to;
            }
        }
        ranges.add(new int[] {from, log.length()});
        return ranges;
    }

    private static List<Part> vote(TrainingLog log, List<int[]> ranges, List<PhaseEvidence> byFold, int stride) {
        List<Part> parts = new ArrayList<>();
        double[] memory = byFold.get(0).newMemory();
        int row = 0;
        for (int[] range : ranges) {
            int length = range[1] - range[0];
            double[][] votes = new double[(length + stride - 1) / stride][];
            for (int k = 0; k < votes.length; k++) {
                int middle = range[0] + (int) ((k + 0.5) * length / votes.length);
                for (; row <= middle; row++) {
                    byFold.get(0).observe(log.rows()[row], memory);
                }
                votes[k] = Series.hasValue(log.rows()[middle])
                        ? byFold.get(log.folds()[middle]).vote(memory, stride)
                        : new double[0];
            }
            parts.add(new Part(Arrays.copyOfRange(log.regimes(), range[0], range[1]), votes));
        }
        return parts;
    }

    /** Their log likelihoods, under the weight and the factors of some evidence. */
    List<Trace> traces(PhaseEvidence evidence) {
        List<Trace> traces = new ArrayList<>();
        for (Part part : parts) {
            double[][] rows = new double[part.votes.length][evidence.voteFactors().length];
            IntStream.range(0, rows.length)
                    .filter(k -> part.votes[k].length > 0)
                    .forEach(k -> evidence.logLikelihoods(part.votes[k], rows[k]));
            int[] labels = Stretch.of(part.regimes).stream()
                    .flatMapToInt(stretch -> IntStream.of(stretch.regime(), stretch.length()))
                    .toArray();
            traces.add(Trace.ofLog(traces.size(), labels, rows));
        }
        return traces;
    }

    long normalRows() {
        return parts.stream()
                .flatMapToInt(part -> Arrays.stream(part.regimes))
                .filter(regime -> regime == 0)
                .count();
    }
}
