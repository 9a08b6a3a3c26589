package org.changediag.regression.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.RandomStream;
import smile.base.cart.Node;
import smile.base.cart.OrdinalNode;
import smile.base.cart.RegressionNode;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.formula.Formula;
import smile.regression.RegressionTree;

/** Takes weighted rows to Smile, and its trees back to plain data. */
final class TreeTraining {
    static final Formula FORMULA = Formula.lhs("target");

    /** Costs are noisy, so a leaf needs this many rows. */
    static final int LEAF_ROWS = 50;

    private static final int MOST_ROWS = 15_000;

    /** The features, and then the target. */
    private final double[][] rows;

    private final int size;

    /** Smile's trees take no weights, so a row is kept with a probability in proportion to its weight. */
    TreeTraining(double[][] features, double[] targets, double[] weights, long seed) {
        size = features[0].length;
        double certain = Math.max(
                Arrays.stream(weights).max().orElseThrow(),
                Arrays.stream(weights).sum() / MOST_ROWS);
        RandomStream random = RandomStream.of(seed, "thinning rows", 0);
        List<double[]> kept = new ArrayList<>();
        for (int row = 0; row < targets.length; row++) {
            if (random.nextDouble() * certain <= weights[row]) {
                double[] copy = Arrays.copyOf(features[row], size + 1);
                copy[size] = targets[row];
                kept.add(copy);
            }
        }
        rows = kept.toArray(double[][]::new);
    }

    /** The most leaves that the rows can fill. */
    int leaves() {
        return rows.length / LEAF_ROWS;
    }

    double meanTarget() {
        return Arrays.stream(rows).mapToDouble(row -> row[size]).average().orElseThrow();
    }

    DataFrame frame() {
        return DataFrame.of(
                rows,
                IntStream.rangeClosed(0, size)
                        .mapToObj(k -> k < size ? "x" + k : "target")
                        .toArray(String[]::new));
    }

    /** The constant plus the scale times each tree. */
    TreeFit fit(double constant, double scale, RegressionTree... trees) {
        int count = Arrays.stream(trees).mapToInt(RegressionTree::size).sum();
        Copy copy = new Copy(count, scale);
        int[] roots = Arrays.stream(trees)
                .mapToInt(tree -> copy.add(tree.root(), tree))
                .toArray();
        return new TreeFit(constant, roots, copy.splitOn, copy.numbers, copy.skips);
    }

    private final class Copy {
        final int[] splitOn;
        final float[] numbers;
        final int[] skips;
        private final double scale;
        private int next;

        Copy(int nodes, double scale) {
            splitOn = new int[nodes];
            numbers = new float[nodes];
            skips = new int[nodes];
            this.scale = scale;
        }

        int add(Node node, RegressionTree tree) {
            int index = next++;
            if (node instanceof OrdinalNode split) {
                splitOn[index] = split.feature();
                numbers[index] = threshold(split, tree);
                add(split.trueChild(), tree);
                skips[index] = add(split.falseChild(), tree) - index;
            } else {
                splitOn[index] = TreeFit.LEAF;
                numbers[index] = (float) (scale * ((RegressionNode) node).output());
            }
            return index;
        }

        /** Smile does not show a split's threshold, so it is found bit by bit: floats of one sign sort as their bits. */
        private float threshold(OrdinalNode split, RegressionTree tree) {
            double[] probe = new double[size];
            Tuple tuple = Tuple.of(probe, tree.schema());
            boolean positive = split.branch(tuple);
            float sign = positive ? 1 : -1;
            int bits = 0;
            for (int bit = 1 << 30; bit > 0; bit >>= 1) {
                probe[split.feature()] = sign * Float.intBitsToFloat(bits | bit);
                bits |= split.branch(tuple) == positive ? bit : 0;
            }
            return sign * Float.intBitsToFloat(bits);
        }
    }
}
