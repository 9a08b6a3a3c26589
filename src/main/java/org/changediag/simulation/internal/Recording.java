package org.changediag.simulation.internal;

import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.simulation.Source;

/** Simulates the observations themselves, one stream after another. A stream depends on the seed and its number alone. */
public final class Recording implements Source.Observations {
    private final double[] start;
    private final RandomStream random;
    private final HiddenPath path;
    private final ObservationSampler observer;
    private long rows;
    private long latestChange;

    public Recording(Problem problem, long seed) {
        CompiledProblem tables = CompiledProblem.of(problem);
        start = tables.start;
        random = RandomStream.of(seed, "recording", 0);
        path = new HiddenPath(tables, random);
        observer = new ObservationSampler(problem, random);
    }

    /** Draws a stream's change time and cause. */
    public void start(long stream) {
        random.restart(stream);
        path.begin(0, HiddenPath.stateAt(random.nextDouble(), start));
        // Looking ahead takes random numbers, so it must not depend on when a caller asks.
        path.changeTime();
        observer.begin();
        rows = 0;
        latestChange = 0;
    }

    /** The next observation, which holds until the one after it. */
    @Override
    public double[] next() {
        int before = path.regime();
        int state = path.step();
        rows++;
        latestChange = path.regime() == before ? latestChange : rows;
        return observer.draw(state);
    }

    @Override
    public int regime() {
        return path.regime();
    }

    /** The number of the first observation after the change, or 0 where the change came before the start. */
    public long changeTime() {
        return path.changeTime();
    }

    /** The number of the first observation of the regime that now holds, or 0 where it has held from the start. */
    public long latestChange() {
        return latestChange;
    }

    public int cause() {
        return path.cause();
    }
}
