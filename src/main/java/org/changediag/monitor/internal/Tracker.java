package org.changediag.monitor.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.evidence.internal.NoveltyCheck;
import org.changediag.model.Posterior;
import org.changediag.model.internal.PosteriorRecursion;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.StreamFilter;
import org.changediag.monitor.Event;
import org.changediag.monitor.Moment;
import org.changediag.monitor.internal.ChangeTimes.Span;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/** A policy run on one stream, from the prior to an alarm. */
public final class Tracker {
    private static final int MOST_BLAMED = 5;

    /** A column is named if it has this share of the blame of the foremost. */
    private static final double LEAST_BLAME = 0.25;

    private final Policy policy;
    private final String name;
    private final StreamFilter filter;
    private final double[] memory;
    private final @Nullable NoveltyCheck novelty;
    private final double[] habits;
    private ChangeTimes onsets;
    private Moment now;
    private int cause;
    private boolean forced;
    private @Nullable Snapshot alarm;

    /**
     * All that a tracker without an alarm knows. The components' names are part of the state file's format.
     *
     * @param past the memory of the evidence, of which version 1 has only the start
     * @param habits the memory by which the stream is compared with the recordings
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record State(
            Moment now,
            PosteriorRecursion.State posterior,
            double[] memory,
            List<Span> onsets,
            double @Nullable [] past,
            double @Nullable [] habits) {}

    public Tracker(Policy policy, String name) {
        this(policy, name, new Moment(0, null));
    }

    private Tracker(Policy policy, String name, Moment start) {
        this.name = name;
        this.policy = policy;
        filter = new StreamFilter(policy.problem());
        memory = policy.newMemory();
        novelty = NoveltyCheck.of(policy.problem()).orElse(null);
        habits = novelty == null ? new double[0] : novelty.newMemory();
        onsets = new ChangeTimes(filter.belief().tables, List.of());
        now = start;
        decide();
    }

    public static Tracker resume(Policy policy, String name, State state) {
        Tracker tracker = new Tracker(policy, name, state.now);
        tracker.filter.recursion().restore(state.posterior);
        restore(state.memory, tracker.memory);
        restore(state.past, tracker.filter.memory());
        restore(state.habits, tracker.habits);
        tracker.onsets = new ChangeTimes(tracker.filter.belief().tables, state.onsets);
        return tracker;
    }

    private static void restore(double @Nullable [] saved, double[] memory) {
        if (saved != null) {
            System.arraycopy(saved, 0, memory, 0, Math.min(saved.length, memory.length));
        }
    }

    /** The rough size of a tracker, apart from its spans of time. */
    public double bytes() {
        return 600
                + 48.0 * filter.belief().states.length
                + 8.0 * (memory.length + habits.length)
                + 16.0 * filter.memory().length;
    }

    /** A tracker that starts from the prior, and goes on counting this one's observations. */
    public Tracker restarted() {
        return new Tracker(policy, name, now);
    }

    /** Takes in an observation before the alarm, and keeps fewer spans of time than the capacity. */
    public void observe(double[] observation, @Nullable String time, int capacity) {
        float[] before = onsets.before(filter.recursion());
        filter.update(observation);
        if (novelty != null) {
            novelty.observe(observation, habits);
        }
        now = new Moment(now.n() + 1, time);
        onsets.add(now, before);
        fit(capacity);
        decide();
    }

    public void fit(int capacity) {
        onsets.fit(capacity, filter.belief());
    }

    private void decide() {
        PosteriorState belief = filter.belief();
        boolean last = policy.horizon().isPresent()
                && belief.stage() >= policy.horizon().getAsInt();
        forced = last && policy.rule().decide(belief, memory.clone()) == Rule.GO_ON;
        cause = policy.decide(belief, memory);
    }

    public boolean alarmed() {
        return cause != Rule.GO_ON;
    }

    public Moment now() {
        return now;
    }

    public Posterior posterior() {
        return filter.belief();
    }

    /** The columns in which the stream is now unlike all that was recorded. */
    public int[] unfamiliar() {
        return novelty == null ? new int[0] : novelty.unfamiliar(habits);
    }

    public Event event(Event.Kind kind) {
        return status().event(kind, name, policy.problem());
    }

    public Snapshot status() {
        if (alarm != null) {
            return alarm;
        }
        Snapshot status = new Snapshot(
                now,
                cause,
                posterior().probabilities(),
                alarmed() ? onsets.estimate(filter.belief()) : null,
                policy.problem().hasStates() ? posterior().stateProbabilities() : new double[0],
                alarmed() && posterior().stage() > 0 ? blamed() : new int[0],
                unfamiliar(),
                forced);
        alarm = alarmed() ? status : null;
        return status;
    }

    private int[] blamed() {
        double[] blame = filter.blame(cause);
        // A column whose law the cause leaves as it was has no blame at all, and is never named.
        double most = Arrays.stream(blame).filter(own -> own != 0).max().orElse(Double.NaN);
        return IntStream.range(0, blame.length)
                .filter(column -> most > 0 ? blame[column] >= LEAST_BLAME * most : blame[column] == most)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -blame[column]))
                .limit(MOST_BLAMED)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public State state() {
        return new State(now, filter.recursion().state(), memory, onsets.spans(), filter.memory(), habits);
    }
}
