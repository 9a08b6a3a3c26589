package org.changediag.basis.internal;

import java.util.Arrays;
import java.util.List;
import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import smile.clustering.KMeans;
import smile.math.MathEx;

/**
 * A linear part, and a Gaussian bump about each of some centres in the coordinates.
 *
 * @param count how many centres k-means is asked for
 * @param width the standard deviation of a bump
 */
@SuppressWarnings("ArrayRecordComponent")
public record Radial(int count, Coordinates coordinates, double[][] centres, double width) implements Basis {
    private static final int MOST_CENTRES = 2000;

    /** A bump's width over the root mean square distance from a state to its nearest centre. */
    private static final double OVERLAP = 4;

    public Radial {
        Checks.between("the number of centres", count, 2, MOST_CENTRES);
        Checks.positive("width", width);
    }

    /** Before it is adapted, all the centres are at 0. */
    public static Radial of(int count) {
        Checks.between("the number of centres", count, 2, MOST_CENTRES);
        Coordinates plain = Coordinates.plain();
        return new Radial(count, plain, new double[count][plain.count()], 1);
    }

    @Override
    public int size(Problem problem) {
        return 1 + coordinates.count() + centres.length;
    }

    @Override
    public int termsByCause(Problem problem) {
        return 1 + Coordinates.MAIN;
    }

    @Override
    public Basis adaptedTo(Problem problem, List<Posterior> sample, long seed) {
        Coordinates fitted = Coordinates.spanning(sample).weighted();
        double[][] points = sample.stream()
                .filter(state -> !state.sureToGoOn())
                .map(fitted::of)
                .toArray(double[][]::new);
        // Smile needs at least two centres, and a distinct point for each.
        long distinct = Arrays.stream(points)
                .map(point ->
                        Arrays.stream(point).mapToObj(x -> Math.round(1e4 * x)).toList())
                .distinct()
                .count();
        int clusters = (int) Math.min(count, distinct / 2);
        if (clusters < 2) {
            return new Radial(count, fitted, new double[0][], 1);
        }
        MathEx.setSeed(seed);
        KMeans means = KMeans.fit(points, clusters);
        double width = OVERLAP * Math.sqrt(means.distortion / points.length);
        return new Radial(count, fitted, means.centroids, width > 0.05 ? width : 0.05);
    }

    @Override
    public void evaluate(Posterior posterior, double[] features, int offset) {
        double[] point = coordinates.of(posterior);
        int next = Coordinates.linear(point, features, offset);
        double scale = -0.5 / (width * width);
        for (double[] centre : centres) {
            double squares = 0;
            for (int k = 0; k < point.length; k++) {
                squares += (point[k] - centre[k]) * (point[k] - centre[k]);
            }
            features[next++] = Math.exp(scale * squares);
        }
    }

    @Override
    public String toString() {
        return "Radial[count=" + count + "]";
    }
}
