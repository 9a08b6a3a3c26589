package org.changediag.model.internal;

import org.changediag.internal.Kernels;

/**
 * Finds the cheapest cause for one changing posterior, doing no more than it is asked. The likely regimes alone bound
 * every h_j from below, which often shows that h is large, and otherwise rules out nearly all causes.
 */
final class Declarations {
    /** Up to this many causes, one product with all regimes is quicker than leaving some out. */
    private static final int FEW = 15;

    private final Losses losses;
    private final double[] pi;

    /** A regime above this probability is likely. */
    private final double likely;

    private final double[] weights;
    private final int[] starts;

    /** Minus the bound on each h_j. */
    private final double[] scores;

    /** Each cause is 0 until it is known. */
    private int cheap;

    private int cheapest;
    private int costed;
    private double bestScore = Double.NaN;
    private double cost;

    Declarations(Losses losses, double[] pi) {
        this.losses = losses;
        this.pi = pi;
        likely = losses.causes <= FEW ? -1 : 0.4 / losses.causes;
        weights = new double[losses.uniform ? 0 : losses.causes + 2];
        starts = new int[weights.length];
        scores = new double[pi.length];
    }

    /** Call it whenever the posterior changes. */
    void forget() {
        cheap = 0;
        cheapest = 0;
        costed = 0;
        bestScore = Double.NaN;
    }

    boolean leastCostAtMost(double level) {
        // The margin allows for rounding, as the bound is summed in another order than the cost.
        return (losses.uniform || -bestScore() <= level * (1 + 1e-12)) && cost(cheapest()) <= level;
    }

    double cost(int cause) {
        if (cause != costed) {
            cost = Kernels.BEST.dot(pi, losses.of(cause), pi.length);
            costed = cause;
        }
        return cost;
    }

    /** The cause with the least bound. */
    int cheap() {
        if (cheap == 0) {
            cheap = Kernels.BEST.firstAtLeast(scores, bestScore(), 1);
        }
        return cheap;
    }

    int cheapest() {
        if (cheapest == 0) {
            cheapest = losses.uniform || likely < 0 ? cheap() : cheapestOfTheRest();
        }
        return cheapest;
    }

    private int cheapestOfTheRest() {
        int best = cheap();
        double least = cost(best);
        for (int j = next(least, 1); j <= losses.causes; j = next(least, j + 1)) {
            if (j != cheap && cost(j) < least) {
                best = j;
                least = cost(j);
            }
        }
        return best;
    }

    private int next(double least, int from) {
        return Kernels.BEST.firstAtLeast(scores, -least, from);
    }

    private double bestScore() {
        if (Double.isNaN(bestScore)) {
            if (losses.uniform) {
                System.arraycopy(pi, 0, scores, 0, pi.length);
                scores[0] = 0;
            } else {
                scoreLikelyRegimes();
            }
            bestScore = Kernels.BEST.max(scores);
        }
        return bestScore;
    }

    private void scoreLikelyRegimes() {
        int rows = 0;
        for (int i = 0; i <= losses.causes; i++) {
            weights[rows] = pi[i];
            starts[rows] = i * pi.length;
            // The sign bit, in place of a branch that could not be predicted.
            rows += (int) (Double.doubleToRawLongBits(likely - pi[i]) >>> 63);
        }
        weights[rows] = 1;
        starts[rows] = (losses.causes + 1) * pi.length;
        Kernels.BEST.combineSome(weights, starts, rows + 1, losses.negated, scores);
    }
}
