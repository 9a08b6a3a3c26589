package org.changediag.estimation.internal.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.estimation.internal.Regimes;

/** Cuts long recordings down to evenly spaced stretches, which keep the dependence between neighbouring rows. */
final class Excerpts {
    /** About this many values are kept in all, within the limits on the rows of a regime. */
    private static final int VALUES = 250_000;

    private static final int FEWEST_ROWS = 1000;
    private static final int MOST_ROWS = 20_000;
    private static final int STRETCH = 250;

    private Excerpts() {}

    /** By regime, the stretches to fit. A regime keeps more rows where one of its columns is seldom read. */
    static List<List<double[][]>> of(Regimes recordings) {
        List<List<double[][]>> regimes = recordings.regimes();
        double wanted = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, VALUES / regimes.size() / recordings.width()));
        return regimes.stream()
                .map(runs -> excerpts(runs, wanted / fewestValues(runs, recordings.width())))
                .toList();
    }

    /** Of the columns that have any. */
    private static int fewestValues(List<double[][]> runs, int width) {
        return Arrays.stream(counts(runs, width))
                .filter(count -> count > 0)
                .min()
                .orElse(1);
    }

    /** The number of values in each column. */
    static int[] counts(List<double[][]> runs, int width) {
        int[] counts = new int[width];
        for (double[][] run : runs) {
            for (double[] row : run) {
                for (int k = 0; k < width; k++) {
                    counts[k] += Double.isNaN(row[k]) ? 0 : 1;
                }
            }
        }
        return counts;
    }

    private static List<double[][]> excerpts(List<double[][]> runs, double share) {
        if (share >= 1) {
            return runs;
        }
        List<double[][]> kept = new ArrayList<>();
        double owed = 0;
        for (double[][] run : runs) {
            for (int start = 0; start < run.length; start += STRETCH) {
                int length = Math.min(STRETCH, run.length - start);
                owed += share * length;
                if (owed > 0) {
                    kept.add(Arrays.copyOfRange(run, start, start + length));
                    owed -= length;
                }
            }
        }
        return kept;
    }
}
