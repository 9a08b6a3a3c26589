package org.changediag.basis.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;

/**
 * A plain problem cut down to regime 0 and the likeliest causes of one posterior, so that sums over pairs take the same
 * time at any M. Causes that share a law count as one. Declaration 0 is the cheapest cause, and each other is that of the
 * regime with its number. Costs are in units of the delay cost.
 */
final class LikelyRegimes {
    static final int COUNT = 8;

    /** Causes with no more than this probability are left out. */
    private static final double RAREST = 0.002;

    /** In falling order from 1 on. Places that no cause fills have probability 0. */
    final double[] probabilities = new double[COUNT];

    /** The places that are filled. */
    final int size;

    /** Squared Hellinger distances between the regimes. */
    final double[][] distances = new double[COUNT][COUNT];

    /** Row i holds the cost of each declaration in regime i. */
    final double[] costs = new double[COUNT * COUNT];

    /** How much more each declaration costs than the cheapest, under the whole posterior. */
    final double[] premiums = new double[COUNT];

    /** Whether the cheapest cause has another law than the likeliest. */
    final boolean hedged;

    LikelyRegimes(PosteriorState posterior) {
        CompiledProblem tables = posterior.tables;
        int cheapest = posterior.cheapestCause();
        int[] regimes = likeliest(posterior);
        int filled = 1;
        while (filled < COUNT && regimes[filled] > 0) {
            filled++;
        }
        size = filled;
        hedged = tables.groups.leader(cheapest) != regimes[1];
        double unit = 1 / tables.delayCost;
        double least = posterior.stoppingCost();
        for (int k = 0; k < COUNT; k++) {
            double[] column = tables.losses.of(k == 0 || k >= size ? cheapest : regimes[k]);
            double[] apart = Separations.from(regimes[k], tables);
            premiums[k] = Math.max(0, Kernels.BEST.dot(posterior.pi, column, column.length) - least) * unit;
            for (int i = 0; i < size; i++) {
                costs[i * COUNT + k] = column[regimes[i]] * unit;
                distances[k][i] = apart[regimes[i]] * apart[regimes[i]];
            }
        }
    }

    private int[] likeliest(PosteriorState posterior) {
        double[] mass = Arrays.copyOf(posterior.pi, posterior.tables.causes + 1);
        posterior.tables.groups.lump(mass);
        int[] regimes = new int[COUNT];
        probabilities[0] = mass[0];
        for (int cause = 1; cause < mass.length; cause++) {
            if (mass[cause] > RAREST && mass[cause] > probabilities[COUNT - 1]) {
                int place = COUNT - 1;
                for (; place > 1 && mass[cause] > probabilities[place - 1]; place--) {
                    probabilities[place] = probabilities[place - 1];
                    regimes[place] = regimes[place - 1];
                }
                probabilities[place] = mass[cause];
                regimes[place] = cause;
            }
        }
        return regimes;
    }

    double cost(int regime, int declaration) {
        return costs[regime * COUNT + declaration];
    }
}
