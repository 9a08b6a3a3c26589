package org.changediag.monitor.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.monitor.Status;
import org.changediag.monitor.StreamListener;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** One policy run on any number of named streams, each in bounded memory. */
public final class Streams {
    private static final int MAX_STREAMS = 1_000_000;

    /** The streams share this much for their change times. It is no share of the heap, on which no result may depend. */
    private static final int SPAN_BYTES = 16 << 20;

    private static final int FEWEST_SPANS = 8;
    private static final int MOST_SPANS = 2048;

    private final Policy policy;
    private final boolean restarts;
    private final StreamListener listener;
    private final double trackerBytes;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private @Nullable Entry latest;
    private int capacity = MOST_SPANS;
    private double bytes = SPAN_BYTES;

    /** A stream as plain data: either running, or ended by its alarm. */
    public record Saved(
            String name,
            Tracker.@Nullable State running,
            @Nullable Reading alarm) {}

    private static final class Entry {
        final String name;

        @Nullable
        Tracker tracker;

        @Nullable
        Reading alarm;

        Entry(String name) {
            this.name = name;
        }
    }

    /** @param restarts whether a stream starts from the prior after an alarm, or ends there */
    public Streams(Policy policy, boolean restarts, StreamListener listener) {
        this.policy = policy;
        this.restarts = restarts;
        this.listener = listener;
        Tracker fresh = new Tracker(policy);
        trackerBytes = fresh.bytes();
        if (restarts && fresh.alarmed()) {
            throw new InvalidInputException(
                    "the rule stops before any observation, so it would restart for ever: leave out --restart");
        }
    }

    /** How many spans of time each of this many streams may keep. */
    public static int capacity(Problem problem, int streams) {
        int share = SPAN_BYTES / bytesOfSpan(problem) / streams;
        return Integer.highestOneBit(Math.max(FEWEST_SPANS, Math.min(share, MOST_SPANS)));
    }

    private static int bytesOfSpan(Problem problem) {
        return Onsets.bytesOfSpan(problem.chain().stateCount() - 1);
    }

    /** Starts the stream if it is new, and says whether it still takes observations. */
    public boolean open(String name) {
        return entry(name).tracker != null;
    }

    /** Gives a stream its next observation, unless it has ended. */
    public void observe(String name, @Nullable String time, double[] observation) {
        Entry entry = entry(name);
        Tracker tracker = entry.tracker;
        if (tracker != null) {
            tracker.observe(observation, time, capacity);
            listener.observed(name, tracker::reading);
            settle(entry, tracker);
        }
    }

    private Entry entry(String name) {
        Entry entry = latest != null && latest.name.equals(name) ? latest : entries.get(name);
        if (entry == null) {
            entry = add(name);
            settle(entry, new Tracker(policy));
        }
        latest = entry;
        return entry;
    }

    private void settle(Entry entry, Tracker tracker) {
        if (tracker.alarmed()) {
            Reading alarm = tracker.reading();
            entry.tracker = restarts ? tracker.restarted() : null;
            entry.alarm = restarts ? null : alarm;
            listener.alarmed(entry.name, alarm);
        } else if (entry.tracker == null) {
            entry.tracker = tracker;
        }
    }

    private Entry add(String name) {
        int count = entries.size() + 1;
        String remedy = "check that --stream names the right column, or share the streams among several runs";
        if (count > MAX_STREAMS) {
            throw new InvalidInputException(
                    String.format(Locale.ROOT, "the streams are past the limit of %,d: %s", MAX_STREAMS, remedy));
        }
        int spans = capacity(policy.problem(), count);
        bytes += trackerBytes + 2.0 * name.length();
        bytes += spans == FEWEST_SPANS ? 0.75 * spans * bytesOfSpan(policy.problem()) : 0;
        if (count > 1) {
            Checks.stillFits("monitoring " + count + " streams", bytes, () -> Double.NaN, remedy);
        }
        if (spans < capacity) {
            capacity = spans;
            for (Entry entry : entries.values()) {
                if (entry.tracker != null) {
                    entry.tracker.fit(spans);
                }
            }
        }
        Entry entry = new Entry(name);
        entries.put(name, entry);
        return entry;
    }

    public int count() {
        return entries.size();
    }

    /** Every stream, in the order in which they began. The data share arrays with the streams, so use them at once. */
    public Iterator<Saved> save() {
        return entries.values().stream()
                .map(entry -> new Saved(entry.name, entry.tracker == null ? null : entry.tracker.state(), entry.alarm))
                .iterator();
    }

    /** Takes a stream back. One that has ended reports its alarm again. */
    public void restore(Saved saved) {
        Entry entry = add(saved.name);
        entry.tracker = saved.running == null ? null : Tracker.resume(policy, saved.running);
        entry.alarm = saved.alarm;
        if (saved.alarm != null) {
            listener.alarmed(saved.name, saved.alarm);
        }
    }

    /** Every stream, in the order in which they began. One that has ended stands at its alarm. */
    public void forEach(BiConsumer<String, Status> action) {
        for (Entry entry : entries.values()) {
            action.accept(
                    entry.name, entry.tracker == null ? Objects.requireNonNull(entry.alarm) : entry.tracker.reading());
        }
    }
}
