package org.changediag.law.internal;

import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;

/**
 * Regimes of which some share a law, as hidden states often do. Each different law is weighed once.
 *
 * @param different the regimes of the different laws, of which there are {@code count}
 * @param places by regime, the place of its law among them
 */
record RepeatedLikelihoods(LikelihoodKernel different, int count, int[] places) implements LikelihoodKernel {

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        double[] logs = new double[Kernels.padded(count)];
        different.logLikelihoods(observation, logs);
        spread(logs, out);
    }

    @Override
    public Sampler source(RandomStream random) {
        Sampler source = different.source(random);
        double[] likelihoods = new double[Kernels.padded(places.length)];
        return regime -> spread(source.draw(places[regime]), likelihoods);
    }

    @Override
    public double[] distancesFrom(int regime) {
        return spread(different.distancesFrom(places[regime]), new double[places.length]);
    }

    private double[] spread(double[] byLaw, double[] byRegime) {
        for (int i = 0; i < places.length; i++) {
            byRegime[i] = byLaw[places[i]];
        }
        return byRegime;
    }

    @Override
    public double work() {
        return different.work() + 0.3 * places.length;
    }
}
