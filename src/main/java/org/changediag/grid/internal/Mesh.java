package org.changediag.grid.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.InvalidInputException;

/**
 * A triangulation of the simplex. The posteriors at which regime k is likeliest form a cube in the odds pi_i / pi_k.
 * Each cube is cut into boxes at its own levels, and each box into Freudenthal's simplices.
 *
 * <p>Nodes are odds, not scaled to sum to 1, and a function on them is taken to grow in proportion to its argument.
 * Any vector is then exactly a positive combination of M + 1 nodes, so a concave function is interpolated from below.
 *
 * @param levels the rising odds of regime i in cube k are {@code levels[k][i]}, from 0 to 1; an axis with one level
 *     stays at it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Mesh(double[][][] levels) implements Serializable {
    public Mesh {
        for (double[][] cube : levels) {
            if (cube.length != levels.length || !Arrays.stream(cube).allMatch(Mesh::rises)) {
                throw new InvalidInputException("the grid's levels are damaged: solve again");
            }
        }
    }

    private static boolean rises(double[] axis) {
        for (int j = 1; j < axis.length; j++) {
            if (!(axis[j] > axis[j - 1])) {
                return false;
            }
        }
        return axis.length > 0;
    }

    /** The number M + 1 of regimes. */
    public int regimes() {
        return levels.length;
    }

    /** The number of nodes. */
    public int size() {
        return firstNode(levels.length);
    }

    private int firstNode(int cube) {
        int first = 0;
        for (int k = 0; k < cube; k++) {
            first += cubeSize(k);
        }
        return first;
    }

    private int cubeSize(int cube) {
        int size = 1;
        for (double[] axis : levels[cube]) {
            size *= axis.length;
        }
        return size;
    }

    /** Writes the odds at a node. */
    public void node(int index, double[] odds) {
        int cube = 0;
        int rest = index;
        while (rest >= cubeSize(cube)) {
            rest -= cubeSize(cube++);
        }
        for (int i = 0; i < levels.length; i++) {
            double[] axis = levels[cube][i];
            odds[i] = axis[rest % axis.length];
            rest /= axis.length;
        }
    }

    /** Writes the M + 1 nodes around a vector that is not zero, and the weights with which they sum to it. */
    public void locate(double[] vector, int[] nodes, double[] weights) {
        int cube = 0;
        for (int i = 1; i < levels.length; i++) {
            cube = vector[i] > vector[cube] ? i : cube;
        }
        double scale = vector[cube];
        int corner = firstNode(cube);
        int stride = 1;
        // Entries 1 to M first hold each axis's stride and the way across its box, the furthest first.
        for (int i = 0, sorted = 0; i < levels.length; i++) {
            if (i == cube) {
                continue;
            }
            double[] axis = levels[cube][i];
            double odds = vector[i] / scale;
            int box = box(axis, odds);
            boolean flat = axis.length == 1;
            double across = flat ? 0 : (odds - axis[box]) / (axis[box + 1] - axis[box]);
            int place = ++sorted;
            for (; place > 1 && weights[place - 1] < across; place--) {
                weights[place] = weights[place - 1];
                nodes[place] = nodes[place - 1];
            }
            weights[place] = across;
            nodes[place] = flat ? 0 : stride;
            corner += box * stride;
            stride *= axis.length;
        }
        nodes[0] = corner;
        weights[0] = 1;
        for (int r = 1; r < levels.length; r++) {
            nodes[r] += nodes[r - 1];
            weights[r - 1] = scale * (weights[r - 1] - weights[r]);
        }
        weights[levels.length - 1] *= scale;
    }

    /** The last box that starts at or below the odds. */
    private static int box(double[] axis, double odds) {
        int box = 0;
        for (int count = axis.length - 1; count > 1; count -= count / 2) {
            box = axis[box + count / 2] <= odds ? box + count / 2 : box;
        }
        return box;
    }
}
