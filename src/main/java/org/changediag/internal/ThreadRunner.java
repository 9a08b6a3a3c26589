package org.changediag.internal;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs blocks on this machine. Only a few results a thread wait to be merged, so memory does not grow with the work. */
public record ThreadRunner(int threads) implements BlockRunner {
    private static final int BLOCKS_AHEAD = 4;

    @Override
    public <R> void run(int count, Block<R> block, Consumer<? super R> sink) {
        if (threads == 1 || count == 1) {
            for (int index = 0; index < count; index++) {
                sink.accept(block.run(index));
            }
            return;
        }
        ExecutorService pool =
                Executors.newFixedThreadPool(Math.min(threads, Math.max(count, 1)), ThreadRunner::daemon);
        try {
            Queue<Future<R>> pending = new ArrayDeque<>();
            int next = 0;
            while (next < count || !pending.isEmpty()) {
                while (next < count && pending.size() < BLOCKS_AHEAD * threads) {
                    int index = next++;
                    pending.add(pool.submit(() -> block.run(index)));
                }
                sink.accept(await(pending.remove()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "changediag-worker");
        thread.setDaemon(true);
        return thread;
    }

    static <R> R await(Future<R> result) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }
}
