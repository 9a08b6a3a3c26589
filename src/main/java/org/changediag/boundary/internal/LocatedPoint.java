package org.changediag.boundary.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.changediag.internal.RandomStream;
import org.changediag.model.Posterior;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.ValueRule;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * A point of the simplex, and where it lies against the boundary of the cause that is cheapest there.
 *
 * @param stake what the other decision would cost there: |h - C|, or one step's delay where the rule knows no C
 */
public record LocatedPoint(int cause, double[] point, Side side, double stake) {
    /** Only so many of the last states of a path are kept. */
    private static final int LAST_STATES = 100;

    /** The side of the boundary on which a point lies. The rule stops inside it. */
    public enum Side {
        INSIDE,
        ON,
        OUTSIDE
    }

    /** The last states of simulated paths that no sure set decides, and the points where their last steps cross. */
    public static List<LocatedPoint> ofPaths(Policy policy, RandomStream random, int paths) {
        PolicyProbe probe = new PolicyProbe(policy, 0);
        PosteriorPath path = PosteriorPath.of(policy.problem(), random);
        RareChangeShortcut cut = RareChangeShortcut.of(policy.problem());
        List<LocatedPoint> landmarks = new ArrayList<>();
        for (int number = 0; number < paths; number++) {
            path.start(number, cut);
            Deque<double[]> before = goOn(policy, path);
            if (path.ended()) {
                continue;
            }
            double[] stop = path.posterior().probabilities();
            of(probe, stop, Side.INSIDE).ifPresent(landmarks::add);
            before.forEach(state -> of(probe, state, Side.OUTSIDE).ifPresent(landmarks::add));
            if (!before.isEmpty()) {
                of(probe, probe.crossing(stop, before.getLast()), Side.ON).ifPresent(landmarks::add);
            }
        }
        return landmarks;
    }

    /** Walks to the alarm, and returns the last states before it. */
    private static Deque<double[]> goOn(Policy policy, PosteriorPath path) {
        Deque<double[]> states = new ArrayDeque<>();
        double[] memory = policy.newMemory();
        while (policy.decide(path.posterior(), memory) == Rule.GO_ON && !path.ended()) {
            if (states.size() == LAST_STATES) {
                states.remove();
            }
            states.add(path.posterior().probabilities());
            path.step();
        }
        return states;
    }

    private static Optional<LocatedPoint> of(PolicyProbe probe, double[] point, Side side) {
        Posterior state = probe.at(point);
        if (side != Side.ON && (state.sureToStop() || state.sureToGoOn())) {
            return Optional.empty();
        }
        double stake = probe.policy().rule() instanceof ValueRule rule
                ? Math.abs(state.stoppingCost() - rule.continuationValue(state))
                : Double.NaN;
        return Optional.of(new LocatedPoint(
                state.cheapestCause(),
                point,
                side,
                Double.isNaN(stake) ? probe.problem().delayCost() : stake));
    }
}
