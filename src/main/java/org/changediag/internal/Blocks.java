package org.changediag.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.changediag.Execution;

/** Splits paths into fixed blocks, gives each its own random stream, and merges the results in a fixed order. */
public final class Blocks {
    private Blocks() {}

    /** The work on one block of paths. It is serialisable, as a {@link Block} is. */
    @FunctionalInterface
    public interface Paths<R> extends Serializable {
        R run(RandomStream random, int paths);
    }

    /**
     * Runs the paths and hands over each block's result in order.
     *
     * @param purpose names the random streams, and the phase in a progress bar; no two uses may share one
     */
    public static <R> void forEach(
            Execution execution, String purpose, long paths, int blockSize, Paths<R> work, Consumer<? super R> sink) {
        long seed = execution.seed();
        int count = Math.toIntExact((paths + blockSize - 1) / blockSize);
        Block<R> block = index -> work.run(
                RandomStream.of(seed, purpose, index), (int) Math.min(blockSize, paths - (long) index * blockSize));
        int[] done = {0};
        execution.progress().update(purpose, 0, count);
        execution.runner().run(count, block, result -> {
            sink.accept(result);
            execution.progress().update(purpose, ++done[0], count);
        });
    }

    /** Runs at least one path and merges the blocks' results from the first to the last. */
    public static <R> R reduce(
            Execution execution, String purpose, long paths, int blockSize, Paths<R> work, BinaryOperator<R> merge) {
        List<R> total = new ArrayList<>(1);
        forEach(
                execution,
                purpose,
                paths,
                blockSize,
                work,
                result -> total.add(total.isEmpty() ? result : merge.apply(total.remove(0), result)));
        return total.get(0);
    }
}
