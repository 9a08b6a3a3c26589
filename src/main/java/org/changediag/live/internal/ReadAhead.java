package org.changediag.live.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.changediag.data.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Parses rows on a thread of its own, a few batches ahead of their use. Rows, warnings and a failure reach the caller
 * on the caller's thread and in the input's order, so what lies beyond the rows that it takes has no effect.
 */
final class ReadAhead implements AutoCloseable {
    private static final int ROWS_A_BATCH = 1024;
    private static final int BATCHES_AHEAD = 3;

    private final Consumer<List<Row>> rows;
    private final Consumer<String> warnings;
    private final BlockingQueue<Runnable> deliveries = new ArrayBlockingQueue<>(BATCHES_AHEAD);
    private @Nullable Thread thread;

    /** Belongs to the parsing thread. */
    private List<Row> batch = new ArrayList<>();

    /** Belongs to the caller. */
    private boolean ended;

    enum Delivery {
        SOMETHING,
        NOTHING,
        END
    }

    ReadAhead(Consumer<List<Row>> rows, Consumer<String> warnings) {
        this.rows = rows;
        this.warnings = warnings;
    }

    /** Starts to parse. The parser gives the source's rows, and then null. */
    void start(Rows source, Supplier<@Nullable Row> parser) {
        thread = new Thread(() -> readAll(source, parser), "changediag-reader");
        thread.setDaemon(true);
        thread.start();
    }

    /** Where the parsing thread's warnings go. */
    void warn(String warning) {
        post(() -> warnings.accept(warning));
    }

    /** Passes on the next batch or warning, if one comes within this time. */
    Delivery deliver(long nanos) {
        try {
            Runnable delivery = deliveries.poll(nanos, TimeUnit.NANOSECONDS);
            if (delivery != null) {
                delivery.run();
            }
            return ended ? Delivery.END : delivery == null ? Delivery.NOTHING : Delivery.SOMETHING;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private void readAll(Rows source, Supplier<@Nullable Row> parser) {
        try {
            // A read may wait on a pipe, and no row may wait with it.
            source.beforeEachRead(this::postBatch);
            for (Row row = parser.get(); row != null && !Thread.currentThread().isInterrupted(); row = parser.get()) {
                batch.add(row);
                if (batch.size() == ROWS_A_BATCH) {
                    postBatch();
                }
            }
            post(() -> ended = true);
        } catch (RuntimeException | Error failure) {
            post(() -> {
                throw failure;
            });
        }
    }

    private void postBatch() {
        List<Row> full = batch;
        if (!full.isEmpty()) {
            batch = new ArrayList<>(full.size());
            post(() -> rows.accept(full));
        }
    }

    private void post(Runnable delivery) {
        postBatch();
        try {
            deliveries.put(delivery);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Stops the parsing, which may still be waiting on a pipe. */
    @Override
    public void close() {
        if (thread != null) {
            thread.interrupt();
        }
    }
}
