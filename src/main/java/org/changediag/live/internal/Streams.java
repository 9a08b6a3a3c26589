package org.changediag.live.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.monitor.Event;
import org.changediag.monitor.Event.Kind;
import org.changediag.monitor.Moment;
import org.changediag.monitor.Notice;
import org.changediag.monitor.Status;
import org.changediag.monitor.internal.ChangeTimes;
import org.changediag.monitor.internal.Snapshot;
import org.changediag.monitor.internal.Tracker;
import org.changediag.policy.Policy;
import org.jspecify.annotations.Nullable;

/** One policy run on any number of named streams, each in bounded memory. */
final class Streams {
    /** The name of the one stream of a run in which no column tells streams apart. */
    static final String SOLE = "";

    private static final int MAX_STREAMS = 1_000_000;
    private static final String EPISODES =
            "to raise and clear each fault once, fit the model with `ModelFitter.withEpisodes`";

    /** Held while the streams change, so that the threads of a server can copy them. */
    final ReentrantLock lock = new ReentrantLock(true);

    private final Policy policy;
    private final boolean restarts;
    private final Predicate<String> traced;
    private final Consumer<Event> events;
    private final Consumer<String> warnings;
    private final double trackerBytes;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private @Nullable Activity activity;
    private long rows;
    private boolean warnedOfLastingFault;
    private int capacity = Integer.MAX_VALUE;
    private double bytes = ChangeTimes.SHARED_BYTES;

    /** A stream as plain data: either running, or ended by its alarm. */
    record Saved(
            String name,
            Tracker.@Nullable State running,
            @Nullable Snapshot alarm) {}

    private record Entry(
            @Nullable Tracker tracker, @Nullable Snapshot alarm) {
        Snapshot status() {
            return tracker == null ? Objects.requireNonNull(alarm) : tracker.status();
        }
    }

    /** With restarts, a stream starts from the prior after a single alarm. Otherwise it ends there. */
    Streams(
            Policy policy,
            boolean restarts,
            Predicate<String> traced,
            Consumer<Event> events,
            Consumer<String> warnings) {
        this.warnings = warnings;
        this.policy = policy;
        this.restarts = restarts;
        this.traced = traced;
        this.events = event -> {
            if (activity != null) {
                activity.count(event);
            }
            events.accept(event);
        };
        Tracker fresh = new Tracker(policy, "");
        trackerBytes = fresh.bytes();
        if (restarts && fresh.stopped()) {
            throw new InvalidInputException(
                    "the rule stops before any observation, so it would restart for ever: leave out `Monitors.Builder.restart`");
        } else if (restarts && policy.problem().hasEpisodes()) {
            warnings.accept("the policy raises and clears by itself, so `Monitors.Builder.restart` has no effect");
        } else if (restarts
                && policy.problem().hasOwnEvidence()
                && policy.problem().recorded().isPresent()) {
            warnedOfLastingFault = true;
            warnings.accept(
                    "a restart takes the rows after an alarm for a baseline of normal running, even if the fault"
                            + " lasts, and may then miss the fault and raise an alarm at its repair: " + EPISODES);
        }
    }

    /** Starts the stream if it is new, and returns its tracker unless it has ended. */
    @Nullable
    Tracker open(String name) {
        Entry entry = entries.get(name);
        if (entry != null) {
            return entry.tracker;
        }
        Tracker tracker = new Tracker(policy, name);
        locked(() -> {
            add(name, new Entry(tracker, null));
            // A named stream is only known from its first row, when it is too late to say what to read.
            tracker.opening()
                    .filter(event -> name.equals(SOLE) || tracker.stopped())
                    .ifPresent(events);
            settle(name, tracker);
        });
        return open(name);
    }

    /** With sensing, says before any input what the first row of the sole stream, or of every new stream, must hold. */
    void announce(boolean named) {
        if (policy.problem().sensing().isPresent() && named) {
            new Tracker(policy, SOLE)
                    .opening()
                    .filter(event -> event.kind() == Kind.TRACE)
                    .ifPresent(events);
        } else if (policy.problem().sensing().isPresent()) {
            open(SOLE);
        }
    }

    private void locked(Runnable change) {
        lock.lock();
        try {
            change.run();
        } finally {
            lock.unlock();
        }
    }

    /** From now on, notes each row and event. */
    void keep(Activity record) {
        activity = record;
    }

    /** Gives a stream its next observation, which it ignores if it has ended. */
    void observe(String name, @Nullable String time, double[] observation) {
        if (activity == null) {
            step(name, time, observation);
        } else {
            locked(() -> step(name, time, observation));
        }
    }

    private void step(String name, @Nullable String time, double[] observation) {
        Tracker tracker = open(name);
        if (tracker != null) {
            tracker.observe(observation, time, capacity, traced.test(name), events);
            if (activity != null) {
                activity.recent.add(name, observation, tracker);
            }
            settle(name, tracker);
        }
        rows++;
        if (activity != null) {
            activity.countRow();
        }
    }

    /** Reports a notice that concerns the whole input. */
    void notice(Notice notice) {
        Entry sole = entries.get(SOLE);
        Snapshot status = sole == null ? Snapshot.ofNoStream(new Moment(rows, null)) : sole.status();
        locked(() -> events.accept(status.event(Kind.NOTICE, SOLE, policy.problem(), notice)));
    }

    private void settle(String name, Tracker tracker) {
        if (tracker.stopped() && !restarts) {
            entries.put(name, new Entry(null, tracker.status()));
        } else if (tracker.stopped()) {
            if (!warnedOfLastingFault && tracker.outlastedRestart()) {
                warnedOfLastingFault = true;
                warnings.accept("a fault seems to have lasted through a restart, and will raise alarm after alarm: "
                        + EPISODES + ", or give its causes 'ends'");
            }
            tracker.restart();
            tracker.opening().ifPresent(events);
        }
    }

    private void add(String name, Entry entry) {
        int count = entries.size() + 1;
        String remedy =
                "check that `DataFiles.withStream` names the right column, or share the streams among several runs";
        if (count > MAX_STREAMS) {
            throw new InvalidInputException(
                    String.format(Locale.ROOT, "the streams are past the limit of %,d: %s", MAX_STREAMS, remedy));
        }
        int spans = ChangeTimes.capacity(policy.problem(), count);
        bytes += trackerBytes + 2.0 * name.length() + ChangeTimes.unsharedBytes(policy.problem(), spans);
        if (count > 1) {
            Checks.stillFits("monitoring " + count + " streams", bytes, () -> Double.NaN, remedy);
        }
        if (spans < capacity) {
            capacity = spans;
            entries.values().stream()
                    .map(Entry::tracker)
                    .filter(Objects::nonNull)
                    .forEach(own -> own.fit(spans));
        }
        entries.put(name, entry);
    }

    /** The streams that are still gathering their rows to learn from. */
    List<String> learning() {
        return entries.entrySet().stream()
                .filter(own ->
                        own.getValue().tracker != null && own.getValue().tracker.isLearning())
                .map(Map.Entry::getKey)
                .toList();
    }

    int count() {
        return entries.size();
    }

    /** Every stream, in the order in which they began. The data share arrays with the streams, so use them at once. */
    Iterator<Saved> save() {
        return entries.entrySet().stream()
                .map(own -> save(own.getKey(), own.getValue()))
                .iterator();
    }

    private static Saved save(String name, Entry entry) {
        return new Saved(name, entry.tracker == null ? null : entry.tracker.state(), entry.alarm);
    }

    /** Takes a stream back. One that has ended raises its alarm again. */
    void restore(Saved saved) {
        Tracker tracker = saved.running == null ? null : Tracker.resume(policy, saved.name, saved.running);
        locked(() -> {
            add(saved.name, new Entry(tracker, saved.alarm));
            if (saved.alarm != null) {
                events.accept(saved.alarm.event(Kind.RAISE, saved.name, policy.problem(), null));
            } else if (tracker != null) {
                tracker.opening().ifPresent(events);
            }
        });
    }

    /** Every stream, in the order in which they began. One that has ended stands at its alarm. */
    void forEach(BiConsumer<String, Snapshot> action) {
        entries.forEach((name, entry) -> action.accept(name, entry.status()));
    }

    void describe(Consumer<Overview.Stream> action) {
        entries.forEach((name, entry) -> action.accept(new Overview.Stream(
                name,
                entry.status(),
                entry.tracker == null ? List.of() : entry.tracker.notices(),
                entry.tracker != null && entry.tracker.isLearning())));
    }

    Optional<Status> status(String name) {
        return Optional.ofNullable(entries.get(name)).map(Entry::status);
    }
}
