package org.changediag.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * Runs paths of a problem in blocks, on any workers. A path depends on the seed, the purpose and its number alone.
 *
 * <pre>{@code
 * List<Long> changeTimes = Simulator.of(problem).map("change times", 1000, Execution.defaults(), path -> {
 *     while (path.regime() == 0) {
 *         path.step();
 *     }
 *     return path.posterior().stage();
 * });
 * }</pre>
 */
public final class Simulator {
    private static final int BLOCK = 250;

    private final PathFactory factory;

    /** The work on one path. It may run on another machine, so it and its result are serialisable. */
    @FunctionalInterface
    public interface Task<R> extends Serializable {
        R follow(SimulatedPath number);
    }

    private Simulator(PathFactory factory) {
        this.factory = factory;
    }

    /** The problem's own paths: those of its laws, or its held-out runs where it was fitted to recordings. */
    public static Simulator of(Problem problem) {
        return new Simulator(PathFactory.of(problem));
    }

    /** The problem's filter and costs, on observations from another source. */
    public static Simulator of(Problem problem, Source source) {
        return new Simulator(PathFactory.of(problem, source));
    }

    /**
     * Hands each path's result to the sink, in order and on the calling thread, so that memory need not grow with the
     * paths.
     *
     * @param purpose names the random numbers: two calls with different purposes have independent paths
     */
    public <R> void forEach(String purpose, long paths, Execution execution, Task<R> task, Consumer<? super R> sink) {
        Checks.between("paths", paths, 1, 100_000_000_000L);
        PathFactory own = factory;
        Blocks.Paths<List<R>> block = (random, count) -> {
            PosteriorPath path = own.open(random);
            List<R> results = new ArrayList<>(count);
            for (int number = 0; number < count; number++) {
                path.start(number);
                results.add(task.follow(path));
            }
            return results;
        };
        // The prefix keeps these paths apart from those on which a policy is evaluated.
        Blocks.forEach(execution, "simulating " + purpose, paths, BLOCK, block, results -> results.forEach(sink));
    }

    /** The results of all the paths, in order. */
    public <R> List<R> map(String purpose, long paths, Execution execution, Task<R> task) {
        List<R> results = new ArrayList<>();
        forEach(purpose, paths, execution, task, results::add);
        return results;
    }
}
