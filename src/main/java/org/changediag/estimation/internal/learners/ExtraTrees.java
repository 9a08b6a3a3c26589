package org.changediag.estimation.internal.learners;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.evidence.internal.Tree;
import org.changediag.internal.RandomStream;

/**
 * Grows extremely randomised trees (Geurts, Ernst and Wehenkel). A split is the best, by entropy, of a few random cuts on
 * random features. Smile has no such trees, and its random forest, which sorts every feature, is many times slower on
 * these features: docs/benchmarks.md has the ratio.
 */
public final class ExtraTrees {
    private static final int LEAF_ROWS = 4;
    private static final int DEEPEST = 60;

    /** A cut falls between the least and the greatest of this many rows' values, so outliers seldom draw it away. */
    private static final int PROBES = 8;

    private final float[][] columns;
    private final int[] labels;
    private final int[] usable;
    private final int classes;
    private final int tries;
    private final int[] rows;
    private final double[] entropyTerms;
    private final RandomStream random;
    private final Tree.Builder tree = new Tree.Builder();

    private ExtraTrees(float[][] columns, int[] labels, int classes, int[] usable, int[] rows, RandomStream random) {
        this.columns = columns;
        this.labels = labels;
        this.classes = classes;
        this.usable = usable;
        this.rows = rows.clone();
        this.random = random;
        tries = (int) Math.ceil(Math.sqrt(usable.length));
        entropyTerms = new double[rows.length + 1];
        Arrays.setAll(entropyTerms, n -> n == 0 ? 0 : n * StrictMath.log(n));
    }

    /**
     * Grows one tree.
     *
     * @param columns by feature, its value in every row
     * @param usable the features that may be split on
     * @param rows the rows to learn from, in rising order, with any repeats
     */
    public static Tree grow(
            float[][] columns, int[] labels, int classes, int[] usable, int[] rows, RandomStream random) {
        ExtraTrees grower = new ExtraTrees(columns, labels, classes, usable, rows, random);
        grower.grow(0, rows.length, 0);
        return grower.tree.build();
    }

    /** At most so many draws from some rows, with repeats and in rising order. */
    public static int[] bootstrap(int[] rows, int most, RandomStream random) {
        return IntStream.range(0, Math.min(most, rows.length))
                .map(row -> rows[random.nextInt(rows.length)])
                .sorted()
                .toArray();
    }

    private void grow(int from, int to, int depth) {
        int[] counts = new int[classes];
        for (int k = from; k < to; k++) {
            counts[labels[rows[k]]]++;
        }
        boolean settled = counts[labels[rows[from]]] == to - from || to - from < 2 * LEAF_ROWS || depth == DEEPEST;
        int feature = -1;
        float threshold = 0;
        double least = Double.POSITIVE_INFINITY;
        int[] left = new int[classes];
        for (int tried = 0, valid = 0; !settled && valid < tries && tried < 4 * tries; tried++) {
            int candidate = usable[random.nextInt(usable.length)];
            float cut = cut(columns[candidate], from, to);
            double entropy = entropy(columns[candidate], cut, from, to, counts, left);
            valid += entropy < Double.POSITIVE_INFINITY ? 1 : 0;
            if (entropy < least) {
                least = entropy;
                feature = candidate;
                threshold = cut;
            }
        }
        if (feature < 0) {
            tree.leaf(counts, to - from);
            return;
        }
        int middle = partition(columns[feature], threshold, from, to);
        int split = tree.split(feature, threshold);
        grow(from, middle, depth + 1);
        tree.turnRight(split);
        grow(middle, to, depth + 1);
    }

    private float cut(float[] values, int from, int to) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int probe = 0; probe < PROBES; probe++) {
            float value = values[rows[from + random.nextInt(to - from)]];
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return low + random.nextFloat() * (high - low);
    }

    /** The entropy of the two sides, times their rows; infinite where one would be too small. */
    private double entropy(float[] values, float cut, int from, int to, int[] counts, int[] left) {
        Arrays.fill(left, 0);
        for (int k = from; k < to; k++) {
            int row = rows[k];
            // The sign bit, in place of a branch that could not be predicted.
            left[labels[row]] += 1 - (Float.floatToRawIntBits(cut - values[row] + 0f) >>> 31);
        }
        int size = 0;
        double sum = 0;
        for (int label = 0; label < classes; label++) {
            size += left[label];
            sum += entropyTerms[left[label]] + entropyTerms[counts[label] - left[label]];
        }
        return Math.min(size, to - from - size) < LEAF_ROWS
                ? Double.POSITIVE_INFINITY
                : entropyTerms[size] + entropyTerms[to - from - size] - sum;
    }

    private int partition(float[] values, float threshold, int from, int to) {
        int middle = from;
        for (int k = from; k < to; k++) {
            int row = rows[k];
            if (values[row] <= threshold) {
                rows[k] = rows[middle];
                rows[middle++] = row;
            }
        }
        return middle;
    }
}
