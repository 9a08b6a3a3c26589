package org.changediag.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.changediag.Execution;

/**
 * Runs work that stays on this machine within an execution's threads. That includes any parallel streams inside the
 * work, such as those with which Smile trains, which would otherwise take every core.
 */
public final class Tasks {
    private Tasks() {}

    /** Runs one piece of work, whose parallel streams may use all of the execution's threads. */
    public static <R> R confined(Execution execution, Supplier<R> work) {
        return confined(execution.threads(), work);
    }

    /**
     * Runs the work on each item, and returns the results in the items' order. An item has its threads to itself, so
     * it may seed Smile's generator, which belongs to a thread.
     *
     * @param phase names the work in a progress bar
     */
    public static <T, R> List<R> map(Execution execution, String phase, List<T> items, Function<T, R> work) {
        int count = items.size();
        int threadsAnItem = Math.max(1, execution.threads() / Math.max(1, count));
        List<R> results = new ArrayList<>(count);
        Block<R> block = index -> confined(threadsAnItem, () -> work.apply(items.get(index)));
        execution.progress().update(phase, 0, count);
        new ThreadRunner(execution.threads()).run(count, block, result -> {
            results.add(result);
            execution.progress().update(phase, results.size(), count);
        });
        return results;
    }

    /** A parallel stream runs in the pool of the thread that starts it. */
    private static <R> R confined(int threads, Supplier<R> work) {
        ForkJoinPool pool = new ForkJoinPool(
                threads,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                0,
                threads,
                1,
                saturated -> true, // A thread that waits is not replaced by a spare one.
                1,
                TimeUnit.MINUTES);
        try {
            FutureTask<R> result = new FutureTask<>(work::get);
            pool.execute(result);
            return ThreadRunner.await(result);
        } finally {
            pool.shutdownNow();
        }
    }
}
