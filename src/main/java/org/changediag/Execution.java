package org.changediag;

import org.changediag.internal.BlockRunner;
import org.changediag.internal.Checks;
import org.changediag.internal.Cluster;
import org.changediag.internal.ThreadRunner;

/** The seed of a computation and the workers that run it. Results depend on the seed, never on the workers. */
public final class Execution {
    /** The seed used where none is given. */
    public static final long DEFAULT_SEED = 1;

    private final long seed;
    private final int threads;
    private final BlockRunner runner;
    private final Progress progress;

    private Execution(long seed, int threads, BlockRunner runner, Progress progress) {
        this.seed = seed;
        this.threads = threads;
        this.runner = runner;
        this.progress = progress;
    }

    /** The default seed, on all cores. */
    public static Execution defaults() {
        int cores = Runtime.getRuntime().availableProcessors();
        return new Execution(DEFAULT_SEED, cores, new ThreadRunner(cores), Progress.SILENT);
    }

    public Execution withSeed(long seed) {
        return new Execution(seed, threads, runner, progress);
    }

    /** Runs on this many threads of this machine. */
    public Execution withThreads(int threads) {
        Checks.between("threads", threads, 1, 4096);
        return new Execution(seed, threads, new ThreadRunner(threads), progress);
    }

    /**
     * Simulates on Spark, which must be on the class path. The master is a URL such as {@code local[4]} or {@code
     * spark://HOST:7077}. A later {@link #withThreads} returns to this machine.
     */
    public Execution withSpark(String master) {
        return new Execution(seed, threads, Cluster.connect(master), progress);
    }

    /** Tells the listener how far each phase of the work has come. */
    public Execution withProgress(Progress progress) {
        return new Execution(seed, threads, runner, progress);
    }

    public Progress progress() {
        return progress;
    }

    public long seed() {
        return seed;
    }

    public int threads() {
        return threads;
    }

    /**
     * Internal, as its runner is.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc knows the tag.
    public Execution with(BlockRunner runner, Progress progress) {
        return new Execution(seed, threads, runner, progress);
    }

    /**
     * Internal, as its type is.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag")
    public BlockRunner runner() {
        return runner;
    }
}
