package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;

/** Categorical regimes: the likelihoods of a symbol are one row of a table. */
final class SymbolLikelihoods implements LikelihoodKernel {
    private final int count;
    private final double[][] likelihoods;
    private final double[][] logs;
    private final SharedStateDiscreteSampler[] samplers;

    SymbolLikelihoods(List<Law> laws) {
        count = laws.size();
        int symbols = ((Categorical) laws.get(0)).probabilities().length;
        likelihoods = new double[symbols][Kernels.padded(count)];
        logs = new double[symbols][count];
        samplers = new SharedStateDiscreteSampler[count];
        RandomStream unused = RandomStream.of(0, "alias tables", 0);
        for (int i = 0; i < count; i++) {
            double[] probabilities = ((Categorical) laws.get(i)).probabilities();
            samplers[i] = AliasMethodDiscreteSampler.of(unused, probabilities);
            for (int symbol = 0; symbol < symbols; symbol++) {
                likelihoods[symbol][i] = probabilities[symbol];
                logs[symbol][i] = Math.log(probabilities[symbol]);
            }
        }
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        int symbol = (int) observation[0];
        if (symbol == observation[0] && symbol >= 0 && symbol < logs.length) {
            System.arraycopy(logs[symbol], 0, out, 0, count);
        } else {
            Arrays.fill(out, 0, count, Double.NEGATIVE_INFINITY);
        }
    }

    @Override
    public Sampler source(RandomStream random) {
        DiscreteSampler[] symbols = new DiscreteSampler[count];
        Arrays.setAll(symbols, i -> samplers[i].withUniformRandomProvider(random));
        return regime -> likelihoods[symbols[regime].sample()];
    }

    @Override
    public double[] distancesFrom(int regime) {
        double[] overlap = new double[count];
        for (double[] row : likelihoods) {
            for (int i = 0; i < count; i++) {
                overlap[i] += Math.sqrt(row[i] * row[regime]);
            }
        }
        return Arrays.stream(overlap).map(sum -> Math.max(0, -Math.log(sum))).toArray();
    }

    @Override
    public double work() {
        return 10;
    }
}
