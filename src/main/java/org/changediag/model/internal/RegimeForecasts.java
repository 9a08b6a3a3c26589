package org.changediag.model.internal;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import org.changediag.internal.Kernels;
import org.changediag.law.Law;

/**
 * What each hidden state says about the near future of one regime, for episodes. Each array is padded, has one value a
 * state, and is made when it is first asked for. Saved rules use these numbers.
 */
public final class RegimeForecasts {
    /** A saving is followed for so many steps, and each counts this much less than the one before. */
    private static final int STEPS = 32;

    private static final double DISCOUNT = 0.92;

    private final CompiledProblem tables;
    private final AtomicReferenceArray<double[]> chances;
    private final AtomicReferenceArray<double[]> raiseCosts;
    private final AtomicReferenceArray<double[]> savings;
    private final AtomicReferenceArray<double[]> distances;

    private RegimeForecasts(CompiledProblem tables) {
        this.tables = tables;
        chances = new AtomicReferenceArray<>(tables.causes + 1);
        raiseCosts = new AtomicReferenceArray<>(tables.causes + 1);
        savings = new AtomicReferenceArray<>(tables.causes + 1);
        distances = new AtomicReferenceArray<>(tables.causes + 1);
    }

    public static RegimeForecasts of(CompiledProblem tables) {
        return tables.derived(RegimeForecasts.class, RegimeForecasts::new);
    }

    /** The probability of the regime at the next row. */
    public double[] nextChance(int regime) {
        double[] known = chances.get(regime);
        return known != null ? known : keep(chances, regime, next(other -> other == regime ? 1 : 0));
    }

    /** The expected cost of raising a cause at the next row. */
    public double[] nextRaiseCost(int cause) {
        double[] known = raiseCosts.get(cause);
        return known != null ? known : keep(raiseCosts, cause, next(regime -> tables.prices.raise(regime, cause)));
    }

    private double[] next(IntToDoubleFunction byRegime) {
        return tables.transitions.expected(tables.byState(state -> byRegime.applyAsDouble(tables.causeOf[state])), 1);
    }

    /** What showing a cause saves a row, in units of the delay cost, as a discounted mean over the next rows. */
    public double[] saving(int cause) {
        double[] known = savings.get(cause);
        return known != null ? known : keep(savings, cause, discountedSaving(cause));
    }

    private double[] discountedSaving(int cause) {
        double[] step = tables.byState(state -> tables.causeOf[state] == cause
                ? tables.delayCosts[state]
                : tables.causeOf[state] == 0 ? tables.delayCosts[state] - tables.prices.row(0, cause) : 0);
        double[] sum = new double[step.length];
        double weight = (1 - DISCOUNT) / tables.delayCost;
        for (int k = 0; k < STEPS; k++, weight *= DISCOUNT) {
            step = tables.transitions.expected(step, 1);
            Kernels.BEST.addScaled(weight, step, sum, 0, sum.length);
        }
        return sum;
    }

    /** Hellinger's distance of each state's law from the nearest law of the regime. */
    public double[] distance(int regime) {
        double[] known = distances.get(regime);
        return known != null ? known : keep(distances, regime, nearestDistance(regime));
    }

    private double[] nearestDistance(int regime) {
        double[] nearest = tables.byState(state -> 1);
        Set<Law> seen = new HashSet<>();
        for (int own : tables.statesOf[regime]) {
            if (seen.add(tables.chain.law(own))) {
                double[] apart = tables.regimes.distancesFrom(own);
                for (int state = 0; state < tables.states; state++) {
                    nearest[state] = Math.min(nearest[state], Math.sqrt(-Math.expm1(-apart[state])));
                }
            }
        }
        return nearest;
    }

    private static double[] keep(AtomicReferenceArray<double[]> cache, int regime, double[] values) {
        cache.set(regime, values);
        return values;
    }
}
