package org.changediag.boundary.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.boundary.internal.LocatedPoint.Side;
import org.changediag.boundary.internal.PolicyProbe.Reach;

/** Measures one cause's stopping region along rays that spread evenly from its corner. */
final class RegionRays {
    /** Lattice divisions of the rays, by the number of angles. */
    private static final int[] DIVISIONS = {1, 240, 40};

    /** Rays keep this far inside the simplex: a fitted rule may differ on its very faces, where few paths go. */
    private static final double INSET = 1e-6;

    private static final double LEAST_SUM = 1e-9;

    private final PolicyProbe probe;
    private final int cause;
    private final int[] regimes;

    RegionRays(PolicyProbe probe, int cause) {
        this.probe = probe;
        this.cause = cause;
        regimes = Simplex.liveRegimes(probe.problem());
    }

    /** The place of the cause among the regimes that the posterior can hold. */
    int corner() {
        return cause - regimes[0];
    }

    /** The candidate scales for a {@link Boundary}, the most often useful first. */
    List<double[]> scalings(List<LocatedPoint> landmarks) {
        double[] edges = Arrays.stream(regimes).mapToDouble(this::oddsOnEdge).toArray();
        List<double[]> crossings = landmarks.stream()
                .filter(mark -> mark.side() == Side.ON)
                .map(LocatedPoint::point)
                .toList();
        double[] greatest = greatestOdds(edges, crossings);
        return crossings.isEmpty() ? List.of(greatest, edges) : List.of(greatest, edges, centring(edges, crossings));
    }

    /** The greatest odds against the cause in its region, under which that region fills a unit box. */
    private double[] greatestOdds(double[] edges, List<double[]> crossings) {
        double[] odds = edges.clone();
        Stream.concat(crossings.stream(), reaches(edges).stream().map(Reach::point))
                .filter(point -> point[cause] > 0)
                .forEach(point -> Arrays.setAll(odds, i -> Math.max(odds[i], point[regimes[i]] / point[cause])));
        return odds;
    }

    /** The odds at the mean of the crossings, which then lies at the centre. For a sliver along an edge. */
    private double[] centring(double[] edges, List<double[]> crossings) {
        double[] sums = Arrays.stream(regimes)
                .mapToDouble(regime ->
                        crossings.stream().mapToDouble(point -> point[regime]).sum())
                .toArray();
        double[] odds = new double[sums.length];
        Arrays.setAll(odds, i -> Math.min(sums[i], sums[corner()]) > LEAST_SUM ? sums[i] / sums[corner()] : edges[i]);
        return odds;
    }

    /** The odds against the cause at which its region ends on the edge to a regime. */
    private double oddsOnEdge(int regime) {
        if (regime == cause) {
            return 1;
        }
        double end = probe.reach(cause, Simplex.corner(probe.size(), regime)).fraction();
        return end > 0 && end < 1 ? end / (1 - end) : 1;
    }

    /** The region's ends along rays that are evenly spread under these scales. */
    List<Reach> reaches(double[] scales) {
        double[] inverse = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
        double[] centre = new double[regimes.length];
        Arrays.setAll(centre, i -> i == corner() ? 0 : 1.0 / (regimes.length - 1));
        return directions(DIVISIONS).stream()
                .map(direction -> Boundary.scaled(inverse, Simplex.between(direction, centre, INSET)))
                .map(target -> probe.reach(cause, Simplex.onFace(probe.size(), regimes, target)))
                .toList();
    }

    /** A lattice on the face opposite the corner, with the divisions given for each number of angles. */
    List<double[]> directions(int[] divisions) {
        int[] face =
                IntStream.range(0, regimes.length).filter(i -> i != corner()).toArray();
        return Simplex.lattice(face.length, divisions[face.length - 1]).stream()
                .map(shares -> Simplex.onFace(regimes.length, face, shares))
                .toList();
    }
}
