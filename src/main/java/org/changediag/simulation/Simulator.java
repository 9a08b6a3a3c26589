package org.changediag.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.simulation.internal.Course;
import org.changediag.simulation.internal.Walker;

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

    private final Course course;

    /** The work on one path. It may run on another machine, so it and its result are serialisable. */
    @FunctionalInterface
    public interface Task<R> extends Serializable {
        R follow(SimulatedPath path);
    }

    private Simulator(Course course) {
        this.course = course;
    }

    /** The problem's own paths: those of its laws, or its held-out runs where it was fitted to recordings. */
    public static Simulator of(Problem problem) {
        return new Simulator(Course.of(problem));
    }

    /** The problem's filter and costs, on observations from another source. */
    public static Simulator of(Problem problem, Source source) {
        return new Simulator(Course.of(problem, source));
    }

    /**
     * Hands each path's result to the sink, in order and on the calling thread, so that memory need not grow with the
     * paths.
     *
     * @param purpose names the random numbers: two calls with different purposes have independent paths
     */
    public <R> void forEach(String purpose, long paths, Execution execution, Task<R> task, Consumer<? super R> sink) {
        Checks.between("paths", paths, 1, 100_000_000_000L);
        Course own = course;
        Blocks.Paths<List<R>> block = (random, count) -> {
            Walker walker = own.walker(random);
            List<R> results = new ArrayList<>(count);
            for (int path = 0; path < count; path++) {
                walker.start(path);
                results.add(task.follow(new View(walker)));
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

    private record View(Walker walker) implements SimulatedPath {
        @Override
        public Posterior posterior() {
            return walker.belief();
        }

        @Override
        public boolean step() {
            boolean goesOn = !walker.ended();
            if (goesOn) {
                walker.step();
            }
            return goesOn;
        }

        @Override
        public double delayCost() {
            return walker.spent();
        }

        @Override
        public double stoppingCost(int cause) {
            Checks.between("the cause", cause, 1, walker.belief().tables.causes);
            return walker.errorCost(cause);
        }

        @Override
        public int regime() {
            return walker.regime();
        }
    }
}
