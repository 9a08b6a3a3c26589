package org.changediag.simulation.internal;

import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;

/**
 * Scores a held-out run by what came true, with its weight and an allowance for errors that were not seen.
 *
 * <p>A few runs with no error do not show that errors are rare. So a right alarm is also charged for each kind of error,
 * with the probability 1 / (1 / q + n): q is the rule's own posterior probability of that error, and n the number of
 * chances that the recordings gave it. This is about q where the recordings could not have shown q, and never more than
 * one further error in all.
 */
record HeldOutScoring(HeldOutRows source, PosteriorState posterior, RealisedScoring realised) implements Scoring {
    @Override
    public void clear() {
        realised.clear();
    }

    @Override
    public void payDelay() {
        realised.payDelay();
    }

    @Override
    public double spent() {
        return realised.spent();
    }

    private boolean isRight(int declared) {
        return declared != Rule.GO_ON && declared == source.regime();
    }

    private double unseenFalseAlarm(int declared) {
        double chances = source.recorded.normalRows() / source.exposure.meanWait();
        return isRight(declared) ? unseen(posterior.pi[0], chances) : 0;
    }

    private double unseenMisdiagnosis(int declared) {
        return isRight(declared) ? unseen(posterior.otherCauses(declared), source.exposure.faults()) : 0;
    }

    private static double unseen(double probability, double chancesSeen) {
        return probability / (1 + probability * chancesSeen);
    }

    @Override
    public double errorCost(int declared) {
        if (!isRight(declared)) {
            return realised.errorCost(declared);
        }
        double falseAlarm = posterior.tables.prices.error(0, declared);
        double wrong = Math.max(0, posterior.stoppingCost(declared) - posterior.pi[0] * falseAlarm);
        return unseenFalseAlarm(declared) * falseAlarm
                + wrong / (1 + posterior.otherCauses(declared) * source.exposure.faults());
    }

    /** The weight of this outcome beside a path that reaches its fault. */
    private double share(int declared) {
        return source.regime() > 0 ? 1 : declared == Rule.GO_ON ? 0 : source.exposure.stretch();
    }

    @Override
    public double finalCost(int declared, double risk) {
        return risk + share(declared) * (errorCost(declared) - risk);
    }

    @Override
    public Score score(int declared) {
        Score plain = realised.score(declared);
        double weight = source.weight() * share(declared);
        return new Score(
                weight,
                weight * (spent() + errorCost(declared)),
                weight * (plain.falseAlarm() + unseenFalseAlarm(declared)),
                weight * (plain.misdiagnosis() + unseenMisdiagnosis(declared)),
                weight * plain.missed(),
                weight * plain.delay());
    }

    @Override
    public double chance(int regime) {
        return realised.chance(regime);
    }

    @Override
    public double rowCost(int display) {
        return realised.rowCost(display);
    }

    @Override
    public double raiseCost(int cause) {
        return realised.raiseCost(cause);
    }
}
