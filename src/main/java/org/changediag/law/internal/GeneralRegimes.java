package org.changediag.law.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/** Regimes of any laws. Where columns are independent, a cause is weighed on the columns that it changes alone. */
final class GeneralRegimes implements Regimes {
    private final Law[] laws;
    private final int dimension;

    /** Empty unless all the laws are products of several columns. */
    private final List<Law> partsBefore;

    private final List<Change> changes = new ArrayList<>();

    private record Change(int regime, int column, Law after) {}

    GeneralRegimes(List<Law> laws) {
        this.laws = laws.toArray(Law[]::new);
        dimension = laws.get(0).outcomes().size();
        boolean columnwise = dimension > 1 && laws.stream().allMatch(Product.class::isInstance);
        partsBefore = columnwise ? ((Product) laws.get(0)).parts() : List.of();
        for (int i = 1; columnwise && i < laws.size(); i++) {
            List<Law> parts = ((Product) laws.get(i)).parts();
            for (int k = 0; k < dimension; k++) {
                if (!parts.get(k).equals(partsBefore.get(k))) {
                    changes.add(new Change(i, k, parts.get(k)));
                }
            }
        }
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        if (partsBefore.isEmpty() || !logRatios(observation, out)) {
            for (int i = 0; i < laws.length; i++) {
                out[i] = laws[i].logDensity(observation);
            }
        }
    }

    /** Fails where the law before the change rules the observation out, so that no ratio to it exists. */
    private boolean logRatios(double[] observation, double[] out) {
        double[] value = new double[1];
        double[] before = new double[dimension];
        for (int k = 0; k < dimension; k++) {
            value[0] = observation[k];
            before[k] = partsBefore.get(k).logDensity(value);
            if (!Double.isFinite(before[k])) {
                return false;
            }
        }
        Arrays.fill(out, 0, laws.length, 0);
        for (Change change : changes) {
            value[0] = observation[change.column];
            out[change.regime] += change.after.logDensity(value) - before[change.column];
        }
        return true;
    }

    @Override
    public Source source(RandomStream random) {
        Law.@Nullable Sampler[] samplers = new Law.Sampler[laws.length];
        double[] observation = new double[dimension];
        double[] likelihoods = new double[Kernels.padded(laws.length)];
        return regime -> {
            Law.Sampler sampler = samplers[regime];
            if (sampler == null) {
                sampler = samplers[regime] = laws[regime].sampler(random);
            }
            sampler.sample(observation);
            logLikelihoods(observation, likelihoods);
            if (!Double.isFinite(likelihoods[regime])) {
                return certainty(regime, likelihoods);
            }
            Arrays.fill(likelihoods, laws.length, likelihoods.length, Double.NEGATIVE_INFINITY);
            Kernels.BEST.exp(likelihoods, Kernels.BEST.max(likelihoods), likelihoods);
            return likelihoods;
        };
    }

    /** A draw that rounded onto the edge of its support speaks for the regimes with the same singular density there. */
    private double[] certainty(int regime, double[] logs) {
        double own = logs[regime];
        if (Double.isNaN(own)) {
            throw new IllegalStateException(laws[regime].getClass().getName() + " gave NaN as a log density");
        }
        for (int i = 0; i < laws.length; i++) {
            logs[i] = logs[i] == own ? 1 : 0;
        }
        return logs;
    }

    @Override
    public double[] distancesFrom(int regime) {
        // The overlap is the mean of 2 sqrt(f g) / (f + g) under the even mixture of f and g, a bounded quantity. This
        // draws from f alone, which is exact where the two laws mirror each other, and near enough for features.
        int draws = Math.max(64, 2048 / (1 + laws.length * dimension / 1000));
        Source source = source(RandomStream.of(0, "distances", 0));
        double[] overlap = new double[laws.length];
        for (int n = 0; n < draws; n++) {
            double[] likelihoods = source.draw(regime);
            for (int i = 0; i < laws.length; i++) {
                double own = likelihoods[regime];
                overlap[i] += 2 * Math.sqrt(own * likelihoods[i]) / (own + likelihoods[i]);
            }
        }
        return Arrays.stream(overlap)
                .map(sum -> Math.max(0, -Math.log(sum / draws)))
                .toArray();
    }

    @Override
    public double work() {
        double density = laws[0] instanceof CorrelatedGaussian ? 30 + 0.15 * dimension * dimension : 15.0 * dimension;
        return 20.0 * dimension + (partsBefore.isEmpty() ? density * laws.length : density + 15.0 * changes.size());
    }
}
