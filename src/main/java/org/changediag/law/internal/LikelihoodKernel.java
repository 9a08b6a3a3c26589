package org.changediag.law.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;

/** The laws of all regimes together, in the fastest form that their structure allows. Safe to share among threads. */
public interface LikelihoodKernel {
    static LikelihoodKernel of(List<Law> laws) {
        if (laws.stream().allMatch(Categorical.class::isInstance)) {
            return new SymbolLikelihoods(laws);
        }
        Map<Law, Integer> different = new LinkedHashMap<>();
        int[] places = laws.stream()
                .mapToInt(law -> different.computeIfAbsent(law, absent -> different.size()))
                .toArray();
        LikelihoodKernel regimes = ofDifferent(List.copyOf(different.keySet()), laws.size());
        return different.size() == laws.size() ? regimes : new RepeatedLikelihoods(regimes, different.size(), places);
    }

    private static LikelihoodKernel ofDifferent(List<Law> laws, int listed) {
        if (ShiftLikelihoods.fits(laws)) {
            return new ShiftLikelihoods(laws);
        }
        if (laws.stream().allMatch(CorrelatedGaussian.class::isInstance)) {
            return CovarianceLikelihoods.of(laws, listed);
        }
        return ColumnLikelihoods.fits(laws)
                ? new ColumnLikelihoods(laws, listed)
                : new GeneralLikelihoods(laws, listed);
    }

    /** Sets out[i] to the log density of a complete observation under regime i, up to a constant common to all. */
    void logLikelihoods(double[] observation, double[] out);

    /** A source of simulated evidence for one thread. */
    Sampler source(RandomStream random);

    /**
     * The Bhattacharyya distance from one regime to each: exact where a formula exists, and otherwise estimated from a
     * fixed sample. Saved rules use these numbers, so how they are computed is part of the policy format.
     */
    double[] distancesFrom(int regime);

    /** A rough cost of one draw, in nanoseconds. It is a formula, not a timing, so budgets made from it repeat. */
    double work();

    /** Draws observations and keeps only what the posterior needs of them. */
    @FunctionalInterface
    interface Sampler {
        /**
         * Draws from a regime, and returns the likelihood under each, up to a common factor. The array is padded with
         * zeros, must not be changed, and holds until the next draw.
         */
        double[] draw(int regime);
    }
}
