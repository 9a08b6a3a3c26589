package org.changediag.boundary.internal;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.changediag.InvalidInputException;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;

/** Asks a policy what it does at any point of the simplex, at one stage. For one thread. */
public final class PolicyProbe {
    private static final double[] NO_MEMORY = {};
    private static final int SCAN_STEPS = 32;
    private static final int BISECTIONS = 40;

    /** Keeps a scan off the very end of a ray, where rounding decides which of two causes is the cheaper. */
    private static final double LAST_FRACTION = 1 - 1e-10;

    /**
     * The end of a cause's stopping region along a ray from its corner.
     *
     * @param target where the ray meets the opposite face
     * @param fraction how far towards it the end lies
     * @param critical whether the rule goes on beyond it; otherwise another cause or the simplex's face ends the region
     */
    public record Reach(double[] target, double[] point, double fraction, boolean critical) {}

    private final Policy policy;
    private final long stage;
    private final int display;
    private final PosteriorState posterior;
    private final double[] states;

    public PolicyProbe(Policy policy, long stage) {
        this(policy, stage, 0);
    }

    /** With episodes, the policy is asked while this display stands. */
    public PolicyProbe(Policy policy, long stage, int display) {
        if (policy.newMemory().length > 0) {
            throw new InvalidInputException("this rule keeps statistics of its own, as CUSUM does, so it has no regions"
                    + " in the simplex: use a rule that is a function of the posterior");
        }
        if (!hasRegions(policy.problem())) {
            throw new InvalidInputException("this model has hidden states, so its rule depends on more than the causes'"
                    + " probabilities, and has no regions in their simplex to compress or draw: use the rule as it is,"
                    + " and plot the chain or the posterior");
        }
        this.policy = policy;
        this.stage = stage;
        this.display = display;
        posterior = new PosteriorState(policy.problem());
        states = new double[size()];
    }

    /** Whether the regimes' probabilities are all that a rule of this problem need know. */
    public static boolean hasRegions(Problem problem) {
        return problem.hasEpisodes()
                ? problem.chain().stateCount() == problem.causeCount() + 1
                        && problem.chain().statesOf(0).length == 1
                : problem.chain().isPlain();
    }

    /** The decision that changes nothing: the standing display, or {@link Rule#GO_ON}. */
    public int display() {
        return display;
    }

    public Policy policy() {
        return policy;
    }

    public Problem problem() {
        return policy.problem();
    }

    /** The number M + 1 of coordinates of a point. */
    public int size() {
        return problem().causeCount() + 1;
    }

    /** The posterior at a point, valid until the next call on this probe. */
    public PosteriorState at(double[] point) {
        Arrays.setAll(states, state -> point[problem().chain().cause(state)]);
        posterior.set(stage, states);
        return posterior;
    }

    public int decide(double[] point) {
        return problem().hasEpisodes()
                ? policy.decide(at(point), display, NO_MEMORY)
                : policy.decide(at(point), NO_MEMORY);
    }

    /** With sensing, the columns that the policy would read next at a point where it goes on. */
    public int[] read(double[] point) {
        return policy.read(at(point), NO_MEMORY);
    }

    /** Follows the ray from a cause's corner to a point of the opposite face. */
    public Reach reach(int cause, double[] target) {
        double[] corner = Simplex.corner(size(), cause);
        double end = cheapestUntil(cause, target);
        DoublePredicate stops = step -> stops(Simplex.between(corner, target, end * step / SCAN_STEPS * LAST_FRACTION));
        // The best region is convex, so a hole in a fitted one, behind the part that paths meet, belongs to it.
        int last = SCAN_STEPS;
        while (last > 0 && !stops.test(last)) {
            last--;
        }
        boolean critical = last < SCAN_STEPS;
        double fraction = critical ? end * Simplex.bisect(stops, last, last + 1, BISECTIONS) / SCAN_STEPS : end;
        return new Reach(target, Simplex.between(corner, target, fraction), fraction, critical);
    }

    /** A point of the boundary between one where the rule stops and one where it goes on. */
    double[] crossing(double[] inside, double[] outside) {
        DoublePredicate stops = fraction -> stops(Simplex.between(inside, outside, fraction));
        return Simplex.between(inside, outside, Simplex.bisect(stops, 0, 1, BISECTIONS));
    }

    private boolean stops(double[] point) {
        return decide(point) != Rule.GO_ON;
    }

    /** How far along the ray the cause stays the cheapest; each h_j is linear on it. */
    private double cheapestUntil(int cause, double[] target) {
        Posterior there = at(target);
        double end = 1;
        for (int rival = 1; rival < size(); rival++) {
            double lead = problem().cost(cause, rival);
            double lag = there.stoppingCost(cause) - there.stoppingCost(rival);
            if (lag > 1e-12 * there.stoppingCost(cause)) {
                end = Math.min(end, lead / (lead + lag));
            }
        }
        return end;
    }
}
