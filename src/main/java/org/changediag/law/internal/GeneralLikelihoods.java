package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/** Regimes of any laws, each weighed by its own density. Its subclasses are faster forms for some kinds of law. */
class GeneralLikelihoods implements LikelihoodKernel {
    /** A sum of terms that cancel is trusted while they stay below this size. */
    static final double LARGEST_SUM = 1e9;

    final int count;
    final int dimension;
    private final List<Law> laws;
    private final int listed;

    /** The laws differ from each other, and came from a list of this length, in which some may be repeated. */
    GeneralLikelihoods(List<Law> laws, int listed) {
        this.laws = laws;
        this.listed = listed;
        count = laws.size();
        dimension = laws.get(0).outcomes().size();
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = laws.get(i).logDensity(observation);
        }
    }

    @Override
    public Sampler source(RandomStream random) {
        return wholeObservations(random);
    }

    private Sampler wholeObservations(RandomStream random) {
        Law.@Nullable Sampler[] samplers = new Law.Sampler[count];
        double[] observation = new double[dimension];
        double[] likelihoods = new double[Kernels.padded(count)];
        return regime -> {
            Law.Sampler sampler = samplers[regime];
            if (sampler == null) {
                sampler = samplers[regime] = laws.get(regime).sampler(random);
            }
            sampler.sample(observation);
            logLikelihoods(observation, likelihoods);
            return exponentiate(regime, likelihoods);
        };
    }

    /** Turns the padded log likelihoods of a draw from a regime into likelihoods, in place. */
    final double[] exponentiate(int regime, double[] logs) {
        if (!Double.isFinite(logs[regime])) {
            return certainty(regime, logs);
        }
        Arrays.fill(logs, count, logs.length, Double.NEGATIVE_INFINITY);
        Kernels.BEST.exp(logs, Kernels.BEST.max(logs), logs);
        return logs;
    }

    /** A draw that rounded onto the edge of its support speaks for the regimes with the same singular density there. */
    private double[] certainty(int regime, double[] logs) {
        double own = logs[regime];
        if (Double.isNaN(own)) {
            throw new IllegalStateException(laws.get(regime).getClass().getName() + " gave NaN as a log density");
        }
        Arrays.setAll(logs, i -> i < count && logs[i] == own ? 1 : 0);
        return logs;
    }

    @Override
    public final double[] distancesFrom(int regime) {
        // The overlap is the mean of 2 sqrt(f g) / (f + g) under the even mixture of f and g, a bounded quantity. This
        // draws from f alone, which is exact where the two laws mirror each other, and near enough for features.
        int draws = Math.max(64, 2048 / (1 + listed * dimension / 1000));
        Sampler source = wholeObservations(RandomStream.of(0, "distances", 0));
        double[] overlap = new double[count];
        for (int n = 0; n < draws; n++) {
            double[] likelihoods = source.draw(regime);
            double own = likelihoods[regime];
            for (int i = 0; i < count; i++) {
                overlap[i] += 2 * Math.sqrt(own * likelihoods[i]) / (own + likelihoods[i]);
            }
        }
        return Arrays.stream(overlap)
                .map(sum -> Math.max(0, -Math.log(sum / draws)))
                .toArray();
    }

    @Override
    public double work() {
        double density =
                laws.get(0) instanceof CorrelatedGaussian ? 30 + 0.15 * dimension * dimension : 15.0 * dimension;
        return 20.0 * dimension + density * count;
    }
}
