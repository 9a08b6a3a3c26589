package org.changediag.model.internal;

import java.util.Arrays;

/**
 * What each state of a chain says about the near future, as padded arrays. States that look and move alike have the same
 * values, so sums over the posterior do not depend on how a state is split. Saved rules use these numbers.
 *
 * @param cost the delay cost, in units of the usual one
 * @param laterCost its mean some steps later, in the causes' states
 * @param hazard in the normal states, the chance of a change within some steps, over its mean before the change, and
 *     squashed to lie below 2
 * @param clarity Hellinger's distance of the law from the nearest normal one
 * @param laterClarity its mean some steps later, in the causes' states
 */
public record StateForecasts(
        double[] cost, double[] laterCost, double[] hazard, double[] clarity, double[] laterClarity) {
    private static final int STEPS = 4;

    public static StateForecasts of(CompiledProblem tables) {
        return tables.derived(StateForecasts.class, StateForecasts::make);
    }

    private static StateForecasts make(CompiledProblem tables) {
        double[] cost = tables.byState(state -> tables.delayCosts[state] / tables.delayCost);
        double[] changed = tables.transitions.expected(faulty(tables, tables.byState(state -> 1)), STEPS);
        double mean = Arrays.stream(tables.normalStates)
                .mapToDouble(state -> tables.chain.share(state) * changed[state])
                .sum();
        double[] clarity = tables.plain || tables.normalStates.length == 0
                ? tables.byState(state -> tables.normalStates.length == 0 ? 0 : 1)
                : RegimeForecasts.of(tables).distance(0);
        return new StateForecasts(
                cost,
                faulty(tables, tables.transitions.expected(cost, STEPS)),
                tables.byState(state ->
                        tables.causeOf[state] > 0 || mean == 0 ? 0 : 2 * changed[state] / (mean + changed[state])),
                clarity,
                faulty(tables, tables.transitions.expected(clarity, STEPS)));
    }

    private static double[] faulty(CompiledProblem tables, double[] values) {
        return tables.byState(state -> tables.causeOf[state] > 0 ? values[state] : 0);
    }
}
