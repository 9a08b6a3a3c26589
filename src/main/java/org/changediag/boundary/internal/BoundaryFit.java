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

/** Measures one cause's stopping region along a fan of rays from its corner, and fits a spline to the radii. */
public final class BoundaryFit {
    /** Lattice divisions of the rays and of the knots, by the number of angles. */
    private static final int[] RAY_DIVISIONS = {1, 240, 40};

    private static final int[] KNOT_DIVISIONS = {1, 24, 12};

    /** How far the spline is asked to clear a border with another cause, so that no slit opens along it. */
    private static final double CLEARANCE = 1.01;

    /** Rays keep this far inside the simplex: a fitted rule may differ on its very faces, where few paths go. */
    private static final double INSET = 1e-6;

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

    public BoundaryFit(Probe probe, int cause) {
        this.probe = probe;
        this.cause = cause;
        regimes = Simplex.liveRegimes(probe.problem());
        corner = cause - regimes[0];
        scales = extents(edgeOdds());
        rays().forEach(this::measure);
        fit = regimes.length == 2 ? constant() : smooth();
    }

    public Boundary boundary() {
        DoubleSummaryStatistics radii =
                samples().stream().mapToDouble(Sample::value).summaryStatistics();
        return new Boundary(scales, radii.getMin() / CLEARANCE, radii.getMax() * CLEARANCE, fit.spline());
    }

    /** The weight lambda of the roughness penalty that cross-validation chose. */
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
    private double[] extents(double[] first) {
        double[] odds = first.clone();
        for (double[] ray : rays()) {
            double[] end = reach(ray, first).point();
            if (end[cause] > 0) {
                Arrays.setAll(odds, i -> Math.max(odds[i], end[regimes[i]] / end[cause]));
            }
        }
        return odds;
    }

    private List<double[]> rays() {
        double[] centre = new double[regimes.length];
        Arrays.setAll(centre, i -> i == corner ? 0 : 1.0 / (regimes.length - 1));
        return directions(RAY_DIVISIONS).stream()
                .map(direction -> Simplex.between(direction, centre, INSET))
                .toList();
    }

    private Reach reach(double[] ray, double[] by) {
        double[] inverse = Arrays.stream(by).map(scale -> 1 / scale).toArray();
        return probe.reach(cause, Simplex.onFace(probe.size(), regimes, Boundary.scaled(inverse, ray)));
    }

    /** A lattice on the face opposite the corner, in the scaled simplex. */
    private List<double[]> directions(int[] divisions) {
        int[] face = IntStream.range(0, regimes.length).filter(i -> i != corner).toArray();
        return Simplex.lattice(face.length, divisions[face.length - 1]).stream()
                .map(shares -> Simplex.onFace(regimes.length, face, shares))
                .toList();
    }

    private void measure(double[] direction) {
        Reach reach = reach(direction, scales);
        double[] angles = PolarCoordinates.angles(corner, direction);
        double radius = PolarCoordinates.radius(corner, Boundary.scaled(scales, reach.point()));
        if (reach.critical()) {
            critical.add(new Sample(angles, radius));
        } else {
            floors.add(new Sample(angles, radius * CLEARANCE));
        }
    }

    private List<Sample> samples() {
        return Stream.concat(critical.stream(), floors.stream()).toList();
    }

    private Fit constant() {
        return new Fit(new Spline(new double[] {samples().get(0).value()}, new double[0][], new double[0]), 0, 0);
    }

    /** Fits the critical radii, then takes in the floors that the spline falls below, the worst half at a time. */
    private Fit smooth() {
        double[][] knots = directions(KNOT_DIVISIONS).stream()
                .map(direction -> Arrays.stream(PolarCoordinates.angles(corner, direction))
                        .map(angle -> Math.rint(angle * 1e4) / 1e4)
                        .toArray())
                .toArray(double[][]::new);
        Smoother smoother = new Smoother(knots);
        List<Sample> used = new ArrayList<>(critical.size() > knots.length ? critical : samples());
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
