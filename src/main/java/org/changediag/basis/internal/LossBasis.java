package org.changediag.basis.internal;

import org.changediag.basis.Basis;
import org.changediag.internal.Kernels;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;

/**
 * Features of the expected loss, and of where it comes from. Costs are in units of the delay cost, and causes that
 * share a law count as one.
 *
 * <p>The cheapest cause fixes what stopping costs, but the likeliest one, the leader, fixes what further evidence will
 * show. So the features are a cubic in the roots of the two parts of h; terms for the leader; and sums over the
 * leader's rivals of their probabilities and losses, weighted by how hard each is to tell from the leader.
 *
 * <p>With hidden states, the cubic is followed by each of ten averages over the states, times a quadratic in the same two
 * roots, and by the squares of those averages.
 */
public record LossBasis() implements Basis {
    private static final int CUBIC = 10;
    private static final int LEADER = 14;
    private static final int SUMS = 8;

    /** Each sum comes with four weights, and the first of those in two products. */
    private static final int SIZE = CUBIC + LEADER + 6 * SUMS;

    @Override
    public int size(Problem problem) {
        return problem.chain().isPlain() ? SIZE : CUBIC + 9 * StateSummary.SIZE;
    }

    @Override
    public int termsByCause(Problem problem) {
        return problem.causeCount() <= 4 ? CUBIC : 5;
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        PosteriorState state = PosteriorState.of(posterior);
        CompiledProblem tables = state.tables;
        double unit = 1 / tables.delayCost;
        double[] costs = tables.losses.of(state.cheapestCause());
        double falseAlarm = state.pi[0] * costs[0] * unit;
        double misdiagnosis = Math.max(0, state.stoppingCost() * unit - falseAlarm);
        int at = cubic(falseAlarm, misdiagnosis, features, offset);
        if (!tables.plain) {
            states(StateSummary.of(state), Math.sqrt(falseAlarm), Math.sqrt(misdiagnosis), features, at);
            return;
        }
        Rivals rivals = tables.derived(Rivals.class, Rivals::new);
        double[][] buffers = rivals.buffers.get();
        double[] mass = buffers[0];
        double[] loss = buffers[1];
        double[] roots = buffers[2];
        byLaw(state, costs, mass, loss, roots);
        int leader = Kernels.BEST.firstAtLeast(mass, Kernels.BEST.max(mass), 1);
        Rivals.View view = rivals.of(leader, tables);
        double[] leaderCosts = tables.losses.of(leader);
        double premium = (state.stoppingCost(leader) - state.stoppingCost()) * unit;
        at = leader(state.pi[0], falseAlarm, misdiagnosis, loss[leader], premium, view.fromBefore(), features, at);

        int sums = at;
        at = sum(mass, rivals.ones, 1, view, features, at);
        at = sum(loss, rivals.ones, 1, view, features, at);
        at = sum(roots, rivals.ones, 1, view, features, at);
        at = sum(mass, leaderCosts, unit, view, features, at);
        at = sum(mass, view.mistakes(), unit, view, features, at);
        at = sum(mass, mass, 1, view, features, at);
        at = sum(mass, loss, 1, view, features, at);
        at = sum(loss, loss, 1, view, features, at);
        double root = Math.sqrt(falseAlarm);
        for (int k = 0; k < SUMS; k++) {
            features[at++] = features[sums + 4 * k] * view.fromBefore();
            features[at++] = features[sums + 4 * k] * root;
        }
    }

    /** Fills in each law's probability, its part of the loss, and the root of its probability. */
    private static void byLaw(PosteriorState state, double[] costs, double[] mass, double[] loss, double[] roots) {
        CompiledProblem tables = state.tables;
        double unit = 1 / tables.delayCost;
        System.arraycopy(state.pi, 1, mass, 1, tables.causes);
        for (int i = 0; i < mass.length; i++) {
            loss[i] = mass[i] * costs[i] * unit;
        }
        tables.groups.lump(mass);
        tables.groups.lump(loss);
        for (int i = 0; i < mass.length; i++) {
            roots[i] = Math.sqrt(mass[i]);
        }
    }

    private static void states(StateSummary summary, double x, double y, double[] features, int offset) {
        int at = offset;
        for (double value : summary.values()) {
            features[at++] = value;
            features[at++] = value * x;
            features[at++] = value * y;
            features[at++] = value * x * x;
            features[at++] = value * y * y;
            features[at++] = value * x * y;
            features[at++] = value * value;
            features[at++] = value * value * x;
            features[at++] = value * value * y;
        }
    }

    private static int cubic(double falseAlarm, double misdiagnosis, double[] features, int offset) {
        double x = Math.sqrt(falseAlarm);
        double y = Math.sqrt(misdiagnosis);
        int at = offset;
        features[at++] = 1;
        features[at++] = x;
        features[at++] = y;
        features[at++] = falseAlarm;
        features[at++] = misdiagnosis;
        features[at++] = x * y;
        features[at++] = x * falseAlarm;
        features[at++] = x * misdiagnosis;
        features[at++] = y * falseAlarm;
        features[at++] = y * misdiagnosis;
        return at;
    }

    /**
     * Terms for a hedge, where the cheapest cause is not the leader, and for how fast a false alarm would show.
     *
     * @param hedge the part of h that is lost if the leader is true
     * @param premium how much more it would cost to declare the leader
     * @param distance from the leader to the law before the change
     */
    private static int leader(
            double unchanged,
            double falseAlarm,
            double misdiagnosis,
            double hedge,
            double premium,
            double distance,
            double[] features,
            int offset) {
        double root = Math.sqrt(falseAlarm);
        double size = Math.sqrt(falseAlarm + misdiagnosis);
        int at = offset;
        features[at++] = hedge;
        features[at++] = hedge * distance;
        features[at++] = hedge * size;
        features[at++] = premium;
        features[at++] = premium * size;
        features[at++] = Math.sqrt(Math.max(0, premium));
        features[at++] = unchanged;
        features[at++] = unchanged * size;
        features[at++] = unchanged * distance;
        features[at++] = distance;
        features[at++] = distance * root;
        features[at++] = distance * falseAlarm;
        features[at++] = distance * distance * falseAlarm;
        features[at++] = distance * misdiagnosis;
        return at;
    }

    private static int sum(double[] a, double[] b, double scale, Rivals.View view, double[] features, int offset) {
        Kernels.BEST.fourSums(a, b, view.weights(), scale, features, offset);
        return offset + 4;
    }
}
