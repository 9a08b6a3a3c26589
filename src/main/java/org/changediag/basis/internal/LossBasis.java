package org.changediag.basis.internal;

import org.changediag.basis.Basis;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.Belief;
import org.changediag.model.internal.Tables;

/** Features of the expected loss of the cheapest declaration, and of where that loss comes from. */
public record LossBasis() implements Basis {
    @Override
    public int size(Problem problem) {
        return 26;
    }

    @Override
    public int termsByCause(Problem problem) {
        return problem.causeCount() <= 4 ? 10 : 5;
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        Belief belief = Belief.of(posterior);
        Tables tables = belief.tables;
        int declared = belief.cheapestCause();
        double[] costs = tables.losses.of(declared);
        double[] apart = Separations.from(declared, tables);
        double e0 = belief.pi[0] * costs[0] / tables.delayCost;
        double e1 = 1e-12, far = 0, squares = 0, mass = 0;
        for (int i = 1; i <= tables.causes; i++) {
            double share = belief.pi[i] * costs[i] / tables.delayCost;
            e1 += share;
            far += share * apart[i];
            squares += share * share;
            mass += costs[i] > 0 ? belief.pi[i] : 0;
        }
        double x = Math.sqrt(e0), y = Math.sqrt(e1);
        int at = offset;
        for (double term : new double[] {1, x, y, e0, e1, x * y, x * e0, x * e1, y * e0, y * e1}) {
            features[at++] = term;
        }
        for (double factor : new double[] {far / e1, squares / (e1 * e1), apart[0], mass / e1}) {
            features[at++] = factor * x;
            features[at++] = factor * y;
            features[at++] = factor * e0;
            features[at++] = factor * e1;
        }
    }
}
