package org.changediag.monitor.internal;

import java.util.List;
import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.internal.Recursion;
import org.changediag.model.internal.StreamFilter;
import org.changediag.monitor.internal.Onsets.Span;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.jspecify.annotations.Nullable;

/** A policy run on one stream, from the prior to an alarm. */
public final class Tracker {
    private final Policy policy;
    private final StreamFilter filter;
    private final double[] memory;
    private Onsets onsets = new Onsets(List.of());
    private Moment now;
    private int cause;

    /** All that a tracker without an alarm knows. The components' names are part of the state file's format. */
    public record State(
            Moment now, Recursion.State posterior, double[] memory, List<Span> onsets, double @Nullable [] past) {}

    public Tracker(Policy policy) {
        this(policy, Moment.START);
    }

    private Tracker(Policy policy, Moment start) {
        this.policy = policy;
        filter = new StreamFilter(policy.problem());
        memory = policy.newMemory();
        now = start;
        decide();
    }

    public static Tracker resume(Policy policy, State state) {
        Tracker tracker = new Tracker(policy, state.now);
        tracker.filter.recursion().restore(state.posterior);
        System.arraycopy(state.memory, 0, tracker.memory, 0, tracker.memory.length);
        if (state.past != null) {
            System.arraycopy(state.past, 0, tracker.filter.past(), 0, tracker.filter.past().length);
        }
        tracker.onsets = new Onsets(state.onsets);
        return tracker;
    }

    /** A tracker that starts from the prior, and goes on counting this one's observations. */
    public Tracker restarted() {
        return new Tracker(policy, now);
    }

    /** Takes in an observation before the alarm, and keeps fewer spans of time than the capacity. */
    public void observe(double[] observation, @Nullable String time, int capacity) {
        float[] odds = filter.update(observation);
        now = new Moment(now.n() + 1, time);
        onsets.add(now, odds);
        fit(capacity);
        decide();
    }

    void fit(int capacity) {
        onsets.fit(capacity, filter.belief());
    }

    private void decide() {
        cause = policy.decide(filter.belief(), memory);
        Checks.between(
                "the rule's decision", cause, Rule.GO_ON, policy.problem().causeCount());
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

    public Reading reading() {
        return new Reading(
                now, cause, posterior().probabilities(), alarmed() ? onsets.estimate(filter.belief()) : null);
    }

    State state() {
        return new State(now, filter.recursion().state(), memory, onsets.spans(), filter.past());
    }
}
