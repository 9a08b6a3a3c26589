package org.changediag.simulation.internal;

import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.model.Problem;
import org.changediag.model.internal.Corrector;

/** Simulates the observations themselves, one stream after another. A stream depends on the seed and its number alone. */
public final class Recording {
    private final Problem problem;
    private final RandomStream random;
    private final Walker walker;
    private final Law.Sampler[] samplers;
    private final double[] observation;
    private final Corrector corrector;
    private double[] past = {};
    private long time;

    public Recording(Problem problem, long seed) {
        this.problem = problem;
        random = RandomStream.of(seed, "recording", 0);
        walker = new Walker(problem, random);
        samplers = new Law.Sampler[problem.causeCount() + 1];
        observation = new double[problem.outcomes().size()];
        corrector = new Corrector(problem.correction());
    }

    /** Draws a stream's change time and cause. */
    public void start(long stream) {
        walker.start(stream);
        time = 0;
        // An autoregression starts at its centre.
        past = new double[corrector.newPast().length];
    }

    /** The next observation, which holds until the one after it. */
    public double[] next() {
        int regime = ++time < changeTime() ? 0 : cause();
        if (samplers[regime] == null) {
            samplers[regime] = problem.law(regime).sampler(random);
        }
        samplers[regime].sample(observation);
        corrector.colour(observation, past);
        return observation;
    }

    /** The number of the first observation after the change, or 0 where the change came before the start. */
    public long changeTime() {
        return walker.changeTime();
    }

    public int cause() {
        return walker.cause();
    }
}
