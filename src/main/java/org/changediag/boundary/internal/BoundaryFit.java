package org.changediag.boundary.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.changediag.boundary.PolarCoordinates;
import org.changediag.boundary.internal.LocatedPoint.Side;
import org.changediag.boundary.internal.PolicyProbe.Reach;
import org.changediag.boundary.internal.Smoother.FittedSpline;
import org.changediag.boundary.internal.Smoother.Sample;

/**
 * Fits a spline to the radii at which one cause's stopping region ends. Points that paths visit weigh most, because a
 * fitted rule is unreliable elsewhere. Evenly spread rays cover the rest.
 */
public final class BoundaryFit {
    /** Lattice divisions of the knots, by the number of angles. */
    private static final int[] KNOT_DIVISIONS = {1, 24, 12};

    /** How far the spline is asked to clear a border with another cause, so that no slit opens along it. */
    private static final double CLEARANCE = 0.01;

    /** How far it is asked to clear a state that it has misplaced. Every path may visit one, as at stage 0. */
    private static final double MARGIN = 0.005;

    /** The weight of an evenly spread ray, against 1 for a point that a path visited. */
    private static final double RAY_WEIGHT = 0.003;

    /** The cost of misplaced states at which fitting ends, as a share of what the paths gain by stopping. */
    private static final double TOLERATED_LOSS = 0.001;

    private static final double ROUNDING = 1e-9;
    private static final int MOST_FITS = 4;

    /** The spline should pass beyond a radius (sign 1) or short of it (sign -1). The sample is where it would do so. */
    private record Limit(double radius, int sign, Sample sample) {
        double missedBy(Spline spline) {
            return sign * (radius - spline.value(sample.angles()));
        }
    }

    /** A boundary, and the factor lambda of the roughness penalty that cross-validation chose for it. */
    public record FittedBoundary(Boundary boundary, double smoothing) {}

    private final RegionRays fan;
    private final double[] scales;
    private final Function<List<Sample>, FittedSpline> smoother;
    private final List<Sample> used = new ArrayList<>();
    private final List<Limit> limits = new ArrayList<>();
    private final DoubleSummaryStatistics radii = new DoubleSummaryStatistics();

    /** Tries each scaling until the misplaced states cost little enough, or else takes the fit where they cost least. */
    public static FittedBoundary best(PolicyProbe probe, int cause, List<LocatedPoint> landmarks) {
        RegionRays fan = new RegionRays(probe, cause);
        List<LocatedPoint> own =
                landmarks.stream().filter(mark -> mark.cause() == cause).toList();
        double negligible = TOLERATED_LOSS
                * own.stream()
                        .filter(mark -> mark.side() == Side.INSIDE)
                        .mapToDouble(LocatedPoint::stake)
                        .sum();
        NavigableMap<Double, FittedBoundary> byRegret = new TreeMap<>();
        for (double[] scales : fan.scalings(own)) {
            for (FittedBoundary fit : new BoundaryFit(fan, scales, own).fits()) {
                double regret = regret(fit.boundary, own);
                if (regret <= negligible) {
                    return fit;
                }
                byRegret.putIfAbsent(regret, fit);
            }
        }
        return byRegret.firstEntry().getValue();
    }

    private BoundaryFit(RegionRays fan, double[] scales, List<LocatedPoint> landmarks) {
        this.fan = fan;
        this.scales = scales;
        double[][] knots = knots();
        smoother = knots.length == 1 ? BoundaryFit::constant : new Smoother(knots)::fit;
        List<Reach> reaches = fan.reaches(scales);
        // Too few ends of rays on the boundary itself could leave the spline undetermined.
        boolean few = reaches.stream().filter(Reach::critical).count() < knots.length;
        reaches.forEach(reach -> add(reach, few));
        landmarks.forEach(this::add);
    }

    private static double regret(Boundary boundary, List<LocatedPoint> landmarks) {
        return landmarks.stream()
                .filter(mark -> mark.side() != Side.ON)
                .filter(mark -> boundary.holds(mark.cause(), mark.point()) != (mark.side() == Side.INSIDE))
                .mapToDouble(LocatedPoint::stake)
                .sum();
    }

    private double[][] knots() {
        return fan.directions(KNOT_DIVISIONS).stream()
                .map(direction -> Arrays.stream(PolarCoordinates.angles(fan.corner(), direction))
                        .map(angle -> Math.rint(angle * 1e4) / 1e4)
                        .toArray())
                .toArray(double[][]::new);
    }

    private void add(Reach reach, boolean always) {
        double radius = radius(reach.point());
        double wanted = reach.critical() ? radius : radius * (1 + CLEARANCE);
        Sample sample = new Sample(angles(reach.target()), wanted, RAY_WEIGHT);
        radii.accept(wanted);
        if (reach.critical() || always) {
            used.add(sample);
        } else {
            limits.add(new Limit(radius, 1, sample));
        }
    }

    private void add(LocatedPoint mark) {
        double radius = radius(mark.point());
        double[] angles = angles(mark.point());
        if (mark.side() == Side.ON) {
            used.add(new Sample(angles, radius, 1));
        } else {
            int sign = mark.side() == Side.INSIDE ? 1 : -1;
            limits.add(new Limit(radius, sign, new Sample(angles, radius * (1 + sign * MARGIN), 1)));
        }
    }

    private double radius(double[] point) {
        return PolarCoordinates.radius(fan.corner(), Boundary.scaled(scales, point));
    }

    private double[] angles(double[] point) {
        return PolarCoordinates.angles(fan.corner(), Boundary.scaled(scales, point));
    }

    private static FittedSpline constant(List<Sample> samples) {
        double total = samples.stream().mapToDouble(Sample::weight).sum();
        double mean = samples.stream()
                .mapToDouble(sample -> sample.value() * sample.weight() / total)
                .sum();
        return new FittedSpline(new Spline(new double[] {mean}, new double[0][], new double[0]), 0, 0);
    }

    /** Fits the points on the boundary, then takes in the limits that it misses, the worst half at a time. Lists the last fit first. */
    private Deque<FittedBoundary> fits() {
        Deque<FittedBoundary> fits = new ArrayDeque<>();
        while (fits.size() < MOST_FITS) {
            FittedSpline fit = smoother.apply(used);
            used.forEach(sample -> radii.accept(sample.value()));
            double inner = radii.getMin() * (1 - CLEARANCE);
            double outer = radii.getMax() * (1 + CLEARANCE);
            fits.push(new FittedBoundary(new Boundary(scales, inner, outer, fit.spline()), fit.smoothing()));
            List<Limit> missed = limits.stream()
                    .filter(limit -> limit.sign > 0 || limit.radius <= outer)
                    .filter(limit -> limit.missedBy(fit.spline()) > -ROUNDING)
                    .sorted(Comparator.comparingDouble(limit -> -limit.missedBy(fit.spline())))
                    .toList();
            if (missed.isEmpty()) {
                break;
            }
            missed.subList(0, (missed.size() + 1) / 2).forEach(limit -> used.add(limit.sample));
        }
        return fits;
    }
}
