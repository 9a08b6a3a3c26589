package org.changediag.model.internal;

import org.changediag.internal.Kernels;

/**
 * Finds the cheapest cause for one changing posterior, doing no more than it is asked. The likely regimes alone bound
 * every h_j from below, which often shows that h is large, and otherwise rules out nearly all causes. Where it does
 * neither, less likely regimes are added to the bounds.
 */
final class Declarations {
    /** Up to this many causes, one product with all regimes is quicker than leaving some out. */
    private static final int FEW = 15;

    /** Up to this many, the first bounds take every regime that is not well below the average. */
    private static final int MANY = 150;

    /** Beyond, they take those above this probability. Each refinement goes this many times lower. */
    private static final double LIKELY = 0.01, REFINEMENT = 3;

    /** With more causes than this still in the running, refining is quicker than costing each. */
    private static final int MOST_CONTENDERS = 12;

    private final Losses losses;
    private final double[] pi;
    private final double[] weights;
    private final int[] starts;

    /** Minus the bound on each h_j. */
    private final double[] scores;

    private final double[] further;

    /** The bounds hold the regimes with at least this probability. */
    private double floor;

    /** Each cause is 0 until it is known. */
    private int cheap;

    private int cheapest;
    private int costed;
    private double bestScore = Double.NaN;
    private double cost;

    Declarations(Losses losses, double[] pi) {
        this.losses = losses;
        this.pi = pi;
        weights = new double[losses.uniform ? 0 : losses.causes + 2];
        starts = new int[weights.length];
        scores = new double[pi.length];
        further = new double[losses.uniform ? 0 : pi.length];
    }

    /** Call it whenever the posterior changes. */
    void forget() {
        cheap = 0;
        cheapest = 0;
        costed = 0;
        bestScore = Double.NaN;
    }

    boolean leastCostAtMost(double level) {
        if (losses.uniform) {
            return cost(cheapest()) <= level;
        }
        // The margin allows for rounding, as the bound is summed in another order than the cost.
        double safe = level * (1 + 1e-12);
        if (-bestScore() > safe) {
            return false;
        } else if (cost(cheapest > 0 ? cheapest : cheap()) <= level) {
            return true;
        }
        while (cheapest == 0 && isCrowded(safe)) {
            refine();
        }
        return cheapest == 0 && -bestScore <= safe && cost(floor == 0 ? leading() : best(safe)) <= level;
    }

    double cost(int cause) {
        if (cause != costed) {
            cost = Kernels.BEST.dot(pi, losses.of(cause), pi.length);
            costed = cause;
        }
        return cost;
    }

    /** The cause with the least of the first bounds. */
    int cheap() {
        if (cheap == 0) {
            bestScore();
            cheap = leading();
        }
        return cheap;
    }

    int cheapest() {
        if (cheapest == 0) {
            int guess = cheap();
            while (!losses.uniform && floor > 0 && isCrowded(cost(guess))) {
                refine();
                guess = leading();
            }
            cheapest = losses.uniform || floor == 0 ? leading() : best(cost(guess) * (1 + 1e-12));
        }
        return cheapest;
    }

    private int leading() {
        return Kernels.BEST.firstAtLeast(scores, bestScore, 1);
    }

    /** The first of the cheapest causes whose bounds are at most a level. There must be one. */
    private int best(double level) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int j = next(level, 1); j <= losses.causes; j = next(Math.min(level, least), j + 1)) {
            if (cost(j) < least) {
                best = j;
                least = cost(j);
            }
        }
        return best;
    }

    private boolean isCrowded(double level) {
        int j = 0;
        for (int contenders = 0; contenders <= MOST_CONTENDERS && j <= losses.causes && floor > 0; contenders++) {
            j = next(level, j + 1);
        }
        return floor > 0 && j <= losses.causes;
    }

    private int next(double level, int from) {
        return Kernels.BEST.firstAtLeast(scores, -level, from);
    }

    private double bestScore() {
        if (Double.isNaN(bestScore)) {
            if (losses.uniform) {
                System.arraycopy(pi, 0, scores, 0, pi.length);
                scores[0] = 0;
            } else {
                floor = losses.causes <= FEW ? 0 : losses.causes <= MANY ? 0.4 / losses.causes : LIKELY;
                combine(Double.POSITIVE_INFINITY, scores);
            }
            bestScore = Kernels.BEST.max(scores);
        }
        return bestScore;
    }

    private void refine() {
        cheap();
        double above = floor;
        floor = floor * losses.causes < 1e-3 ? 0 : floor / REFINEMENT;
        combine(above, further);
        Kernels.BEST.addScaled(1, further, scores, 0, scores.length);
        bestScore = Kernels.BEST.max(scores);
    }

    /** Sums the rows of the regimes whose probabilities are from the floor up to below a ceiling. */
    private void combine(double ceiling, double[] sum) {
        int rows = 0;
        for (int i = 0; i <= losses.causes; i++) {
            weights[rows] = pi[i];
            starts[rows] = i * pi.length;
            // Sign bits, in place of a branch that could not be predicted.
            rows += (int)
                    ((~Double.doubleToRawLongBits(pi[i] - floor) & Double.doubleToRawLongBits(pi[i] - ceiling)) >>> 63);
        }
        weights[rows] = 1;
        starts[rows] = (losses.causes + 1) * pi.length;
        Kernels.BEST.combineSome(weights, starts, rows + 1, losses.negated, sum);
    }
}
