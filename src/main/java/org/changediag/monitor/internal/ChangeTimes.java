package org.changediag.monitor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorRecursion;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.Transitions;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Status;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of the change time, given that the change has come, in a bounded number of spans of time.
 *
 * <p>Each observation starts as a span of its own. When there are too many, the negligible past becomes one span, and
 * then the neighbours that blur the least probability over the least time are joined. A span's probability stays exact,
 * and an interval takes in whole spans, so joining can only widen it.
 *
 * <p>Where faults end or pass to another cause, the change time is the latest entry to the cause that is raised. A
 * fitted problem's {@link OnsetErrors} then move the likeliest time, and widen the interval.
 */
public final class ChangeTimes {
    /** All streams share this much memory. It is no share of the heap, on which no result may depend. */
    public static final int SHARED_BYTES = 16 << 20;

    private static final int FEWEST_SPANS = 8;
    private static final int MOST_SPANS = 2048;
    private static final double TAIL = 0.025;
    private static final double NEGLIGIBLE = 1e-8;

    /** Where a fault moves between states, each step updates every span, so there are at most this many. */
    private static final int MOST_MOVING_SPANS = 128;

    /** Where faults end, the monitor never stops, so the spans together hold about this many shares at most. */
    private static final int MOST_SHARES = 4096;

    /** Where faults end, a span is forgotten once it has less than this share of every state. */
    private static final float LEAST_SHARE = 1e-5f;

    private final CompiledProblem tables;
    private final Moves moves;
    private final @Nullable OnsetErrors errors;
    private ArrayList<Span> spans;

    /**
     * Consecutive observations.
     *
     * @param peak the likeliest of them, and {@code peakShare} its part of their probability, when they were joined
     * @param odds in a star, for each faulty state, of a change before this span against one within it, which later data
     *     leave be; in any other chain, for each state, the share of its probability with a change within this span
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Span(Moment first, Moment last, Moment peak, float peakShare, float[] odds) {}

    /** The moves into a cause's states, by whether they come from another regime or from within it. */
    private static final class Moves {
        final int[] entering;
        final int[] within;

        Moves(CompiledProblem tables) {
            entering = into(tables, false);
            within = into(tables, true);
        }

        private static int[] into(CompiledProblem tables, boolean fromWithin) {
            Transitions all = tables.transitions;
            return IntStream.range(0, all.sources.length)
                    .filter(move -> tables.causeOf[all.targets[move]] != 0)
                    .filter(move ->
                            (tables.causeOf[all.sources[move]] == tables.causeOf[all.targets[move]]) == fromWithin)
                    .toArray();
        }
    }

    ChangeTimes(Problem problem, List<Span> spans) {
        tables = CompiledProblem.of(problem);
        moves = tables.derived(Moves.class, Moves::new);
        errors = OnsetErrors.of(problem);
        this.spans = new ArrayList<>(spans);
    }

    /** How many spans each of this many streams may keep. */
    public static int capacity(Problem problem, int streams) {
        int share = SHARED_BYTES / bytesOfSpan(problem) / streams;
        return Integer.highestOneBit(Math.max(FEWEST_SPANS, Math.min(share, MOST_SPANS)));
    }

    /** The rough size of one stream's spans beyond the shared memory, which is too small for very many streams. */
    public static double unsharedBytes(Problem problem, int capacity) {
        return capacity == FEWEST_SPANS ? 0.75 * capacity * bytesOfSpan(problem) : 0;
    }

    private static int bytesOfSpan(Problem problem) {
        return 136 + 4 * problem.chain().stateCount();
    }

    List<Span> spans() {
        return spans;
    }

    /** What {@link #add} needs to know of the posterior before a step. */
    float[] before(PosteriorRecursion recursion) {
        return tables.star ? recursion.onsetOdds() : recursion.origins();
    }

    void add(Moment moment, float[] before) {
        if (tables.star) {
            spans.add(new Span(moment, moment, moment, 1, before));
            return;
        }
        float[] fresh = new float[tables.states];
        for (int move : moves.entering) {
            fresh[tables.transitions.targets[move]] += before[tables.states + move];
        }
        for (int state = 0; state < fresh.length && spans.isEmpty(); state++) {
            // The first span also holds a change that came before the first observation.
            fresh[state] = tables.causeOf[state] == 0 ? 0 : 1;
        }
        float[] scratch = new float[tables.states];
        boolean forgets = tables.chain.leavesCauses();
        int kept = 0;
        for (Span span : spans) {
            if (move(span.odds, before, scratch) || !forgets || isWithinReach(span, moment)) {
                spans.set(kept++, span);
            }
        }
        spans.subList(kept, spans.size()).clear();
        spans.add(new Span(moment, moment, moment, 1, fresh));
    }

    /** Moves a span's shares on by one step, and says whether any is still worth keeping. */
    private boolean move(float[] shares, float[] origins, float[] next) {
        Transitions transitions = tables.transitions;
        for (int state = 0; state < next.length; state++) {
            next[state] = shares[state] * origins[state];
        }
        for (int move : moves.within) {
            next[transitions.targets[move]] += shares[transitions.sources[move]] * origins[next.length + move];
        }
        boolean any = false;
        for (int state = 0; state < next.length; state++) {
            shares[state] = next[state] < 1e-20f ? 0 : next[state];
            any |= next[state] >= LEAST_SHARE;
        }
        return any;
    }

    /** Leaves fewer spans than the capacity, which is at least 4. */
    void fit(int capacity, PosteriorState belief) {
        int moving = tables.chain.leavesCauses()
                ? Math.max(2 * FEWEST_SPANS, Math.min(MOST_SHARES / tables.states, MOST_MOVING_SPANS / 2))
                : MOST_MOVING_SPANS;
        while (spans.size() >= (tables.star ? capacity : Math.min(capacity, moving))) {
            double[] masses = masses(belief.states);
            int old = 0;
            while (tables.star && masses[old] == 0 && !isWithinReach(spans.get(old + 1), latest())) {
                old++;
            }
            if (old > capacity / 4) {
                Span past =
                        new Span(spans.get(0).first, spans.get(old).last, spans.get(old).peak, 1, spans.get(0).odds);
                spans = new ArrayList<>(spans.subList(old, spans.size()));
                spans.set(0, past);
            } else {
                joinNeighbours(masses);
            }
        }
    }

    private void joinNeighbours(double[] masses) {
        double[] blur = new double[spans.size() - 1];
        for (int i = 0; i < blur.length; i++) {
            double length = spans.get(i + 1).last.n() - spans.get(i).first.n();
            double spread =
                    errors != null && isWithinReach(spans.get(i + 1), latest()) ? length / (1 + errors.reach()) : 0;
            blur[i] = (masses[i] + masses[i + 1] + spread) * length;
        }
        double[] sorted = blur.clone();
        Arrays.sort(sorted);
        double most = sorted[sorted.length / 2];
        ArrayList<Span> fewer = new ArrayList<>();
        for (int i = 0; i < spans.size(); ) {
            boolean joins = i < blur.length && blur[i] <= most;
            fewer.add(joins ? joined(spans.get(i), masses[i], spans.get(i + 1), masses[i + 1]) : spans.get(i));
            i += joins ? 2 : 1;
        }
        spans = fewer;
    }

    private Span joined(Span early, double earlyMass, Span late, double lateMass) {
        float[] odds = new float[late.odds.length];
        for (int j = 0; j < odds.length; j++) {
            double lateShare = share(late.odds[j]);
            odds[j] = tables.star
                    ? (float) (1 / (lateShare + (1 - lateShare) * share(early.odds[j])) - 1)
                    : early.odds[j] + late.odds[j];
        }
        double earlyPeak = earlyMass * early.peakShare;
        double latePeak = lateMass * late.peakShare;
        double total = earlyMass + lateMass;
        float peakShare = total > 0 ? (float) (Math.max(earlyPeak, latePeak) / total) : 1;
        return new Span(early.first, late.last, earlyPeak > latePeak ? early.peak : late.peak, peakShare, odds);
    }

    private static double share(float odds) {
        return 1 / (1.0 + odds);
    }

    /** The probability of each span, given the states' weights. */
    private double[] masses(double[] states) {
        if (tables.star) {
            return starMasses(states);
        }
        double[] masses = new double[spans.size()];
        for (int at = 0; at < masses.length; at++) {
            float[] shares = spans.get(at).odds;
            masses[at] = Double.MIN_NORMAL;
            for (int state = 0; state < shares.length; state++) {
                masses[at] += states[state] * shares[state];
            }
        }
        double total = Arrays.stream(masses).sum();
        return Arrays.stream(masses).map(mass -> mass / total).toArray();
    }

    /** Going back in time, the first span to be left a negligible rest takes all of it. */
    private double[] starMasses(double[] states) {
        double[] left = Arrays.copyOfRange(states, 1, tables.states);
        double changed = Arrays.stream(left).sum();
        Arrays.setAll(left, j -> changed > 0 ? left[j] / changed : 1.0 / left.length);
        double[] masses = new double[spans.size()];
        double rest = 1;
        int at = spans.size() - 1;
        for (; at > 0 && rest > NEGLIGIBLE; at--) {
            float[] odds = spans.get(at).odds;
            double mass = 0;
            for (int j = 0; j < left.length; j++) {
                double part = left[j] * share(odds[j]);
                left[j] -= part;
                mass += part;
            }
            masses[at] = mass;
            rest -= mass;
        }
        masses[at] = Math.max(rest, Double.MIN_NORMAL);
        return masses;
    }

    Status.@Nullable Change estimate(PosteriorState belief, int cause) {
        if (spans.isEmpty()) {
            return null;
        }
        boolean ofCause = tables.chain.leavesCauses();
        double[] masses =
                masses(tables.byState(state -> ofCause && tables.causeOf[state] != cause ? 0 : belief.states[state]));
        int peak = 0;
        int first = 0;
        int last = 0;
        double below = 0;
        for (int i = 0; i < masses.length; i++) {
            peak = masses[i] * spans.get(i).peakShare > masses[peak] * spans.get(peak).peakShare ? i : peak;
            first = below <= TAIL ? i : first;
            last = below < 1 - TAIL ? i : last;
            below += masses[i];
        }
        Moment likeliest = spans.get(peak).peak;
        Moment earliest = spans.get(Math.min(first, peak)).first;
        Moment latest = spans.get(Math.max(last, peak)).last;
        if (errors == null) {
            return new Status.Change(likeliest, earliest, latest);
        }
        long from = Math.min(earliest.n(), likeliest.n() - errors.most());
        long middle = likeliest.n() - errors.median();
        long to = Math.max(latest.n(), likeliest.n() - errors.least());
        return new Status.Change(
                nearest(middle, moment -> moment.n() >= from && moment.n() <= to),
                nearest(from, moment -> moment.n() <= from),
                nearest(to, moment -> moment.n() >= to));
    }

    /** Of the observations that the spans still name, the nearest to a row that passes a test, or else the nearest. */
    private Moment nearest(long n, Predicate<Moment> test) {
        return spans.stream()
                .flatMap(span -> Stream.of(span.first, span.peak, span.last))
                .min(Comparator.comparing((Moment moment) -> !test.test(moment))
                        .thenComparingLong(moment -> Math.abs(moment.n() - n)))
                .orElseThrow();
    }

    private Moment latest() {
        return spans.get(spans.size() - 1).last;
    }

    /** Whether a calibrated interval may need a span, however unlikely the posterior holds it to be. */
    private boolean isWithinReach(Span span, Moment now) {
        return errors != null && now.n() - span.last.n() <= errors.reach();
    }
}
