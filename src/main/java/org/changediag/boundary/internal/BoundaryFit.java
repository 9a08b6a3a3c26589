package org.changediag.boundary.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.boundary.PolarCoordinates;
import org.changediag.boundary.internal.Probe.Reach;
import org.changediag.boundary.internal.Smoother.Fit;
import org.changediag.boundary.internal.Smoother.Sample;

/**
 * Measures one cause's stopping region along rays from its corner, and fits a spline to the radii. Rays through the
 * states at which paths stop count most, because a fitted rule means little elsewhere; an even fan covers the rest.
 */
public final class BoundaryFit {
    /** Lattice divisions of the rays and of the knots, by the number of angles. */
    private static final int[] RAY_DIVISIONS = {1, 240, 40};

    private static final int[] KNOT_DIVISIONS = {1, 24, 12};

    /** How far the spline is asked to clear a border with another cause, so that no slit opens along it. */
    private static final double CLEARANCE = 1.01;

    /** Rays keep this far inside the simplex: a fitted rule may differ on its very faces, where few paths go. */
    private static final double INSET = 1e-6;

    /** The weight of a ray of the fan, against 1 for a ray through a stop. */
    private static final double FAN_WEIGHT = 0.01;

    private static final int MOST_REFITS = 8;

    private final Probe probe;
    private final int cause;
    private final int[] regimes;
    private final int corner;
    private final double[] scales;

    /** Radii at which the rule starts to go on. */
    private final List<Sample> critical = new ArrayList<>();

    /** Radii at which the region ends for another reason, so that the boundary is only known to lie beyond. */
    private final List<Sample> floors = new ArrayList<>();

    private final Fit fit;

    /** Takes posteriors at which paths stopped with this cause the cheapest. */
    public BoundaryFit(Probe probe, int cause, List<double[]> stops) {
        this.probe = probe;
        this.cause = cause;
        regimes = Simplex.liveRegimes(probe.problem());
        corner = cause - regimes[0];
        List<Reach> visited =
                stops.stream().map(stop -> probe.reachFrom(cause, stop)).toList();
        double[] first = edgeOdds();
        scales = extents(
                first, Stream.concat(visited.stream(), fan(first).stream()).toList());
        visited.forEach(reach -> record(reach, 1));
        fan(scales).forEach(reach -> record(reach, FAN_WEIGHT));
        fit = regimes.length == 2 ? constant() : smooth();
    }

    public Boundary boundary() {
        DoubleSummaryStatistics radii =
                samples().stream().mapToDouble(Sample::value).summaryStatistics();
        return new Boundary(scales, radii.getMin() / CLEARANCE, radii.getMax() * CLEARANCE, fit.spline());
    }

    /** The factor lambda of the roughness penalty that cross-validation chose. */
    public double smoothing() {
        return fit.smoothing();
    }

    /** First scales: the odds against the cause at which its region ends on each edge. */
    private double[] edgeOdds() {
        return Arrays.stream(regimes)
                .mapToDouble(regime -> regime == cause
                        ? 0
                        : probe.reach(cause, Simplex.corner(probe.size(), regime))
                                .fraction())
                .map(end -> end > 0 && end < 1 ? end / (1 - end) : 1)
                .toArray();
    }

    /** Better scales: the greatest odds against the cause anywhere in its region, which then fills a unit box. */
    private double[] extents(double[] first, List<Reach> reaches) {
        double[] odds = first.clone();
        for (Reach reach : reaches) {
            double[] end = reach.point();
            if (end[cause] > 0) {
                Arrays.setAll(odds, i -> Math.max(odds[i], end[regimes[i]] / end[cause]));
            }
        }
        return odds;
    }

    /** The region's ends along rays that are evenly spread under these scales. */
    private List<Reach> fan(double[] by) {
        double[] inverse = Arrays.stream(by).map(scale -> 1 / scale).toArray();
        double[] centre = new double[regimes.length];
        Arrays.setAll(centre, i -> i == corner ? 0 : 1.0 / (regimes.length - 1));
        return directions(RAY_DIVISIONS).stream()
                .map(direction -> Boundary.scaled(inverse, Simplex.between(direction, centre, INSET)))
                .map(target -> probe.reach(cause, Simplex.onFace(probe.size(), regimes, target)))
                .toList();
    }

    /** A lattice on the face opposite the corner, in the scaled simplex. */
    private List<double[]> directions(int[] divisions) {
        int[] face = IntStream.range(0, regimes.length).filter(i -> i != corner).toArray();
        return Simplex.lattice(face.length, divisions[face.length - 1]).stream()
                .map(shares -> Simplex.onFace(regimes.length, face, shares))
                .toList();
    }

    private void record(Reach reach, double weight) {
        double[] angles = PolarCoordinates.angles(corner, Boundary.scaled(scales, reach.target()));
        double radius = PolarCoordinates.radius(corner, Boundary.scaled(scales, reach.point()));
        if (reach.critical()) {
            critical.add(new Sample(angles, radius, weight));
        } else {
            floors.add(new Sample(angles, radius * CLEARANCE, weight));
        }
    }

    private List<Sample> samples() {
        return Stream.concat(critical.stream(), floors.stream()).toList();
    }

    private Fit constant() {
        double total = samples().stream().mapToDouble(Sample::weight).sum();
        double mean = samples().stream()
                .mapToDouble(sample -> sample.value() * sample.weight() / total)
                .sum();
        return new Fit(new Spline(new double[] {mean}, new double[0][], new double[0]), 0, 0);
    }

    /** Fits the critical radii, then takes in the floors that the spline falls below, the worst half at a time. */
    private Fit smooth() {
        double[][] knots = directions(KNOT_DIVISIONS).stream()
                .map(direction -> Arrays.stream(PolarCoordinates.angles(corner, direction))
                        .map(angle -> Math.rint(angle * 1e4) / 1e4)
                        .toArray())
                .toArray(double[][]::new);
        Smoother smoother = new Smoother(knots);
        // Only the fan is sure to be spread widely enough to fix a spline.
        long spread = critical.stream()
                .filter(sample -> sample.weight() == FAN_WEIGHT)
                .count();
        List<Sample> used = new ArrayList<>(spread > knots.length ? critical : samples());
        Fit latest = smoother.fit(used);
        for (int refit = 0; refit < MOST_REFITS; refit++) {
            List<Sample> missed = missedFloors(latest.spline(), used);
            if (missed.isEmpty()) {
                break;
            }
            used.addAll(missed.subList(0, (missed.size() + 1) / 2));
            latest = smoother.fit(used);
        }
        return latest;
    }

    private List<Sample> missedFloors(Spline spline, List<Sample> used) {
        return floors.stream()
                .filter(floor -> spline.value(floor.angles()) < floor.value() / CLEARANCE && !used.contains(floor))
                .sorted(Comparator.comparingDouble(floor -> spline.value(floor.angles()) - floor.value()))
                .toList();
    }
}
