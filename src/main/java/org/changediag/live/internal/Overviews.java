package org.changediag.live.internal;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.changediag.model.Problem;

/** Copies of the streams for the server's threads, made seldom enough that clients cost the monitor little. */
final class Overviews {
    /** Copying takes at most one part in this many of the time. */
    private static final int COPYING_SHARE = 10;

    /** While older overviews with this many streams in all are still being sent, no new one is made. */
    private static final int MOST_STREAMS_IN_USE = 20_000;

    /** A monitor that is waiting on its own output keeps its lock, and its last overview is shown. */
    private static final long LOCK_MILLIS = 500;

    private final Streams streams;
    private final Activity activity;
    private final AtomicInteger streamsInUse = new AtomicInteger();
    private Overview latest;
    private long nextCopy = System.nanoTime();

    interface Use {
        void accept(Overview view) throws IOException;
    }

    /** Call it on the monitor's thread. */
    Overviews(Streams streams, Activity activity) {
        this.streams = streams;
        this.activity = activity;
        streams.keep(activity);
        latest = activity.overview(streams);
    }

    void use(Use use) throws IOException {
        Overview view = current();
        streamsInUse.addAndGet(view.streams().size());
        try {
            use.accept(view);
        } finally {
            streamsInUse.addAndGet(-view.streams().size());
        }
    }

    private synchronized Overview current() {
        if (System.nanoTime() - nextCopy >= 0 && streamsInUse.get() < MOST_STREAMS_IN_USE) {
            long start = System.nanoTime();
            Optional<Overview> copy = locked(() -> Optional.of(activity.overview(streams)));
            latest = copy.orElse(latest);
            long end = System.nanoTime();
            nextCopy = end
                    + (copy.isEmpty()
                            ? end - start
                            : Math.min(COPYING_SHARE * (end - start), TimeUnit.SECONDS.toNanos(5)));
        }
        return latest;
    }

    /** Empty where there is no such stream, or the monitor is held up. */
    Optional<Map<String, Object>> recent(String stream, Problem problem) {
        return locked(() ->
                        streams.status(stream).map(status -> Map.entry(status.columns(), activity.recent.view(stream))))
                .map(found -> RecentRows.json(found.getValue(), problem, found.getKey()));
    }

    private <T> Optional<T> locked(Supplier<Optional<T>> copy) {
        try {
            if (streams.lock.tryLock(LOCK_MILLIS, TimeUnit.MILLISECONDS)) {
                try {
                    return copy.get();
                } finally {
                    streams.lock.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }
}
