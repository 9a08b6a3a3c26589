package org.changediag.law.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.changediag.internal.RandomStream;
import org.changediag.law.Outcome;
import org.changediag.law.internal.Changes.Part;
import org.changediag.law.internal.Expansion.Term;
import org.changediag.law.internal.Statistic.Kind;
import org.changediag.law.internal.Weights.Entry;

/**
 * The log likelihood ratios of laws of independent columns, as a matrix times statistics of the observation. Each
 * different statistic is computed once, together with the others of its kind.
 */
final class Statistics {
    private final int[] columns;

    /** By column: the range in which the expansions of all its laws hold, and whether it holds whole numbers. */
    private final double[] low;

    private final double[] high;
    private final boolean[] whole;
    private final Batch[] batches;
    private final int size;
    private final Weights weights;

    private record Key(int column, Statistic statistic) {}

    /** The statistics of one kind, which begin at an offset among all. The last is repeated to pad the arrays. */
    private record Batch(Kind kind, int offset, int[] columns, double[] centres, double[] scales, double[] powers) {
        static Batch of(List<Key> keys, int offset) {
            List<Key> padded = IntStream.range(0, Kernels.padded(keys.size()))
                    .mapToObj(i -> keys.get(Math.min(i, keys.size() - 1)))
                    .toList();
            return new Batch(
                    keys.get(0).statistic.kind(),
                    offset,
                    padded.stream().mapToInt(Key::column).toArray(),
                    padded.stream().mapToDouble(key -> key.statistic.centre()).toArray(),
                    padded.stream().mapToDouble(key -> key.statistic.scale()).toArray(),
                    padded.stream().mapToDouble(key -> key.statistic.power()).toArray());
        }

        void compute(double[] observation, double[] scratch, double[] statistics) {
            for (int i = 0; i < scratch.length; i++) {
                scratch[i] = (observation[columns[i]] - centres[i]) * scales[i];
            }
            kind.apply(scratch, powers);
            System.arraycopy(scratch, 0, statistics, offset, scratch.length);
        }
    }

    /** Empty unless every law that matters has an expansion whose terms are small enough to cancel. */
    static Optional<Statistics> of(Changes changes) {
        Map<Integer, Double> typical = new HashMap<>();
        RandomStream random = RandomStream.of(0, "typical values", 0);
        for (int column : changes.columns) {
            double[] draw = new double[1];
            changes.parts.get(column).law().sampler(random).sample(draw);
            typical.put(column, draw[0]);
        }
        Map<Integer, Expansion> expansions = new HashMap<>();
        for (int place = 0; place < changes.parts.size(); place++) {
            Part part = changes.parts.get(place);
            Double centre = typical.get(part.column());
            if (centre != null) {
                Optional<Expansion> expansion = Expansion.of(part.law(), centre).filter(Statistics::hasSmallTerms);
                if (expansion.isEmpty()) {
                    return Optional.empty();
                }
                expansions.put(place, expansion.get());
            }
        }
        return Optional.of(new Statistics(changes, expansions));
    }

    private static boolean hasSmallTerms(Expansion expansion) {
        return Math.abs(expansion.constant()) < GeneralLikelihoods.LARGEST_SUM
                && expansion.terms().stream().allMatch(term -> Math.abs(term.weight()) < Gaussian.LARGEST_DEVIATE);
    }

    private Statistics(Changes changes, Map<Integer, Expansion> expansions) {
        columns = changes.columns;
        int dimension = columns[columns.length - 1] + 1;
        low = new double[dimension];
        high = new double[dimension];
        whole = new boolean[dimension];
        Arrays.fill(low, Double.NEGATIVE_INFINITY);
        Arrays.fill(high, Double.POSITIVE_INFINITY);
        expansions.forEach((place, expansion) -> {
            Part part = changes.parts.get(place);
            int column = part.column();
            low[column] = Math.max(low[column], expansion.low());
            high[column] = Math.min(high[column], expansion.high());
            whole[column] |= part.law().outcomes().get(0).kind() != Outcome.Kind.REAL;
        });
        double[] constants = new double[changes.byRegime.length];
        Map<Kind, Map<Key, List<Entry>>> kinds = new EnumMap<>(Kind.class);
        for (int i = 0; i < constants.length; i++) {
            int regime = i;
            Map<Key, Double> ratio = new LinkedHashMap<>();
            for (int place : changes.byRegime[i]) {
                int column = changes.parts.get(place).column();
                constants[i] += add(requireNonNull(expansions.get(place)), column, 1, ratio)
                        + add(requireNonNull(expansions.get(column)), column, -1, ratio);
            }
            ratio.values().removeIf(weight -> weight == 0);
            ratio.forEach((key, weight) -> kinds.computeIfAbsent(key.statistic.kind(), kind -> new LinkedHashMap<>())
                    .computeIfAbsent(key, absent -> new ArrayList<>())
                    .add(new Entry(0, regime, weight)));
        }
        List<Batch> made = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        int offset = 0;
        for (Map<Key, List<Entry>> kind : kinds.values()) {
            // Column by column, so that the statistics of successive regimes follow one another.
            List<Key> keys = kind.keySet().stream()
                    .sorted(Comparator.comparingInt(
                            (Key key) -> requireNonNull(kind.get(key)).size() > 1 ? -1 : key.column))
                    .toList();
            made.add(Batch.of(keys, offset));
            int row = offset;
            for (Key key : keys) {
                for (Entry use : requireNonNull(kind.get(key))) {
                    entries.add(new Entry(row, use.regime(), use.weight()));
                }
                row++;
            }
            offset = Kernels.padded(row);
        }
        batches = made.toArray(Batch[]::new);
        size = offset;
        weights = new Weights(size, entries, constants);
    }

    /** Adds the terms of an expansion to a sum, with a sign, and returns its constant with that sign. */
    private static double add(Expansion expansion, int column, double sign, Map<Key, Double> sum) {
        for (Term term : expansion.terms()) {
            sum.merge(new Key(column, term.statistic()), sign * term.weight(), Double::sum);
        }
        return sign * expansion.constant();
    }

    Sums newSums() {
        return new Sums();
    }

    double work() {
        return 15.0 * batches.length + 1.5 * size + weights.work();
    }

    /** The working arrays of one thread. */
    final class Sums {
        private final double[][] scratch = Arrays.stream(batches)
                .map(batch -> new double[batch.columns.length])
                .toArray(double[][]::new);
        private final double[] statistics = new double[size];
        private final double[] gathered = weights.newScratch();

        /** Sets a padded array to the log ratios to the first law. It fails where the expansions do not hold. */
        boolean weigh(double[] observation, double[] out) {
            for (int column : columns) {
                double x = observation[column];
                if (!(x >= low[column] && x <= high[column]) || (whole[column] && x != Math.rint(x))) {
                    return false;
                }
            }
            for (int b = 0; b < batches.length; b++) {
                batches[b].compute(observation, scratch[b], statistics);
            }
            weights.apply(statistics, gathered, out);
            return true;
        }
    }
}
