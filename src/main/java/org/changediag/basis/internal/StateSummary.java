package org.changediag.basis.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.StateForecasts;

/**
 * A few averages over the hidden states of a posterior, for the cheapest declaration. They tell what the regimes'
 * probabilities do not: what waiting will cost, and how fast further evidence will settle each doubt.
 *
 * @param cost the delay cost now, in units of the usual one
 * @param ownCost its mean over the declared cause's states, some steps later
 * @param rivalCost that mean over the other causes' states, weighted by their loss
 * @param hazard how soon the change would come, if it has not
 * @param clarity how far the declared cause's law is from normal running
 * @param laterClarity that distance some steps later
 * @param rivalClarity how far the other causes' laws are from normal running
 * @param fromNormal the distance between the declared cause's law and the normal states that are likely
 * @param fromRivals the distance between it and the other causes' laws
 * @param concentration the largest rival's share of the loss
 */
record StateSummary(
        double cost,
        double ownCost,
        double rivalCost,
        double hazard,
        double clarity,
        double laterClarity,
        double rivalClarity,
        double fromNormal,
        double fromRivals,
        double concentration) {
    static final int SIZE = 10;

    private static final double TINY = 1e-200;

    /** States of the declared cause with less than this share of the likeliest law's probability are passed over. */
    private static final double MINOR = 0.03;

    /** For each regime its states, and for each state the first of its regime with the same law. */
    private static final class Groups {
        final int[][] members;
        final int[] firstAlike;

        @SuppressWarnings("ThreadLocalUsage")
        final ThreadLocal<double[][]> buffers;

        Groups(CompiledProblem tables) {
            members = IntStream.rangeClosed(0, tables.causes)
                    .mapToObj(tables.chain::statesOf)
                    .toArray(int[][]::new);
            Map<List<Object>, Integer> first = new HashMap<>();
            firstAlike = IntStream.range(0, tables.states)
                    .map(state -> first.computeIfAbsent(
                            List.of(tables.causeOf[state], tables.chain.law(state)), key -> state))
                    .toArray();
            int width = tables.stateWidth;
            buffers = ThreadLocal.withInitial(() -> new double[2][width]);
        }
    }

    static StateSummary of(PosteriorState posterior) {
        CompiledProblem tables = posterior.tables;
        Groups groups = tables.derived(Groups.class, Groups::new);
        StateForecasts forecasts = StateForecasts.of(tables);
        int declared = posterior.cheapestCause();
        double[] costs = tables.losses.of(declared);
        double[] states = posterior.states;
        double[] loss = groups.buffers.get()[0];
        double[] byLaw = groups.buffers.get()[1];
        for (int state = 0; state < tables.states; state++) {
            loss[state] = states[state] * costs[tables.causeOf[state]];
        }
        double total = TINY;
        double largest = 0;
        for (int cause = 1; cause <= tables.causes; cause++) {
            total += posterior.pi[cause] * costs[cause];
            largest = Math.max(largest, posterior.pi[cause] * costs[cause]);
        }
        for (int state : groups.members[0]) {
            loss[state] = 0;
        }
        int[] own = groups.members[declared];
        double most = 0;
        for (int state : own) {
            byLaw[state] = 0;
            byLaw[groups.firstAlike[state]] += states[state];
            most = Math.max(most, byLaw[groups.firstAlike[state]]);
        }
        double counted = TINY;
        double fromNormal = 0;
        double fromRivals = 0;
        for (int state : own) {
            double weight = byLaw[state] - MINOR * most;
            if (weight > 0) {
                double[] distances = Separations.from(state, tables);
                counted += weight;
                fromNormal += weight * mean(states, groups.members[0], distances);
                fromRivals += weight * Kernels.BEST.dot(loss, distances, tables.states) / total;
            }
        }
        return new StateSummary(
                posterior.delayCost() / tables.delayCost,
                mean(states, own, forecasts.laterCost()),
                Kernels.BEST.dot(loss, forecasts.laterCost(), tables.states) / total,
                mean(states, groups.members[0], forecasts.hazard()),
                mean(states, own, forecasts.clarity()),
                mean(states, own, forecasts.laterClarity()),
                Kernels.BEST.dot(loss, forecasts.clarity(), tables.states) / total,
                fromNormal / counted,
                fromRivals / counted,
                largest / total);
    }

    private static double mean(double[] probabilities, int[] states, double[] values) {
        double sum = 0;
        double mass = TINY;
        for (int state : states) {
            sum += probabilities[state] * values[state];
            mass += probabilities[state];
        }
        return sum / mass;
    }

    /** Costs enter by their roots, which keeps the features to a moderate size. */
    double[] values() {
        return new double[] {
            Math.sqrt(cost),
            Math.sqrt(ownCost),
            Math.sqrt(rivalCost),
            hazard,
            clarity,
            laterClarity,
            rivalClarity,
            fromNormal,
            fromRivals,
            concentration
        };
    }
}
