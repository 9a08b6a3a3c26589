package org.changediag.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** When a chain changes, and into which state: what p0, p and the priors are to a plain model. */
final class Onset implements Serializable {
    private static final long serialVersionUID = 1L;

    final double initialProbability;

    /** One over the mean wait for a change that has not come at stage 0, or until none can come. */
    final double changeProbability;

    /** By cause from 0. */
    final double[] priors;

    /** By state: see {@link Chain#share}. */
    final double[] shares;

    final boolean star;
    final boolean plain;

    private Onset(StateGraph graph, double[] visits) {
        int[] causes = graph.causes;
        shares = graph.start.clone();
        double unchanged = 0;
        double waiting = 0;
        double changed = 0;
        for (int state = 0; state < causes.length; state++) {
            if (causes[state] > 0) {
                changed += graph.start[state];
                continue;
            }
            unchanged += graph.start[state];
            waiting += graph.leadsToCause[state] ? graph.start[state] : 0;
            shares[state] = visits[state];
            for (int k = 0; k < graph.targets[state].length; k++) {
                int target = graph.targets[state][k];
                shares[target] += causes[target] > 0 ? visits[state] * graph.probabilities[state][k] : 0;
            }
        }
        double[] totals = new double[graph.causeNames.size() + 1];
        int[] sizes = new int[totals.length];
        for (int state = 0; state < causes.length; state++) {
            totals[causes[state]] += shares[state];
            sizes[causes[state]]++;
        }
        Arrays.setAll(shares, s -> totals[causes[s]] > 0 ? shares[s] / totals[causes[s]] : 1.0 / sizes[causes[s]]);
        double comes = Arrays.stream(totals, 1, totals.length).sum();
        priors = Arrays.stream(totals, 1, totals.length)
                .map(total -> comes < 1 - 1e-12 ? total / comes : total)
                .toArray();
        initialProbability = unchanged == 0 ? 1 : changed;
        double leaving = Math.min(1, Arrays.stream(graph.probabilities[0]).sum());
        star = sizes[0] == 1 && isStar(graph, leaving, changed);
        changeProbability = star ? leaving : totals[0] == 0 ? 0 : Math.min(1, waiting / totals[0]);
        plain = star
                && IntStream.range(0, causes.length)
                        .allMatch(s -> causes[s] == s && graph.delayCosts[s] == (s == 0 ? 0 : graph.usualDelayCost));
    }

    static Onset of(StateGraph graph) {
        return new Onset(graph, visits(graph));
    }

    private static boolean isStar(StateGraph graph, double leaving, double changed) {
        double[] inflow = new double[graph.causes.length];
        for (int k = 0; k < graph.targets[0].length; k++) {
            inflow[graph.targets[0][k]] = graph.probabilities[0][k];
        }
        return graph.causes[0] == 0
                && IntStream.range(1, inflow.length).allMatch(state -> {
                    double expected = inflow[state] * changed;
                    return graph.targets[state].length == 0
                            && Math.abs(graph.start[state] * leaving - expected) <= 1e-9 * expected;
                });
    }

    /**
     * The expected number of stages in each normal state that leads to a cause. States are eliminated one by one, as Grassmann, Taksar and
     * Heyman do it: with no subtraction, so that a very rare change loses no digits.
     */
    private static double[] visits(StateGraph graph) {
        int[] normal = IntStream.range(0, graph.causes.length)
                .filter(state -> graph.causes[state] == 0 && graph.leadsToCause[state])
                .toArray();
        int count = normal.length;
        // Column 0 is the change or a state that never changes, column k + 1 is normal state k, and the last row is the
        // start.
        double[][] moves = new double[count + 1][count + 1];
        for (int i = 0; i < count; i++) {
            moves[count][i + 1] = graph.start[normal[i]];
            for (int k = 0; k < graph.targets[normal[i]].length; k++) {
                int place = Arrays.binarySearch(normal, graph.targets[normal[i]][k]);
                moves[i][Math.max(0, place + 1)] += graph.probabilities[normal[i]][k];
            }
        }
        double[] leaving = new double[count];
        for (int last = count - 1; last >= 0; last--) {
            leaving[last] = Arrays.stream(moves[last], 0, last + 1).sum();
            for (int i = 0; i <= last; i++) {
                double[] row = moves[i == last ? count : i];
                for (int k = 0; k <= last && row[last + 1] > 0 && leaving[last] > 0; k++) {
                    row[k] += row[last + 1] * (moves[last][k] / leaving[last]);
                }
            }
        }
        double[] visits = new double[graph.causes.length];
        for (int k = 0; k < count; k++) {
            double arriving = moves[count][k + 1];
            for (int i = 0; i < k; i++) {
                arriving += visits[normal[i]] * moves[i][k + 1];
            }
            visits[normal[k]] = arriving == 0 ? 0 : arriving / leaving[k];
        }
        return visits;
    }
}
