package org.changediag.simulation.internal;

import org.changediag.model.internal.Prices;
import org.changediag.policy.Rule;

/** Scores a path by what came true. */
final class RealisedScoring implements Scoring {
    private final PathSource source;
    private final Prices prices;
    private long delay;
    private double spent;

    RealisedScoring(PathSource source, Prices prices) {
        this.source = source;
        this.prices = prices;
    }

    @Override
    public void clear() {
        delay = 0;
        spent = 0;
    }

    @Override
    public void payDelay() {
        delay += source.regime() > 0 ? 1 : 0;
        spent += source.delayCost(prices);
    }

    @Override
    public double spent() {
        return spent;
    }

    /** The faulty rows so far. */
    long delay() {
        return delay;
    }

    @Override
    public double errorCost(int declared) {
        return declared == Rule.GO_ON ? source.missCost(prices) : prices.error(source.regime(), declared);
    }

    @Override
    public Score score(int declared) {
        boolean changed = source.regime() > 0;
        boolean alarm = declared != Rule.GO_ON;
        return new Score(
                1,
                spent + errorCost(declared),
                alarm && !changed ? 1 : 0,
                alarm && changed && declared != source.regime() ? 1 : 0,
                !alarm && changed ? 1 : 0,
                (double) (delay + (alarm ? 0 : source.rowsLeftOut())));
    }

    @Override
    public double chance(int regime) {
        return regime == source.regime() ? 1 : 0;
    }

    /** A state's own delay cost stands in for that of its regime. */
    @Override
    public double rowCost(int display) {
        int regime = source.regime();
        boolean waits = display == 0 || (regime > 0 && regime != display);
        return waits ? source.delayCost(prices) : prices.row(regime, display);
    }

    @Override
    public double raiseCost(int cause) {
        return prices.raise(source.regime(), cause);
    }
}
