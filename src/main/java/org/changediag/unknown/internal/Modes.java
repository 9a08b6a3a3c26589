package org.changediag.unknown.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.internal.Checks;

/**
 * The levels at which a column stays in normal running, such as those of a pump with two speeds. A reading is taken
 * against the nearest.
 *
 * @param levels in rising order
 * @param weights what a deviation from each level is multiplied by, so that all modes have a like spread
 */
public record Modes(double[] levels, double[] weights) implements Serializable {
    private static final int MOST = 6;

    /** The least mean stay in a mode, in rows. Coarse readings change level more often. */
    private static final int LEAST_STAY = 25;

    /** The least distance between two levels, in their mean standard deviation. */
    private static final double LEAST_DISTANCE = 6;

    /** A quiet mode is taken to have at least this share of the spread of the noisiest. */
    private static final double LEAST_SPREAD = 0.25;

    public Modes {
        Checks.between("the number of weights", weights.length, Math.max(1, levels.length), levels.length);
    }

    double residual(double reading) {
        int nearest = 0;
        while (nearest + 1 < levels.length && reading > (levels[nearest] + levels[nearest + 1]) / 2) {
            nearest++;
        }
        return weights[nearest] * (reading - levels[nearest]);
    }

    /** The modes of readings in order of time, with none missing, if there are several. */
    static Optional<Modes> fit(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        List<Integer> cuts = cuts(values, sorted);
        for (int count = cuts.size(); count > 0; count--) {
            Optional<Modes> modes = separated(sorted, cuts.subList(0, count));
            if (modes.isPresent()) {
                return modes;
            }
        }
        return Optional.empty();
    }

    /** The ranks of the widest gaps in the readings that are seldom crossed, the widest first. */
    private static List<Integer> cuts(double[] values, double[] sorted) {
        int count = sorted.length;
        int reach = 1 + count / 200;
        int least = Math.max(LEAST_STAY, 4 * reach);
        List<Integer> cuts = new ArrayList<>();
        for (int trial = 1; trial < MOST; trial++) {
            IntStream.range(least, count - least)
                    .filter(rank -> sorted[rank + reach] > sorted[rank - reach])
                    .filter(rank -> cuts.stream().allMatch(cut -> Math.abs(cut - rank) >= least))
                    .boxed()
                    .max(Comparator.comparingDouble(
                            rank -> sorted[rank + reach] - sorted[rank - reach] + sorted[rank] - sorted[rank - 1]))
                    .ifPresent(cuts::add);
        }
        cuts.removeIf(rank -> {
            double level = (sorted[rank - reach] + sorted[rank + reach]) / 2;
            long crossings = IntStream.range(1, count)
                    .filter(t -> (values[t] > level) != (values[t - 1] > level))
                    .count();
            return crossings * LEAST_STAY > 2L * Math.min(rank, count - rank);
        });
        return cuts;
    }

    private static Optional<Modes> separated(double[] sorted, List<Integer> cuts) {
        int[] ends = IntStream.concat(
                        IntStream.of(0, sorted.length), cuts.stream().mapToInt(cut -> cut))
                .sorted()
                .toArray();
        double[] levels = new double[ends.length - 1];
        double[] spreads = new double[levels.length];
        for (int mode = 0; mode < levels.length; mode++) {
            int size = ends[mode + 1] - ends[mode];
            levels[mode] = sorted[ends[mode] + size / 2];
            // A tenth of Gaussian readings lie beyond 1.28 standard deviations on each side.
            spreads[mode] = (sorted[ends[mode + 1] - 1 - size / 10] - sorted[ends[mode] + size / 10]) / 2.56;
            if (mode > 0
                    && levels[mode] - levels[mode - 1] <= LEAST_DISTANCE * (spreads[mode] + spreads[mode - 1]) / 2) {
                return Optional.empty();
            }
        }
        double most = Arrays.stream(spreads).max().orElseThrow();
        return Optional.of(new Modes(
                levels,
                Arrays.stream(spreads)
                        .map(spread -> most > 0 ? most / Math.max(spread, LEAST_SPREAD * most) : 1)
                        .toArray()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Modes that
                && Arrays.equals(levels, that.levels)
                && Arrays.equals(weights, that.weights);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(levels);
    }
}
