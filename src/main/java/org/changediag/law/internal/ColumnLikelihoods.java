package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Law;
import org.changediag.law.internal.Changes.Part;
import org.jspecify.annotations.Nullable;

/**
 * Regimes whose columns are independent. A column on which all agree is neither drawn nor weighed. The others are
 * weighed through their statistics where those hold, and otherwise by the density of each different law.
 */
final class ColumnLikelihoods extends GeneralLikelihoods {
    /** Up to this many changed columns in all, densities are as fast as statistics. */
    private static final int FEW = 3;

    private final Changes changes;
    private final Part[] parts;
    private final int[] unchanged;
    private final @Nullable Statistics statistics;

    ColumnLikelihoods(List<Law> laws, int listed) {
        super(laws, listed);
        changes = new Changes(laws);
        parts = changes.parts.toArray(Part[]::new);
        unchanged = IntStream.range(0, dimension)
                .filter(k -> Arrays.binarySearch(changes.columns, k) < 0)
                .toArray();
        statistics = changes.count() > FEW ? Statistics.of(changes).orElse(null) : null;
    }

    static boolean fits(List<Law> laws) {
        return laws.stream()
                .allMatch(law -> law instanceof Product || law.outcomes().size() == 1);
    }

    @Override
    public void logLikelihoods(double[] observation, double[] out) {
        Weigher weigher = new Weigher();
        double[] logs = weigher.weigh(observation);
        System.arraycopy(logs, 0, out, 0, count);
        for (int column : unchanged) {
            double common = weigher.logDensity(column, observation);
            if (!Double.isFinite(common)) {
                Arrays.fill(out, 0, count, common);
            }
        }
    }

    /** Weighs observations on one thread. */
    private final class Weigher {
        private final Statistics.@Nullable Sums sums = statistics == null ? null : statistics.newSums();
        private final double[] value = new double[1];
        private final double[] densities = new double[parts.length];
        private final double[] logs = new double[Kernels.padded(count)];

        double logDensity(int part, double[] observation) {
            value[0] = observation[parts[part].column()];
            return parts[part].law().logDensity(value);
        }

        double[] weigh(double[] observation) {
            if (sums == null || !sums.weigh(observation, logs) || Kernels.BEST.max(logs) > LARGEST_SUM) {
                weighByDensities(observation);
            }
            return logs;
        }

        /** Ratios to the first law need the changed columns alone, but lose all digits where it nearly rules one out. */
        private void weighByDensities(double[] observation) {
            boolean ratios = true;
            for (int column : changes.columns) {
                densities[column] = logDensity(column, observation);
                ratios &= Math.abs(densities[column]) < LARGEST_SUM;
            }
            for (int part = dimension; part < parts.length; part++) {
                densities[part] = logDensity(part, observation);
            }
            for (int i = 0; i < count; i++) {
                logs[i] = ratios ? logRatio(changes.byRegime[i]) : logDensity(changes.byRegime[i]);
            }
        }

        private double logRatio(int[] own) {
            double sum = 0;
            for (int part : own) {
                sum += densities[part] - densities[parts[part].column()];
            }
            return sum;
        }

        private double logDensity(int[] own) {
            double sum = 0;
            int next = 0;
            for (int column : changes.columns) {
                sum += densities[next < own.length && parts[own[next]].column() == column ? own[next++] : column];
            }
            return sum;
        }
    }

    @Override
    public Sampler source(RandomStream random) {
        Law.@Nullable Sampler[] samplers = new Law.Sampler[parts.length];
        double[] observation = new double[dimension];
        double[] value = new double[1];
        Weigher weigher = new Weigher();
        return regime -> {
            int[] own = changes.byRegime[regime];
            int next = 0;
            for (int column : changes.columns) {
                int part = next < own.length && parts[own[next]].column() == column ? own[next++] : column;
                Law.Sampler sampler = samplers[part];
                if (sampler == null) {
                    sampler = samplers[part] = parts[part].law().sampler(random);
                }
                sampler.sample(value);
                observation[column] = value[0];
            }
            return exponentiate(regime, weigher.weigh(observation));
        };
    }

    @Override
    public double work() {
        double densities = 15.0 * (parts.length - unchanged.length) + changes.count();
        return 20.0 * changes.columns.length + count + (statistics == null ? densities : statistics.work());
    }
}
