package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.law.Law;
import org.changediag.law.Outcome;

/** The marginal of a user's own law on some of its columns. */
record RestrictedLaw(Law whole, List<Integer> columns) implements Law {
    @Override
    public List<Outcome> outcomes() {
        return columns.stream().map(whole.outcomes()::get).toList();
    }

    @Override
    public double logDensity(double[] observation) {
        double[] row = new double[whole.outcomes().size()];
        Arrays.fill(row, Double.NaN);
        for (int k = 0; k < columns.size(); k++) {
            row[columns.get(k)] = observation[k];
        }
        return whole.logMarginalDensity(row);
    }

    @Override
    public Sampler sampler(UniformRandomProvider random) {
        Sampler sampler = whole.sampler(random);
        double[] row = new double[whole.outcomes().size()];
        return observation -> {
            sampler.sample(row);
            for (int k = 0; k < columns.size(); k++) {
                observation[k] = row[columns.get(k)];
            }
        };
    }
}
