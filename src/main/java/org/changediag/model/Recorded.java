package org.changediag.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;
import org.jspecify.annotations.Nullable;

/**
 * What a fitted model keeps of its recordings: each run's evidence, weighed by a fit that never saw that run. Rules for
 * the model are chosen and scored on these runs.
 *
 * @param normalRows how many different rows of normal running the traces hold
 * @param doubt how far, in logs, the strength of the evidence may differ on new runs; rules are chosen to do well
 *     throughout that range
 * @param unseen the chance that a new run brings an error of a kind that the held-out runs were too few to show
 * @param familiarity what the recordings covered
 * @param onsetErrors how late the likeliest change time was on held-out onsets, in rows: the least, the median and the
 *     most that are to be expected, and then the longest delay of an alarm; or null to take the posterior as it is
 * @deprecated It is a part of the model file. Evaluate a policy on the fitted problem for its held-out figures.
 */
@Deprecated(since = "0.3.0")
public record Recorded(
        List<Trace> traces,
        long normalRows,
        double doubt,
        double unseen,
        Familiarity familiarity,
        @Nullable List<Integer> onsetErrors)
        implements Serializable {
    public Recorded {
        traces = List.copyOf(traces);
        onsetErrors = onsetErrors == null ? null : List.copyOf(onsetErrors);
        if ((onsetErrors != null && onsetErrors.size() != 4)
                || !(doubt >= 0 && doubt <= 2 && normalRows > 0 && unseen >= 0 && unseen <= 1)
                || traces.stream().noneMatch(trace -> trace.cause > 0)
                || traces.stream().mapToInt(Trace::states).distinct().count() != 1) {
            throw damaged();
        }
    }

    public Recorded(List<Trace> traces, long normalRows, double doubt, double unseen, Familiarity familiarity) {
        this(traces, normalRows, doubt, unseen, familiarity, null);
    }

    /**
     * One held-out run: normal rows, and then perhaps the rows of one cause. Nobody may change its array.
     *
     * @param run the number of its run; the traces of one run together count as one
     * @param onset the number of normal rows, at least 1
     * @param cause from 1 to M, or 0 where all rows are normal
     * @param rest how many faulty rows followed the stored ones in the recording
     * @param states how many log likelihoods a row has
     * @param deficits how far each log likelihood is below its row's largest: two bytes each, in multiples of the unit
     * @param labels for part of a log with episodes, the regime and the length of each stretch in turn, and otherwise
     *     null. The stored rows are then spread evenly over the log's, and the cause is the highest among them.
     */
    public record Trace(
            int run, int onset, int cause, int rest, int states, double unit, byte[] deficits, int @Nullable [] labels)
            implements Serializable {
        /** A row that is this much less likely in one state than in another rules that state out. */
        private static final double DEEPEST = 60;

        private static final int LEVELS = 0xffff;

        public Trace {
            boolean whole = states > 1 && deficits.length % (2L * states) == 0 && unit >= 0 && unit <= DEEPEST;
            if (!whole
                    || run < 0
                    || rest < 0
                    || cause < 0
                    || onset < 1
                    || onset > deficits.length / (2 * states)
                    || (labels != null && !areLabels(labels, cause))) {
                throw damaged();
            }
        }

        public Trace(int run, int onset, int cause, int rest, int states, double unit, byte[] deficits) {
            this(run, onset, cause, rest, states, unit, deficits, null);
        }

        private static boolean areLabels(int[] labels, int cause) {
            return labels.length > 0
                    && labels.length % 2 == 0
                    && IntStream.range(0, labels.length)
                            .allMatch(k -> labels[k] >= k % 2 && labels[k] <= (k % 2 == 0 ? cause : 1e8));
        }

        /** Packs the log likelihoods of evenly spaced rows of a log. */
        public static Trace ofLog(int run, int[] labels, double[][] logLikelihoods) {
            Trace rows = of(run, 1, 0, 0, logLikelihoods);
            int cause = IntStream.range(0, labels.length / 2)
                    .map(k -> labels[2 * k])
                    .max()
                    .orElse(0);
            return new Trace(run, 1, cause, 0, rows.states, rows.unit, rows.deficits, labels);
        }

        /** Packs log likelihoods, given as one array a row. */
        public static Trace of(int run, int onset, int cause, int rest, double[][] logLikelihoods) {
            int states = logLikelihoods[0].length;
            double[] gaps = new double[logLikelihoods.length * states];
            for (int row = 0; row < logLikelihoods.length; row++) {
                double most = Arrays.stream(logLikelihoods[row]).max().orElseThrow();
                for (int state = 0; state < states; state++) {
                    double value = logLikelihoods[row][state];
                    gaps[row * states + state] = value == most ? 0 : Math.min(most - value, DEEPEST);
                }
            }
            double unit = Arrays.stream(gaps).max().orElseThrow() / LEVELS;
            byte[] deficits = new byte[2 * gaps.length];
            for (int at = 0; at < gaps.length && unit > 0; at++) {
                long level = Math.round(gaps[at] / unit);
                deficits[2 * at] = (byte) (level >> 8);
                deficits[2 * at + 1] = (byte) level;
            }
            return new Trace(run, onset, cause, rest, states, unit, deficits);
        }

        /** With every log likelihood multiplied by a weight. */
        public Trace times(double weight) {
            return new Trace(run, onset, cause, rest, states, weight * unit, deficits, labels);
        }

        /** The number of stored rows. */
        public int rows() {
            return deficits.length / (2 * states);
        }

        /** The true regime of each row. A log may have more of these than stored rows. */
        public int[] regimes() {
            int[] stretches = labels != null ? labels : new int[] {0, onset, cause, rows() - onset};
            return IntStream.range(0, stretches.length / 2)
                    .flatMap(k -> IntStream.range(0, stretches[2 * k + 1]).map(row -> stretches[2 * k]))
                    .toArray();
        }

        /** The stored row that stands for a row from 0, among so many. */
        public int stored(int row, int count) {
            return (int) ((row + 0.5) * rows() / count);
        }

        /** Sets the first elements of an array to the log likelihoods of a row from 0. The largest is 0. */
        public void logLikelihoods(int row, double[] out) {
            for (int state = 0, at = 2 * row * states; state < states; state++, at += 2) {
                out[state] = -unit * ((deficits[at] & 0xff) << 8 | (deficits[at + 1] & 0xff));
            }
        }

        @Override
        public boolean equals(Object other) {
            return ArrayRecords.equal(this, other);
        }

        @Override
        public int hashCode() {
            return ArrayRecords.hash(this);
        }
    }

    /** The number of different runs. */
    public int runs() {
        return (int) traces.stream().mapToInt(Trace::run).distinct().count();
    }

    /** With every log likelihood multiplied by a weight. */
    public Recorded times(double weight) {
        return with(traces.stream().map(trace -> trace.times(weight)).toList());
    }

    /** Only the traces whose run passes a test. */
    public Recorded only(IntPredicate run) {
        return with(traces.stream().filter(trace -> run.test(trace.run)).toList());
    }

    public Recorded with(List<Trace> others) {
        return new Recorded(others, normalRows, doubt, unseen, familiarity, onsetErrors);
    }

    private static InvalidInputException damaged() {
        return new InvalidInputException("the recorded runs do not fit together: fit the model again");
    }
}
