package org.changediag.estimation.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.HeldOutSegment;
import org.changediag.evidence.internal.Blend;
import org.changediag.internal.Folds;
import org.changediag.internal.Kernels;
import org.changediag.internal.Tasks;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;
import org.changediag.model.Recorded.Trace;

/** Weighs held-out segments, and keeps as much of their evidence as a model file should hold. */
final class HeldOutScorer {
    /** The log likelihoods that all traces together may hold, and that the normal or the faulty part of one may. */
    private static final double MOST_VALUES = 3e6, MOST_VALUES_A_PART = 150_000;

    private static final int MOST_FAULTY_ROWS = 1500;

    private final List<HeldOutSegment> kept = new ArrayList<>();
    private final int states;
    private final int longest;

    /** The held-out log likelihoods of a segment, one array a row. */
    private record Weighed(HeldOutSegment segment, double[][] normal, double[][] faulty) {}

    HeldOutScorer(List<HeldOutSegment> segments, int states) {
        this.states = states;
        longest = (int) Math.max(20, Math.min(MOST_VALUES_A_PART, MOST_VALUES / states / 4) / states);
        // The first segment of each regime comes first, then the second of each, and so on until the room is used up.
        Map<Integer, Integer> counts = new HashMap<>();
        int[] ranks = segments.stream()
                .mapToInt(segment -> counts.merge(segment.cause(), 1, Integer::sum))
                .toArray();
        double values = 0;
        for (int index : IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> ranks[k]))
                .toList()) {
            HeldOutSegment segment = segments.get(index);
            int copies = segment.cutFrom() == HeldOutSegment.WHOLE ? 1 : Folds.COUNT;
            values += (double) states
                    * (normalRows(segment) + faultyRows(copies * (segment.rows().length - segment.onset())));
            if (values <= MOST_VALUES || kept.size() < 2) {
                kept.add(segment);
            }
        }
    }

    private int normalRows(HeldOutSegment segment) {
        return Math.min(segment.onset(), longest);
    }

    private int faultyRows(int recorded) {
        return Math.min(recorded, Math.min(longest, MOST_FAULTY_ROWS));
    }

    /** The number of different normal rows in the traces. */
    long normalRows() {
        return kept.stream()
                .flatMap(segment ->
                        Arrays.stream(segment.rows(), segment.onset() - normalRows(segment), segment.onset()))
                .distinct()
                .count();
    }

    List<Trace> traces(Function<HeldOutSegment, Evidence> heldOut, Execution execution) {
        List<Weighed> weighed =
                Tasks.map(execution, "weighing held-out runs", kept, segment -> weigh(segment, heldOut.apply(segment)));
        return IntStream.range(0, weighed.size())
                .mapToObj(run -> trace(run, weighed))
                .toList();
    }

    private Weighed weigh(HeldOutSegment segment, Evidence evidence) {
        double[] memory = evidence.newMemory();
        double[] out = new double[Kernels.padded(states)];
        int first = segment.onset() - normalRows(segment);
        double[][] rows = new double[normalRows(segment) + faultyRows(segment.rows().length - segment.onset())][];
        for (int row = 0; row < first + rows.length; row++) {
            evidence.weigh(segment.rows()[row], memory, out);
            if (row >= first) {
                rows[row - first] = Arrays.copyOf(out, states);
            }
        }
        return new Weighed(
                segment,
                Arrays.copyOf(rows, normalRows(segment)),
                Arrays.copyOfRange(rows, normalRows(segment), rows.length));
    }

    /**
     * A fault that was cut into stretches did not end with one of them, so the other stretches' evidence follows. A new
     * fault will begin as the recording did, so the later stretches together count as one run, beside the first.
     */
    private Trace trace(int run, List<Weighed> all) {
        Weighed own = all.get(run);
        int cutFrom = own.segment.cutFrom();
        List<Weighed> parts = cutFrom == HeldOutSegment.WHOLE
                ? List.of(own)
                : IntStream.range(run, run + all.size())
                        .mapToObj(k -> all.get(k % all.size()))
                        .filter(other -> other.segment.cutFrom() == cutFrom)
                        .toList();
        int recorded = parts.stream()
                .mapToInt(part -> part.segment.rows().length - part.segment.onset())
                .sum();
        double[][] rows = Stream.concat(
                        Arrays.stream(own.normal),
                        parts.stream()
                                .flatMap(part -> Arrays.stream(part.faulty))
                                .limit(faultyRows(recorded)))
                .toArray(double[][]::new);
        return Trace.of(
                own.segment.isLaterStretch() ? all.size() + cutFrom : run,
                own.normal.length,
                own.segment.cause(),
                recorded - (rows.length - own.normal.length),
                rows);
    }

    /** The traces of a blend, from those of its parts. */
    static List<Trace> blended(Blend blend, List<List<Trace>> parts) {
        List<Trace> traces = new ArrayList<>();
        for (Trace first : parts.get(0)) {
            int index = traces.size();
            double[][] rows = new double[first.rows()][first.states()];
            double[] term = new double[first.states()];
            for (int row = 0; row < rows.length; row++) {
                for (int part = 0; part < parts.size(); part++) {
                    parts.get(part).get(index).logLikelihoods(row, term);
                    Kernels.BEST.addScaled(blend.parts().get(part).weight(), term, rows[row], 0, term.length);
                }
                rows[row][0] -= Arrays.stream(rows[row]).anyMatch(value -> value != 0) ? blend.lean() : 0;
            }
            traces.add(Trace.of(first.run(), first.onset(), first.cause(), first.rest(), rows));
        }
        return traces;
    }

    /**
     * The chance that a new run brings an error of a kind that no held-out run showed. A cause with r runs is given half
     * an error in r + 1, as by Jeffreys's prior, and less where single rows are seldom misread.
     */
    static double unseen(List<Trace> traces, Runs runs, Problem problem) {
        double misread = 0;
        double faulty = 0;
        double[] row = new double[traces.get(0).states()];
        for (Trace trace : traces) {
            // The first rows of a fault are misread for as long as it takes to show, which is delay and no error.
            int from = trace.onset() + (trace.rows() - trace.onset()) / 4;
            for (int t = from; t < trace.rows(); t++) {
                trace.logLikelihoods(t, row);
                misread += row[trace.cause()] < 0 ? 1.0 / (trace.rows() - from) : 0;
            }
            faulty += trace.cause() > 0 ? 1 : 0;
        }
        double[] counts = new double[problem.causeCount() + 1];
        runs.list().forEach(run -> counts[runs.causeOf(run)]++);
        return Math.min(0.5, FitSettings.UNSEEN_PER_MISREAD * misread / faulty)
                * IntStream.rangeClosed(1, problem.causeCount())
                        .mapToDouble(cause -> problem.prior(cause) / (counts[cause] + 1))
                        .sum();
    }
}
