package org.changediag.grid.internal;

import org.changediag.model.internal.Choices;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.ReadingRule;

/**
 * Takes the choice whose cost of going on, interpolated on a mesh, is least.
 *
 * @param values for each of the problem's different choices, that cost at each node
 */
@SuppressWarnings("ArrayRecordComponent")
public record GridReading(Mesh mesh, float[][] values) implements ReadingRule {
    @Override
    public int[] read(PosteriorState posterior) {
        int[] nodes = new int[mesh.regimes()];
        double[] weights = posterior.scratch();
        mesh.locate(posterior.states, nodes, weights);
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int choice = 0; choice < values.length; choice++) {
            double value = GridRule.sum(values[choice], nodes, weights);
            best = value < least ? choice : best;
            least = Math.min(least, value);
        }
        return Choices.of(posterior.tables).all()[best];
    }
}
