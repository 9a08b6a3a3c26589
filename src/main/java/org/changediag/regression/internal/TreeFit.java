package org.changediag.regression.internal;

import org.changediag.InvalidInputException;
import org.changediag.regression.Fit;

/**
 * A constant plus a sum of regression trees. The nodes of all the trees are numbered in preorder, so the left child of a
 * split comes next after it.
 *
 * @param roots the first node of each tree
 * @param splitOn the feature that a node looks at, or {@link #LEAF}
 * @param numbers a leaf's term in the sum, or the greatest value of the feature that goes left
 * @param skips how far after a split its right child comes
 */
@SuppressWarnings("ArrayRecordComponent")
public record TreeFit(double constant, int[] roots, int[] splitOn, float[] numbers, int[] skips) implements Fit {
    static final int LEAF = -1;

    public TreeFit {
        boolean whole = numbers.length == splitOn.length && skips.length == splitOn.length;
        for (int node = 0; whole && node < skips.length; node++) {
            whole = splitOn[node] == LEAF || (skips[node] > 1 && skips[node] < skips.length - node);
        }
        if (!whole) {
            throw new InvalidInputException("the trees' nodes do not fit together: solve again");
        }
    }

    @Override
    public double predict(double[] features, int cheapestCause) {
        double sum = constant;
        for (int root : roots) {
            int node = root;
            while (splitOn[node] != LEAF) {
                node += features[splitOn[node]] <= numbers[node] ? 1 : skips[node];
            }
            sum += numbers[node];
        }
        return sum;
    }
}
