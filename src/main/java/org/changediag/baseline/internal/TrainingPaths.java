package org.changediag.baseline.internal;

import java.io.Serializable;
import org.changediag.baseline.RuleStatistics;
import org.changediag.model.Problem;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * The paths on which a rival is tuned.
 *
 * @param risk that of the best threshold on h, which gives the scale of the costs
 * @param steps the mean length of that rule's paths
 */
public record TrainingPaths(Problem problem, RareChangeShortcut cut, long horizon, double risk, double steps)
        implements Serializable {
    /** A path is given up when its delay has cost this many times the risk. */
    private static final double GIVE_UP_FACTOR = 30;

    boolean isGivenUp(PosteriorPath path) {
        return path.delayCost() > GIVE_UP_FACTOR * risk;
    }

    /** Whether a path is followed no further. */
    boolean isOver(PosteriorPath path) {
        return path.posterior().stage() >= horizon || isGivenUp(path) || path.ended();
    }

    /** What a rule declares on a path that {@link #isOver} with no alarm so far. */
    int lastDecision(PosteriorPath path, RuleStatistics statistics) {
        return path.lastDecision(horizon != TunedThreshold.ENDLESS || statistics.memorySize(problem) > 0);
    }

    /** The paths that take about so many seconds of one core with these statistics, within limits. */
    long affordable(RuleStatistics statistics, double seconds, long fewest, long most) {
        PathFactory factory = PathFactory.of(problem);
        double slowness = Budget.work(factory, statistics.memorySize(problem)) / factory.work();
        double wait = cut.used() ? 0 : problem.meanWait();
        return Budget.paths(
                factory, seconds, slowness * (1.5 * Math.max(steps, Math.min(wait, 100 * steps)) + 5), fewest, most);
    }
}
