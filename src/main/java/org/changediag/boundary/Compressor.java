package org.changediag.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.boundary.internal.BoundaryFit;
import org.changediag.boundary.internal.BoundaryFit.FittedBoundary;
import org.changediag.boundary.internal.LocatedPoint;
import org.changediag.boundary.internal.PolicyProbe;
import org.changediag.boundary.internal.SplineRule;
import org.changediag.internal.Blocks;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.model.internal.SensingSpec;
import org.changediag.model.internal.SingleAlarm;
import org.changediag.policy.Policy;

/**
 * Stores a rule as the boundaries of its stopping regions in polar coordinates: a smoothing cubic spline a cause for M =
 * 2, and a thin-plate spline for M = 3. The splines are held closest where simulated paths cross them.
 *
 * <ol>
 *   <li>2,000 paths are run under the source. Bisection of each one's last step gives a point of the boundary.
 *   <li>An even fan of rays from the corner covers the rest. A ray has 0.003 of the weight of a path, because a fitted
 *       rule means little where no path goes.
 *   <li>The spline, with 25 knots for one angle and 91 for two, is fitted by penalised least squares. Generalised
 *       cross-validation chooses the penalty, which the policy records under {@code diagnostics.smoothing}.
 *   <li>States of the paths that fall on the wrong side are added, and the fit is repeated up to three times.
 * </ol>
 *
 * <p>A region can be a million times as long as it is wide, which no spline of the plain angles can follow. So each
 * probability is first divided by a scale. Up to three sets of scales are tried, until the misplaced states cost next
 * to nothing.
 */
public final class Compressor {
    private static final int MOST_CAUSES = 3;
    private static final int PATHS = 2000;
    private static final int BLOCK = 250;

    private Compressor() {}

    /** Chooses the smoothing by generalised cross-validation. */
    public static Compressor defaults() {
        return new Compressor();
    }

    /** Compresses with the default seed, on all cores. */
    public Policy compress(Policy source) {
        return compress(source, Execution.defaults());
    }

    /** Compresses a policy with at most three causes and no horizon, whose rule is a function of the posterior. */
    public Policy compress(Policy source, Execution execution) {
        SingleAlarm.require(source.problem(), "a spline boundary");
        SensingSpec.refuse(source.problem(), "a spline boundary");
        GenerativeEvidence.refuse(source.problem(), "a spline boundary");
        int causes = source.problem().causeCount();
        if (causes > MOST_CAUSES) {
            throw new InvalidInputException("the model has " + causes + " causes, and splines serve up to "
                    + MOST_CAUSES + ": use the rule as it is, or solve by regression, whose rules are small");
        }
        if (source.horizon().isPresent()) {
            throw new InvalidInputException("the rule has a horizon, so its boundaries move from stage to stage:"
                    + " compress a rule that was solved with no horizon");
        }
        PolicyProbe probe = new PolicyProbe(source, 0);
        List<LocatedPoint> landmarks = new ArrayList<>();
        Blocks.forEach(
                execution,
                "compressing",
                PATHS,
                BLOCK,
                (random, paths) -> LocatedPoint.ofPaths(source, random, paths),
                landmarks::addAll);
        List<FittedBoundary> fits = IntStream.rangeClosed(1, causes)
                .mapToObj(cause -> BoundaryFit.best(probe, cause, landmarks))
                .toList();
        return Policy.of(
                        source.problem(),
                        new SplineRule(
                                fits.stream().map(FittedBoundary::boundary).toList()))
                .withSetting("method", "spline")
                .withSetting("seed", execution.seed())
                .withSetting("source", source.settings())
                .withDiagnostic(
                        "smoothing",
                        fits.stream().map(FittedBoundary::smoothing).toList());
    }
}
