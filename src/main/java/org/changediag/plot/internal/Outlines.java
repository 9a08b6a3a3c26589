package org.changediag.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.changediag.boundary.internal.Simplex;

/**
 * The outlines of the regions into which a function with whole values divides a triangle. Marching triangles find them on
 * a lattice, and bisection then puts each point on the true border. A region may have holes and many parts.
 */
final class Outlines {
    private static final int OUTSIDE = -1;
    private static final int BISECTIONS = 10;

    private record Node(int i, int j) {}

    private record Crossing(Node inside, Node outside) {}

    private final int divisions;
    private final ToIntFunction<double[]> label;
    private final int[][] labels;

    /** Takes a function from three shares that sum to 1 to a label, 0 or more. */
    Outlines(int divisions, ToIntFunction<double[]> label) {
        this.divisions = divisions;
        this.label = label;
        labels = new int[divisions + 1][];
        for (int i = 0; i <= divisions; i++) {
            labels[i] = new int[divisions + 1 - i];
            for (int j = 0; j < labels[i].length; j++) {
                labels[i][j] = label.applyAsInt(shares(new Node(i, j)));
            }
        }
    }

    /** The labels found, in rising order. */
    int[] labels() {
        return Arrays.stream(labels)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The closed loops around one label's region, as shares. A hole's loop turns the other way. */
    List<List<double[]>> loops(int wanted) {
        Map<Crossing, Crossing> next = new LinkedHashMap<>();
        // A margin of cells outside the triangle closes the loops along its sides.
        for (int i = -1; i <= divisions; i++) {
            for (int j = -1; i + j <= divisions; j++) {
                link(next, wanted, new Node(i, j), new Node(i + 1, j), new Node(i, j + 1));
                link(next, wanted, new Node(i + 1, j), new Node(i + 1, j + 1), new Node(i, j + 1));
            }
        }
        List<List<double[]>> loops = new ArrayList<>();
        while (!next.isEmpty()) {
            List<double[]> loop = new ArrayList<>();
            for (Crossing at = next.keySet().iterator().next(); at != null; at = next.remove(at)) {
                loop.add(border(at, wanted));
            }
            loops.add(loop);
        }
        return loops;
    }

    private void link(Map<Crossing, Crossing> next, int wanted, Node... cell) {
        Crossing exit = null;
        Crossing entry = null;
        for (int k = 0; k < cell.length; k++) {
            Node from = cell[k];
            Node to = cell[(k + 1) % cell.length];
            if (labelAt(from) == wanted && labelAt(to) != wanted) {
                exit = new Crossing(from, to);
            } else if (labelAt(from) != wanted && labelAt(to) == wanted) {
                entry = new Crossing(to, from);
            }
        }
        if (exit != null && entry != null) {
            next.put(exit, entry);
        }
    }

    private double[] border(Crossing crossing, int wanted) {
        double[] inside = shares(crossing.inside);
        if (labelAt(crossing.outside) == OUTSIDE) {
            return inside;
        }
        double[] outside = shares(crossing.outside);
        double fraction = Simplex.bisect(
                at -> label.applyAsInt(Simplex.between(inside, outside, at)) == wanted, 0, 1, BISECTIONS);
        return Simplex.between(inside, outside, fraction);
    }

    private int labelAt(Node node) {
        return node.i < 0 || node.j < 0 || node.i + node.j > divisions ? OUTSIDE : labels[node.i][node.j];
    }

    private double[] shares(Node node) {
        double whole = divisions;
        return new double[] {(divisions - node.i - node.j) / whole, node.i / whole, node.j / whole};
    }
}
