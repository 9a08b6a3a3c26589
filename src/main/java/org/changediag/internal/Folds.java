package org.changediag.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The one scheme of cross-validation: whole runs are dealt into folds in turn, and a lone run is cut into stretches. */
public final class Folds {
    public static final int COUNT = 4;

    private Folds() {}

    /** The fold of a run, by its place among the runs when they are listed cause by cause. */
    public static int of(int place) {
        return place % COUNT;
    }

    /** The rows of one of so many consecutive stretches of nearly equal length. */
    public static double[][] stretch(double[][] rows, int index, int count) {
        return Arrays.copyOfRange(
                rows, (int) ((long) index * rows.length / count), (int) ((index + 1L) * rows.length / count));
    }

    /** The rows outside a fold's stretch. */
    public static double[][] without(double[][] rows, int fold) {
        return IntStream.range(0, COUNT)
                .filter(other -> other != fold)
                .boxed()
                .flatMap(other -> Arrays.stream(stretch(rows, other, COUNT)))
                .toArray(double[][]::new);
    }
}
