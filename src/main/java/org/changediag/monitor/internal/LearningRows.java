package org.changediag.monitor.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.internal.Checks;
import org.changediag.model.Evidence;
import org.changediag.model.internal.LearningEvidence;
import org.jspecify.annotations.Nullable;

/** The first rows of a stream that learns its own evidence, side by side in one array. */
final class LearningRows {
    private final LearningEvidence learner;
    private final int width;
    private double[] values;
    private int size;

    /** Goes on from the values of any rows so far. */
    LearningRows(LearningEvidence learner, int width, double[] values) {
        this.learner = learner;
        this.width = width;
        this.values = values;
        size = values.length;
    }

    /** Returns the stream's evidence, if this was the last row to learn from. A refused row leaves no trace. */
    @Nullable
    Evidence add(double[] row) {
        Checks.between("the number of an observation's values", row.length, width, width);
        long all = (long) learner.learningRows() * width;
        if (size == values.length) {
            values = Arrays.copyOf(values, Math.toIntExact(Math.min(all, 2L * size + width)));
        }
        System.arraycopy(row, 0, values, size, width);
        if (size + width < all) {
            size += width;
            return null;
        }
        return learner.learn(IntStream.range(0, learner.learningRows())
                .mapToObj(t -> Arrays.copyOfRange(values, t * width, (t + 1) * width))
                .toArray(double[][]::new));
    }

    double[] values() {
        return Arrays.copyOf(values, size);
    }

    double bytes() {
        return 8.0 * learner.learningRows() * width;
    }
}
