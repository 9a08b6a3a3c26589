package org.changediag.boundary;

import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.boundary.internal.BoundaryFit;
import org.changediag.boundary.internal.Probe;
import org.changediag.boundary.internal.SplineRule;
import org.changediag.policy.Policy;

/**
 * Stores a rule as the boundaries of its stopping regions in polar coordinates: a smoothing cubic spline a cause for M =
 * 2, and a thin-plate spline for M = 3. It draws no random numbers.
 */
public final class Compressor {
    private static final int MOST_CAUSES = 3;

    private Compressor() {}

    /** Chooses the smoothing by generalised cross-validation. */
    public static Compressor defaults() {
        return new Compressor();
    }

    /** Compresses a policy with at most three causes and no horizon, whose rule is a function of the posterior. */
    public Policy compress(Policy source) {
        int causes = source.problem().causeCount();
        if (causes > MOST_CAUSES) {
            throw new InvalidInputException("the model has " + causes + " causes, and splines serve up to "
                    + MOST_CAUSES + ": use the rule as it is, or solve by regression, whose rules are small");
        }
        if (source.horizon().isPresent()) {
            throw new InvalidInputException("the rule has a horizon, so its boundaries move from stage to stage:"
                    + " compress a rule that was solved with no horizon");
        }
        Probe probe = new Probe(source, 0);
        List<BoundaryFit> fits = IntStream.rangeClosed(1, causes)
                .mapToObj(cause -> new BoundaryFit(probe, cause))
                .toList();
        return Policy.of(
                        source.problem(),
                        new SplineRule(fits.stream().map(BoundaryFit::boundary).toList()))
                .withSetting("method", "spline")
                .withSetting("source", source.settings())
                .withDiagnostic(
                        "smoothing", fits.stream().map(BoundaryFit::smoothing).toList());
    }
}
