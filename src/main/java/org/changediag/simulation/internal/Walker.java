package org.changediag.simulation.internal;

import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.changediag.InvalidInputException;
import org.changediag.internal.RandomStream;
import org.changediag.law.internal.Regimes;
import org.changediag.model.Problem;
import org.changediag.model.internal.Belief;

/** Simulates paths of the posterior, one after another, on one thread. The observation at the change time is changed. */
public final class Walker {
    private static final long LONGEST_PATH = 100_000_000;

    private final Belief belief;
    private final RandomStream random;
    private final Regimes.Source source;
    private final DiscreteSampler causes;
    private final double logNoChange;
    private long changeTime;
    private int cause;
    private boolean cut;

    public Walker(Problem problem, RandomStream random) {
        this.random = random;
        belief = new Belief(problem);
        source = belief.tables.regimes.source(random);
        causes = GuideTableDiscreteSampler.of(
                random,
                IntStream.rangeClosed(1, problem.causeCount())
                        .mapToDouble(problem::prior)
                        .toArray());
        logNoChange = Math.log1p(-problem.changeProbability());
    }

    private Walker(Walker other) {
        belief = other.belief.sibling();
        random = other.random;
        source = other.source;
        causes = other.causes;
        logNoChange = other.logNoChange;
    }

    /** A walker for a further path at the same time, on the same thread and random stream. */
    public Walker sibling() {
        return new Walker(this);
    }

    /** Begins the block's path with this number, which is the same path whatever came before. */
    public void start(long path) {
        random.restart(path);
        resume(0, belief.tables.start);
    }

    /** As {@link #start(long)}, but the change comes no later than the short cut's longest wait. */
    public void start(long path, WaitCut shortCut) {
        start(path);
        cut = changeTime > shortCut.longestWait();
        changeTime = Math.min(changeTime, shortCut.longestWait());
    }

    /** Goes on from a posterior, in a regime drawn from it. */
    public void resume(long stage, double[] pi) {
        resume(stage, pi, regimeAt(random.nextDouble(), pi));
    }

    /** The regime that holds this quantile of some probabilities. */
    public static int regimeAt(double quantile, double[] probabilities) {
        int regime = 0;
        double below = 0;
        for (int i = 0; i < probabilities.length && below <= quantile; i++) {
            below += probabilities[i];
            regime = probabilities[i] > 0 ? i : regime;
        }
        return regime;
    }

    /** Goes on from a posterior, with this regime in force. */
    void resume(long stage, double[] pi, int regime) {
        belief.set(stage, pi);
        cut = false;
        if (regime == 0) {
            changeTime = stage + 1 + (long) Math.min(Math.log(1 - random.nextDouble()) / logNoChange, 0x1p62);
            cause = causes.sample() + 1;
        } else {
            changeTime = stage;
            cause = regime;
        }
    }

    /** Draws the next observation and updates the posterior. */
    public void step() {
        long stage = belief.stage() + 1;
        if (stage > LONGEST_PATH) {
            throw new InvalidInputException("a simulated path has not ended after " + LONGEST_PATH
                    + " steps: raise p or the delay cost, set a horizon, or use a rule that stops");
        }
        belief.update(source.draw(stage < changeTime ? 0 : cause));
    }

    public Belief belief() {
        return belief;
    }

    /** The change time theta of this path. */
    public long changeTime() {
        return changeTime;
    }

    /** The cause of this path, from 1 to M, whether or not the change has come. */
    public int cause() {
        return cause;
    }

    /** The regime now in force. */
    public int regime() {
        return belief.stage() < changeTime ? 0 : cause;
    }

    /** Whether the short cut brought this path's change forward. */
    public boolean wasCut() {
        return cut;
    }
}
