package org.changediag.basis.internal;

import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.basis.Basis;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.RegimeForecasts;

/**
 * The default features for episodes, which describe the posterior as one cause sees it. They are piecewise linear in that
 * cause's probability, and each piece is multiplied by a few summaries of where the rest of the probability lies. All are
 * sums over states, so they do not depend on how a state is split.
 *
 * @param knots the rising probabilities at which the pieces meet, from 0 to 1
 */
public record SwitchingBasis(double[] knots) implements Basis {
    private static final int KNOTS = 10;

    public SwitchingBasis {
        if (knots.length < 2 || knots[0] != 0 || knots[knots.length - 1] != 1) {
            throw new InvalidInputException("the knots of the basis do not run from 0 to 1: solve again");
        }
    }

    /** With knots that are even in log odds, around those of two tuned thresholds. */
    public static SwitchingBasis around(double clear, double raise) {
        double lowest = Math.min(-2.5, Math.log(clear / (1 - clear)) - 1);
        double highest = Math.max(2.5, Math.log(raise / (1 - raise)) + 1.5);
        double[] knots = new double[KNOTS];
        for (int k = 1; k < KNOTS - 1; k++) {
            knots[k] = 1 / (1 + StrictMath.exp(-lowest - (highest - lowest) * (k - 1) / (KNOTS - 3)));
        }
        knots[KNOTS - 1] = 1;
        return new SwitchingBasis(knots);
    }

    private static int summaries(int causes, int states) {
        return 1 + (causes > 1 ? 7 : 0) + (states > causes + 1 ? 4 : 0);
    }

    @Override
    public int size(Problem problem) {
        return knots.length * summaries(problem.causeCount(), problem.chain().stateCount());
    }

    /** A few causes each get all their own coefficients, and many only those of their own probability. */
    @Override
    public int termsByCause(Problem problem) {
        int causes = problem.causeCount();
        return causes == 1 ? 0 : causes <= 12 ? size(problem) : knots.length;
    }

    /** As the likeliest cause sees the posterior. */
    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        PosteriorState state = PosteriorState.of(posterior);
        evaluate(state, state.likeliestCause(), features, offset);
    }

    /** As one cause sees the posterior. */
    public void evaluate(PosteriorState posterior, int cause, double[] features, int offset) {
        CompiledProblem tables = posterior.tables;
        RegimeForecasts forecasts = RegimeForecasts.of(tables);
        double own = posterior.pi[cause];
        double rest = Math.max(1 - own, 1e-9);
        Pieces pieces = new Pieces(knots, own, features, offset);
        pieces.add(1);
        if (tables.causes > 1) {
            double others = Math.max(0, Math.min(1, 1 - posterior.pi[0] / rest));
            double fourth = others * others * others * others;
            double rival = largestOther(posterior, cause) / rest;
            pieces.add(others);
            pieces.add(others * others);
            pieces.add(fourth * fourth);
            pieces.add(rival * rival);
            pieces.add(meanOutside(posterior, cause, tables.delayCosts) / tables.delayCost);
            pieces.add(meanOutside(posterior, cause, forecasts.distance(cause)));
            pieces.add(posterior.mean(forecasts.nextRaiseCost(cause)) / tables.delayCost / 10);
        }
        if (tables.states > tables.causes + 1) {
            pieces.add(meanOutside(posterior, cause, forecasts.saving(cause)));
            pieces.add(meanOutside(posterior, cause, forecasts.distance(tables.causes > 1 ? 0 : cause)));
            pieces.add(sumInside(posterior, cause, forecasts.saving(cause)) / Math.max(own, 1e-9));
            pieces.add(sumInside(posterior, cause, forecasts.distance(0)) / Math.max(own, 1e-9));
        }
    }

    private static double largestOther(PosteriorState posterior, int cause) {
        if (cause != posterior.likeliestCause()) {
            return posterior.pi[posterior.likeliestCause()];
        }
        double largest = 0;
        for (int other = 1; other <= posterior.tables.causes; other++) {
            largest = other != cause && posterior.pi[other] > largest ? posterior.pi[other] : largest;
        }
        return largest;
    }

    private static double sumInside(PosteriorState posterior, int cause, double[] values) {
        double sum = 0;
        for (int state : posterior.tables.statesOf[cause]) {
            sum += posterior.states[state] * values[state];
        }
        return sum;
    }

    /** The mean of some values by state, given that the cause does not hold. */
    private static double meanOutside(PosteriorState posterior, int cause, double[] values) {
        return (posterior.mean(values) - sumInside(posterior, cause, values)) / Math.max(1 - posterior.pi[cause], 1e-9);
    }

    /** Writes one summary after another, each shared between the two knots around a probability. */
    private static final class Pieces {
        private final double[] features;
        private final int count;
        private final int lower;
        private final double share;
        private int at;

        Pieces(double[] knots, double probability, double[] features, int offset) {
            this.features = features;
            count = knots.length;
            at = offset;
            int below = 0;
            while (below < count - 2 && knots[below + 1] <= probability) {
                below++;
            }
            lower = below;
            share = (probability - knots[below]) / (knots[below + 1] - knots[below]);
        }

        void add(double summary) {
            Arrays.fill(features, at, at + count, 0);
            features[at + lower] = summary * (1 - share);
            features[at + lower + 1] = summary * share;
            at += count;
        }
    }

    @Override
    public String toString() {
        return "switching";
    }
}
