package org.changediag.boundary.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.changediag.model.Problem;

/** Points, lines and faces of the simplex. */
public final class Simplex {
    private Simplex() {}

    /** The regimes among which the posterior moves: in a sequential test, "no change" is not one. */
    public static int[] liveRegimes(Problem problem) {
        boolean test = problem.initialProbability() == 1 && problem.causeCount() > 1 && !problem.hasEpisodes();
        return IntStream.rangeClosed(test ? 1 : 0, problem.causeCount()).toArray();
    }

    public static double[] corner(int size, int index) {
        double[] point = new double[size];
        point[index] = 1;
        return point;
    }

    /** The point of a simplex of this size that has these shares at the corners of one face. */
    public static double[] onFace(int size, int[] face, double[] shares) {
        double[] point = new double[size];
        for (int i = 0; i < face.length; i++) {
            point[face[i]] = shares[i];
        }
        return point;
    }

    public static double[] between(double[] from, double[] to, double fraction) {
        double[] point = new double[from.length];
        Arrays.setAll(point, i -> (1 - fraction) * from[i] + fraction * to[i]);
        return point;
    }

    /** The last value at which a test holds, between one where it does and one where it does not. */
    public static double bisect(DoublePredicate test, double holds, double fails, int steps) {
        double inside = holds;
        double outside = fails;
        for (int step = 0; step < steps; step++) {
            double middle = (inside + outside) / 2;
            if (test.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** All points of this size whose coordinates are multiples of 1 / divisions. */
    public static List<double[]> lattice(int size, int divisions) {
        List<double[]> points = new ArrayList<>();
        fill(points, new double[size], 0, divisions, divisions);
        return points;
    }

    private static void fill(List<double[]> points, double[] point, int index, int left, int divisions) {
        if (index == point.length - 1) {
            point[index] = (double) left / divisions;
            points.add(point.clone());
            return;
        }
        for (int share = 0; share <= left; share++) {
            point[index] = (double) share / divisions;
            fill(points, point, index + 1, left - share, divisions);
        }
    }
}
