package org.changediag.unknown.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.internal.ArrayRecords;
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

    /** The modes of runs of readings in order of time, with none missing, if there are several. */
    static Optional<Modes> fit(List<double[]> runs) {
        double[] sorted = Trimming.joined(runs).clone();
        Arrays.sort(sorted);
        List<Integer> cuts = gaps(sorted);
        // A gap that no run crosses lies between the runs' own baselines, and a new run may fall in it.
        cuts.removeIf(rank -> {
            long crossings = crossings(runs, (sorted[rank - reach(sorted)] + sorted[rank + reach(sorted)]) / 2);
            return crossings == 0 || crossings * LEAST_STAY > 2L * Math.min(rank, sorted.length - rank);
        });
        for (int count = cuts.size(); count > 0; count--) {
            Optional<Modes> modes = separated(sorted, cuts.subList(0, count));
            if (modes.isPresent()) {
                return modes;
            }
        }
        return Optional.empty();
    }

    /** A gap may hold this many readings on each side of its middle, from the passages between modes. */
    private static int reach(double[] sorted) {
        return 1 + sorted.length / 200;
    }

    /** The ranks of the widest gaps in the readings, the widest first. */
    private static List<Integer> gaps(double[] sorted) {
        int reach = reach(sorted);
        int least = Math.max(LEAST_STAY, 4 * reach);
        double[] widths = new double[sorted.length];
        for (int rank = least; rank < sorted.length - least; rank++) {
            widths[rank] = sorted[rank + reach] - sorted[rank - reach] + sorted[rank] - sorted[rank - 1];
        }
        List<Integer> gaps = new ArrayList<>();
        while (gaps.size() < MOST - 1) {
            int widest = 0;
            for (int rank = least; rank < sorted.length - least; rank++) {
                widest = widths[rank] > widths[widest] ? rank : widest;
            }
            if (widest == 0) {
                break;
            }
            gaps.add(widest);
            Arrays.fill(widths, widest - least, widest + least, 0);
        }
        return gaps;
    }

    private static long crossings(List<double[]> runs, double level) {
        long crossings = 0;
        for (double[] run : runs) {
            for (int t = 1; t < run.length; t++) {
                crossings += (run[t] > level) != (run[t - 1] > level) ? 1 : 0;
            }
        }
        return crossings;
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
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
