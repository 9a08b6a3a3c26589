package org.changediag.model.internal;

import java.util.stream.IntStream;
import org.changediag.model.Chain;
import org.changediag.model.Problem;

/**
 * The states after which no step has a delay cost: normal ones that lead to no cause, and faults that do no harm. A rule
 * that never stops in them pays nothing more, so a simulated path ends once the posterior has settled there.
 */
public final class FreeStates {
    /** The posterior has settled once no more than this lies outside the free states. */
    private static final double UNSETTLED = 1e-6;

    /** A rule may still name a harmless fault, until h is this share of a step's cost, or until this stage. */
    private static final double SMALL_COST = 1e-4;

    private static final int LAST_STAGE = 2000;

    /** By state: whether a cause can follow, whether a delay cost can, and whether a free state can. */
    public final boolean[] leadsToCause;

    public final boolean[] leadsToCost;
    final boolean[] leadsToFree;

    /** Whether a path can come to a free state, and whether it can stay normal for ever. */
    public final boolean any;

    public final boolean mayNeverChange;

    FreeStates(Chain chain) {
        int[][] targets =
                IntStream.range(0, chain.stateCount()).mapToObj(chain::targets).toArray(int[][]::new);
        leadsToCause = Reachability.leadingTo(targets, state -> chain.cause(state) > 0);
        leadsToCost = Reachability.leadingTo(targets, state -> chain.delayCost(state) > 0);
        leadsToFree = Reachability.leadingTo(targets, state -> !leadsToCost[state]);
        any = startsIn(chain, leadsToFree);
        mayNeverChange = startsIn(chain, Reachability.leadingTo(targets, state -> !leadsToCause[state]));
    }

    public static FreeStates of(Problem problem) {
        return CompiledProblem.of(problem).free;
    }

    private static boolean startsIn(Chain chain, boolean[] states) {
        return IntStream.range(0, states.length).anyMatch(state -> states[state] && chain.start(state) > 0);
    }

    /** Whether nothing more is to be learnt or paid on a path with this exact posterior. */
    public boolean hasSettled(PosteriorState posterior) {
        double costly = 0;
        double changing = 0;
        for (int state = 0; state < leadsToCost.length; state++) {
            costly += leadsToCost[state] ? posterior.states[state] : 0;
            changing += leadsToCause[state] ? posterior.states[state] : 0;
        }
        return costly < UNSETTLED
                && (changing < UNSETTLED
                        || posterior.stage() >= LAST_STAGE
                        || posterior.stoppingCostAtMost(SMALL_COST * posterior.tables.delayCost));
    }
}
