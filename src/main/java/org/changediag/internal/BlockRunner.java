package org.changediag.internal;

import java.util.function.Consumer;

/** A way to run blocks: threads, or a cluster. */
public interface BlockRunner {
    /** Runs blocks 0 to count - 1 and hands their results to the sink in that order, on the calling thread. */
    <R> void run(int count, Block<R> block, Consumer<? super R> sink);
}
