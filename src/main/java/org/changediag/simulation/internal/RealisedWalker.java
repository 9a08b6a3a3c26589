package org.changediag.simulation.internal;

import java.util.stream.IntStream;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;

/** Paths that may end, and for which no exact posterior is known. They are scored by what came true. */
abstract class RealisedWalker extends Walker {
    final Problem problem;

    private final double[] delayCosts;

    RealisedWalker(PosteriorState belief, RandomStream random) {
        super(belief, random);
        problem = belief.problem();
        delayCosts = IntStream.rangeClosed(0, problem.causeCount())
                .mapToDouble(regime -> regime == 0 ? 0 : problem.delayCost(regime))
                .toArray();
    }

    @Override
    final void advance() {
        delay += regime() > 0 ? 1 : 0;
        spent += delayCosts[regime()];
        observe();
    }

    abstract void observe();

    /** How many faulty rows came after the last that the path holds. */
    int rest() {
        return 0;
    }

    /** A missed change costs the dearest error for its cause, and with one cause a false alarm. */
    @Override
    public double errorCost(int declared) {
        int regime = regime();
        if (declared != Rule.GO_ON) {
            return problem.cost(regime, declared);
        } else if (regime == 0) {
            return 0;
        }
        return rest() * delayCosts[regime]
                + IntStream.rangeClosed(1, problem.causeCount())
                        .mapToDouble(other -> problem.cost(problem.causeCount() == 1 ? 0 : regime, other))
                        .max()
                        .orElseThrow();
    }

    @Override
    public Score score(int declared) {
        boolean changed = regime() > 0;
        boolean alarm = declared != Rule.GO_ON;
        return new Score(
                1,
                spent + errorCost(declared),
                alarm && !changed ? 1 : 0,
                alarm && changed && declared != regime() ? 1 : 0,
                !alarm && changed ? 1 : 0,
                delay + (alarm ? 0 : rest()));
    }
}
