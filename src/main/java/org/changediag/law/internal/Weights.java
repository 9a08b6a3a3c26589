package org.changediag.law.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;

/**
 * A matrix that turns statistics into log likelihood ratios. Its full rows are kept dense, and the others sparse:
 * as diagonals where successive regimes use successive statistics, and otherwise entry by entry.
 */
final class Weights {
    /** A row is dense from this share of nonzero entries on, as a vector kernel then beats a list of them. */
    private static final int SPARSEST = 6;

    /** A shorter diagonal is not worth a call of a kernel. */
    private static final int SHORTEST_DIAGONAL = 8;

    private final int width;
    private final int[] denseRows;

    /** The dense rows, and then the constants, with negative infinity in the padding. */
    private final double[] dense;

    private final Diagonal[] diagonals;
    private final int[] rows;
    private final int[] regimes;
    private final double[] weights;

    record Entry(int row, int regime, double weight) {}

    /** The weights of successive rows for successive regimes, from these on. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Diagonal(int row, int regime, double[] weights) {}

    /** There is one constant a regime, and at most one entry a row and regime. */
    Weights(int rowCount, List<Entry> entries, double[] constants) {
        width = Kernels.padded(constants.length);
        int[] filled = new int[rowCount];
        entries.forEach(entry -> filled[entry.row]++);
        denseRows = IntStream.range(0, rowCount)
                .filter(row -> SPARSEST * filled[row] > Math.max(width, SPARSEST))
                .toArray();
        dense = new double[(denseRows.length + 1) * width];
        System.arraycopy(constants, 0, dense, denseRows.length * width, constants.length);
        Arrays.fill(dense, denseRows.length * width + constants.length, dense.length, Double.NEGATIVE_INFINITY);
        List<Entry> sparse = new ArrayList<>();
        for (Entry entry : entries) {
            int place = Arrays.binarySearch(denseRows, entry.row);
            if (place >= 0) {
                dense[place * width + entry.regime] = entry.weight;
            } else {
                sparse.add(entry);
            }
        }
        diagonals = takeDiagonals(sparse);
        rows = sparse.stream().mapToInt(Entry::row).toArray();
        regimes = sparse.stream().mapToInt(Entry::regime).toArray();
        weights = sparse.stream().mapToDouble(Entry::weight).toArray();
    }

    /** Removes from a list the entries that form long diagonals. */
    private static Diagonal[] takeDiagonals(List<Entry> entries) {
        List<Entry> sorted = entries.stream()
                .sorted(Comparator.comparingInt((Entry entry) -> entry.row - entry.regime)
                        .thenComparingInt(Entry::row))
                .toList();
        entries.clear();
        List<Diagonal> diagonals = new ArrayList<>();
        for (int from = 0, to = 1; from < sorted.size(); to++) {
            Entry first = sorted.get(from);
            if (to == sorted.size()
                    || sorted.get(to).row != first.row + to - from
                    || sorted.get(to).regime != first.regime + to - from) {
                List<Entry> run = sorted.subList(from, to);
                if (run.size() < SHORTEST_DIAGONAL) {
                    entries.addAll(run);
                } else {
                    double[] weights = run.stream().mapToDouble(Entry::weight).toArray();
                    diagonals.add(new Diagonal(first.row, first.regime, weights));
                }
                from = to;
            }
        }
        return diagonals.toArray(Diagonal[]::new);
    }

    /** Room for one thread to call {@link #apply}. */
    double[] newScratch() {
        double[] scratch = new double[denseRows.length + 1];
        scratch[denseRows.length] = 1;
        return scratch;
    }

    /** Sets a padded array to each regime's constant plus its weighted sum of the statistics. */
    void apply(double[] statistics, double[] scratch, double[] out) {
        if (denseRows.length == 0) {
            System.arraycopy(dense, 0, out, 0, width);
        } else {
            for (int r = 0; r < denseRows.length; r++) {
                scratch[r] = statistics[denseRows[r]];
            }
            Kernels.BEST.combine(scratch, scratch.length, dense, out);
        }
        for (Diagonal diagonal : diagonals) {
            Kernels.BEST.addProducts(diagonal.weights, statistics, diagonal.row, out, diagonal.regime);
        }
        for (int at = 0; at < weights.length; at++) {
            out[regimes[at]] += weights[at] * statistics[rows[at]];
        }
    }

    double work() {
        return 0.15 * dense.length
                + weights.length
                + Arrays.stream(diagonals).mapToInt(run -> run.weights.length).sum();
    }
}
