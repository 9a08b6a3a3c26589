package org.changediag.grid.internal;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.model.Posterior;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.ValueRule;

/**
 * Stops where h is at most the continuation value interpolated on a mesh.
 *
 * @param stages the rising stages that have a table; between them the tables are blended, and outside them the nearest
 *     one holds
 * @param values for each of those stages, the continuation value at each node, in units of the delay cost
 */
@SuppressWarnings("ArrayRecordComponent")
public record GridRule(Mesh mesh, int[] stages, float[][] values) implements ValueRule {
    public GridRule {
        int size = mesh.size();
        if (stages.length == 0
                || stages.length != values.length
                || Arrays.stream(values).anyMatch(table -> table.length != size)) {
            throw new InvalidInputException("the grid's tables do not fit its levels and stages: solve again");
        }
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        boolean stop = !posterior.sureToGoOn()
                && (posterior.sureToStop() || posterior.stoppingCost() <= continuationValue(posterior));
        return stop ? posterior.cheapestCause() : GO_ON;
    }

    @Override
    public double continuationValue(Posterior posterior) {
        PosteriorState belief = PosteriorState.of(posterior);
        if (mesh.regimes() != belief.tables.states) {
            throw new InvalidInputException("the grid is for another number of states: solve again");
        }
        int[] nodes = new int[mesh.regimes()];
        double[] weights = belief.scratch();
        mesh.locate(belief.states, nodes, weights);
        int later = 0;
        while (later < stages.length - 1 && stages[later] < belief.stage()) {
            later++;
        }
        double value = sum(values[later], nodes, weights);
        if (later > 0 && stages[later] > belief.stage()) {
            double share = (double) (stages[later] - belief.stage()) / (stages[later] - stages[later - 1]);
            value += share * (sum(values[later - 1], nodes, weights) - value);
        }
        return value * belief.tables.delayCost;
    }

    @Override
    public boolean isStationary() {
        return stages.length == 1;
    }

    static double sum(float[] table, int[] nodes, double[] weights) {
        double sum = 0;
        for (int r = 0; r < nodes.length; r++) {
            sum += weights[r] * table[nodes[r]];
        }
        return sum;
    }
}
