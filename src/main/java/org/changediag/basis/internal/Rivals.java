package org.changediag.basis.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.changediag.model.internal.CompiledProblem;

/** How each cause sees its rivals, worked out the first time that it leads. Safe to share among threads. */
final class Rivals {
    /** Keeps the inverse distance finite between causes that are nearly alike. */
    private static final double NEAREST = 0.05;

    /** A padded array of ones. */
    final double[] ones;

    /** Three padded arrays for each thread to work in. */
    @SuppressWarnings("ThreadLocalUsage")
    final ThreadLocal<double[][]> buffers;

    private final double[] fromBefore;
    private final AtomicReferenceArray<View> views;

    /**
     * The rivals of one cause. Distances are Hellinger's, from 0 to 1.
     *
     * @param weights four padded rows, 0 at regime 0 and the cause itself: 1, the inverse distance to the cause, that
     *     distance squared, and the squared distance to the law before the change
     * @param mistakes the cost of declaring each rival when the cause is true
     * @param fromBefore the cause's own distance to the law before the change
     */
    record View(double[] weights, double[] mistakes, double fromBefore) {}

    Rivals(CompiledProblem tables) {
        ones = new double[tables.width];
        Arrays.fill(ones, 1);
        int width = tables.width;
        buffers = ThreadLocal.withInitial(() -> new double[3][width]);
        fromBefore = Separations.from(0, tables);
        views = new AtomicReferenceArray<>(tables.causes + 1);
    }

    View of(int cause, CompiledProblem tables) {
        View view = views.get(cause);
        if (view == null) {
            view = view(cause, tables);
            views.set(cause, view);
        }
        return view;
    }

    private View view(int cause, CompiledProblem tables) {
        int width = tables.width;
        double[] distances = Separations.from(cause, tables);
        double[] weights = new double[4 * width];
        double[] mistakes = new double[width];
        for (int i = 1; i <= tables.causes; i++) {
            if (i != cause) {
                double distance = distances[i];
                weights[i] = 1;
                weights[width + i] = 1 / (NEAREST + distance);
                weights[2 * width + i] = distance * distance;
                weights[3 * width + i] = fromBefore[i] * fromBefore[i];
                mistakes[i] = tables.losses.of(i)[cause];
            }
        }
        return new View(weights, mistakes, fromBefore[cause]);
    }
}
