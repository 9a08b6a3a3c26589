package org.changediag.basis.internal;

import static org.changediag.basis.internal.LikelyRegimes.COUNT;

import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.internal.Kernels;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;

/**
 * What further rows could do for the declaration in a plain problem, from the pairs among its {@link LikelyRegimes}.
 * Each measure comes alone, and times the roots of the two parts of h. There is no constant term, as these features
 * follow those of {@link LossBasis}.
 *
 * <p>One measure says whether the declaration is a hedge: cheapest, but not likeliest. Six give the worth of switching
 * to another declaration, s exp(-d / ks), where it costs d more and one row moves d by about s. Five are forecasts.
 *
 * @param rows how far the forecasts look ahead
 */
public record LookaheadBasis(double rows) implements Basis {
    private static final int MEASURES = 12;

    /** The worth of a switch falls by a factor of e over these multiples of the spread that one row gives its premium. */
    private static final double[] SWITCH_SCALES = {0.8, 2};

    private static final double TINY = 1e-100;

    public LookaheadBasis {
        Checks.nonNegative("rows", rows);
    }

    @Override
    public int size(Problem problem) {
        return 3 * MEASURES;
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        PosteriorState state = PosteriorState.of(posterior);
        LikelyRegimes likely = new LikelyRegimes(state);
        features[offset] = likely.hedged ? 1 : 0;
        forecasts(likely, features, switches(likely, features, offset + 1));
        double falseAlarm = likely.probabilities[0] * likely.cost(0, 0);
        double x = Math.sqrt(falseAlarm);
        double y = Math.sqrt(Math.max(0, state.stoppingCost() / state.tables.delayCost - falseAlarm));
        for (int k = offset; k < offset + MEASURES; k++) {
            features[k + MEASURES] = features[k] * x;
            features[k + 2 * MEASURES] = features[k] * y;
        }
    }

    /** The worth of being able to switch to another declaration: in all, for the likeliest cause, and as a norm. */
    private static int switches(LikelyRegimes likely, double[] features, int offset) {
        double[] spreads = spreads(likely);
        double[] decays = new double[COUNT];
        int at = offset;
        for (double scale : SWITCH_SCALES) {
            for (int k = 0; k < COUNT; k++) {
                decays[k] = -likely.premiums[k] / (scale * spreads[k] + TINY);
            }
            Kernels.BEST.exp(decays, 0, decays);
            double sum = 0;
            double squares = 0;
            for (int k = 1; k < COUNT; k++) {
                double worth = spreads[k] * decays[k];
                sum += worth;
                squares += worth * worth;
            }
            features[at++] = sum;
            features[at++] = spreads[1] * decays[1];
            features[at++] = Math.sqrt(squares);
        }
        return at;
    }

    /**
     * The standard deviation that one row gives to each declaration's premium. A sum of likelihood ratios whose weights w
     * sum to 0 has a variance of about -4 times the sum of w_i w_j times the squared distance between i and j.
     */
    private static double[] spreads(LikelyRegimes likely) {
        double[] pi = likely.probabilities;
        double[] means = new double[COUNT];
        Kernels.BEST.combine(pi, COUNT, likely.costs, means);
        double mass = TINY;
        for (double probability : pi) {
            mass += probability;
        }
        double[] weights = new double[COUNT * COUNT];
        for (int k = 1; k < COUNT; k++) {
            double mean = (means[k] - means[0]) / mass;
            for (int i = 0; i < likely.size; i++) {
                weights[i * COUNT + k] = pi[i] * (likely.cost(i, k) - likely.cost(i, 0) - mean);
            }
        }
        double[] spreads = new double[COUNT];
        double[] sums = new double[COUNT];
        for (int i = 0; i < likely.size; i++) {
            Kernels.BEST.combine(likely.distances[i], likely.size, weights, sums);
            for (int k = 0; k < COUNT; k++) {
                spreads[k] -= 4 * weights[i * COUNT + k] * sums[k];
            }
        }
        for (int k = 0; k < COUNT; k++) {
            spreads[k] = Math.sqrt(Math.max(0, spreads[k]));
        }
        return spreads;
    }

    /**
     * If regime i is true, each other's probability is forecast to fall by their overlap over the rows ahead. The measures
     * are the mean over i of its own probability then, of h then, and of what a switch then saves; and the overlap of
     * all pairs, by probability and by loss.
     */
    private void forecasts(LikelyRegimes likely, double[] features, int offset) {
        double[] pi = likely.probabilities;
        double[] overlaps = new double[COUNT * COUNT];
        for (int at = 0; at < overlaps.length; at++) {
            overlaps[at] = -rows * likely.distances[at / COUNT][at % COUNT];
        }
        Kernels.BEST.exp(overlaps, 0, overlaps);
        double[] later = new double[COUNT];
        double[] costs = new double[COUNT];
        double certainty = 0, loss = 0, saving = 0, confusion = 0, costlyConfusion = 0;
        for (int i = 0; i < likely.size; i++) {
            double mass = TINY;
            for (int j = 0; j < COUNT; j++) {
                later[j] = pi[j] * overlaps[i * COUNT + j];
                mass += later[j];
            }
            for (int j = 0; j < i; j++) {
                double overlap = Math.sqrt(pi[i] * pi[j]) * overlaps[i * COUNT + j];
                confusion += overlap;
                costlyConfusion +=
                        overlap * (j == 0 ? likely.cost(0, i) : Math.sqrt(likely.cost(i, j) * likely.cost(j, i)));
            }
            Kernels.BEST.combine(later, likely.size, likely.costs, costs);
            double least = costs[0];
            for (double cost : costs) {
                least = cost < least ? cost : least;
            }
            double share = pi[i] / mass;
            certainty += share * pi[i];
            loss += share * least;
            saving += share * (costs[0] - least);
        }
        features[offset] = certainty;
        features[offset + 1] = loss;
        features[offset + 2] = saving;
        features[offset + 3] = confusion;
        features[offset + 4] = costlyConfusion;
    }
}
