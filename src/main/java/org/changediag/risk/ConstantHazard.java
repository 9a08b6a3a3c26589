package org.changediag.risk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.changediag.InvalidInputException;
import org.changediag.model.Chain;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * A model's laws and moves with a change time of our choosing. It starts normal, changes at one rate from every normal
 * state, and then keeps its cause. Each state's moves are scaled up to sum to 1 within its regime.
 */
final class ConstantHazard {
    /** A rate at which no simulated path changes, and which still leaves every cause possible. */
    private static final double NEVER = 1e-18;

    private ConstantHazard() {}

    static Problem of(Problem model, double hazard) {
        double rate = Math.max(NEVER, hazard);
        Chain chain = model.chain();
        Map<String, Double> exits = new LinkedHashMap<>();
        for (int state = 0; state < chain.stateCount(); state++) {
            if (chain.cause(state) > 0) {
                exits.put(chain.name(state), rate * model.prior(chain.cause(state)) * chain.share(state));
            }
        }
        ProblemBuilder builder = Problem.builder()
                .correction(model.correction())
                .delayCost(model.delayCost())
                .falseAlarmCost(1)
                .misdiagnosisCost(1);
        double normal =
                Arrays.stream(chain.statesOf(0)).mapToDouble(chain::start).sum();
        for (int state = 0; state < chain.stateCount(); state++) {
            int cause = chain.cause(state);
            builder.state(
                    cause == 0
                            ? HiddenState.normal(chain.name(state), chain.law(state))
                                    .to(withinRegime(chain, state, 1 - rate))
                                    .to(exits)
                                    .withStart(Math.min(1, chain.start(state) / normal))
                            : HiddenState.faulty(chain.name(state), model.causeName(cause), chain.law(state))
                                    .to(withinRegime(chain, state, 1)));
        }
        return builder.build();
    }

    /**
     * Takes one step of a path, and says whether the rule's own model allows the row. It may not, since the change can
     * come where that model has none. A monitor would stop at such a row.
     */
    static boolean step(PosteriorPath path, Policy policy, double[] memory) {
        try {
            path.step(policy, memory);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    /** The moves to the other states of the same regime, scaled so that they and staying sum to the total. */
    private static Map<String, Double> withinRegime(Chain chain, int state, double total) {
        int[] targets = Arrays.stream(chain.targets(state))
                .filter(target -> chain.cause(target) == chain.cause(state))
                .toArray();
        double sum = chain.transition(state, state)
                + Arrays.stream(targets)
                        .mapToDouble(target -> chain.transition(state, target))
                        .sum();
        Map<String, Double> moves = new LinkedHashMap<>();
        for (int target : targets) {
            moves.put(chain.name(target), total * chain.transition(state, target) / sum);
        }
        return moves;
    }
}
