package org.changediag.simulation.internal;

import org.changediag.model.Problem;

/** Default path counts. They come from a formula for the work, never from a clock, so results repeat. */
public final class Budget {
    private Budget() {}

    /** The paths of this mean length that take about so many seconds of one core, within limits, in round hundreds. */
    public static long paths(Problem problem, double seconds, double steps, long fewest, long most) {
        return paths(PathFactory.of(problem), seconds, steps, fewest, most);
    }

    /** A rough cost in nanoseconds of one step under a rule that keeps so many numbers. */
    public static double work(PathFactory factory, int memorySize) {
        return factory.work()
                + (memorySize == 0 ? 0 : 40 + 8.0 * factory.problem().chain().stateCount() + 0.6 * memorySize);
    }

    public static long paths(PathFactory factory, double seconds, double steps, long fewest, long most) {
        double affordable = seconds * 1e9 / (factory.work() * (steps + 5));
        // Where paths are very long, the floor gives way before the time becomes absurd.
        double floor = Math.max(1000, Math.min((double) fewest, 8 * affordable));
        return 100 * (long) Math.ceil(Math.min((double) most, Math.max(floor, affordable)) / 100);
    }
}
