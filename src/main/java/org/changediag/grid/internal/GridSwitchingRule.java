package org.changediag.grid.internal;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.internal.SwitchingRule;

/**
 * The switching rule whose excess costs are interpolated on a mesh.
 *
 * @param values for each cause, W(pi, cause) - W(pi, 0) at each node, in units of the delay cost
 */
public record GridSwitchingRule(Mesh mesh, float[][] values) implements SwitchingRule {
    public GridSwitchingRule {
        int size = mesh.size();
        if (Arrays.stream(values).anyMatch(table -> table.length != size)) {
            throw new InvalidInputException("the grid's tables do not fit its levels: solve again");
        }
    }

    @Override
    public double leastProbability() {
        return 0;
    }

    @Override
    public double laterExcess(PosteriorState posterior, int cause) {
        if (mesh.regimes() != posterior.tables.states) {
            throw new InvalidInputException("the grid is for another number of states: solve again");
        }
        int[] nodes = new int[mesh.regimes()];
        double[] weights = posterior.scratch();
        mesh.locate(posterior.states, nodes, weights);
        return posterior.tables.delayCost * GridRule.sum(values[cause - 1], nodes, weights)
                - posterior.extraRowCost(cause);
    }
}
