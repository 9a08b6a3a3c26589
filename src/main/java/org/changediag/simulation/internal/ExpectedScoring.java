package org.changediag.simulation.internal;

import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;

/** Scores a model's path by the costs that its exact posterior expects, which vary far less than the realised ones. */
final class ExpectedScoring implements Scoring {
    private final ModelRows source;
    private final PosteriorState truth;
    private final RealisedScoring realised;
    private double delay;
    private double spent;

    ExpectedScoring(ModelRows source, RealisedScoring realised) {
        this.source = source;
        this.realised = realised;
        truth = source.truth;
    }

    @Override
    public void clear() {
        realised.clear();
        delay = 0;
        spent = 0;
    }

    @Override
    public void payDelay() {
        realised.payDelay();
        delay += 1 - truth.pi[0];
        spent += truth.delayCost();
    }

    @Override
    public double spent() {
        return spent;
    }

    @Override
    public double errorCost(int declared) {
        return declared == Rule.GO_ON ? 0 : truth.stoppingCost(declared);
    }

    /** Under the short cut the delay is the realised one, since the sum of 1 - pi_0 would miss the steps cut away. */
    @Override
    public Score score(int declared) {
        if (declared == Rule.GO_ON) {
            return new Score(1, spent, 0, 0, 1 - truth.pi[0], delay);
        }
        boolean cut = source.underShortCut();
        double weight = !cut ? 1 : source.regime() == 0 ? 0 : 1 / (1 - truth.pi[0]);
        return new Score(
                weight,
                weight * errorCost(declared) + (cut ? realised.spent() : spent),
                weight * truth.pi[0],
                weight * truth.otherCauses(declared),
                0,
                cut ? (double) realised.delay() : delay);
    }

    @Override
    public double chance(int regime) {
        return truth.pi[regime];
    }

    @Override
    public double rowCost(int display) {
        return truth.rowCost(display);
    }

    @Override
    public double raiseCost(int cause) {
        return truth.raiseCost(cause);
    }
}
