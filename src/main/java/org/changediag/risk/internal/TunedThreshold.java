package org.changediag.risk.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * The best single threshold on h, from a coarse search and then a fine one.
 *
 * @param risk its risk on the training paths, which is biased low
 * @param steps the mean length of its paths
 * @param cut the short cut that holds for it
 * @param paths the training paths of the fine search
 */
public record TunedThreshold(double threshold, double risk, double steps, RareChangeShortcut cut, long paths)
        implements Serializable {
    /** The horizon of the untruncated problem. */
    public static final long ENDLESS = Long.MAX_VALUE;

    /** Asks for the default number of paths. */
    public static final long AUTOMATIC = 0;

    /** Asks for a quarter as many, for a threshold that is only a solver's start. */
    public static final long BRIEF = -1;

    private static final double LONG_WAIT = 5000;

    private static final int LEVELS = 200;
    private static final int COARSE_PATHS = 2000;

    /** Levels are even in the log odds of threshold / first h, which resolves both ends. This is the highest. */
    private static final double TOP = 14;

    /** With more causes, h is slow to find while it is high, so thresholds above half the first h are tried last. */
    private static final int MANY_CAUSES = 150;

    /** Tunes on so many paths, starting with the given short cut and dropping it where it does not hold. */
    public static TunedThreshold of(
            Problem problem, long horizon, RareChangeShortcut offered, long paths, Execution execution) {
        PosteriorState start = new PosteriorState(problem);
        double first = start.stoppingCost();
        TunedThreshold atOnce = new TunedThreshold(first, first, 0, RareChangeShortcut.NONE, 0);
        if (horizon == 0 || start.sureToStop()) {
            return atOnce;
        }
        if (problem.recorded().isPresent()) {
            RecordedThreshold best = RecordedThreshold.of(problem, horizon, execution);
            int runs = problem.recorded().get().runs();
            return new TunedThreshold(best.threshold(), best.risk(), best.steps(), RareChangeShortcut.NONE, runs);
        }
        Search search = new Search(problem, horizon, first, execution);
        double bottom = Math.min(-2, Math.log(0.5 * leastDelayCost(problem) / first));
        double[] odds = range(problem.causeCount() > MANY_CAUSES ? 0 : TOP, bottom);
        RareChangeShortcut cut = offered;
        long ranging = paths == BRIEF && !cut.used() ? COARSE_PATHS / 2 : COARSE_PATHS;
        RiskCurve coarse = search.curve(cut, odds, ranging, "ranging the threshold");
        if (odds[0] < TOP && coarse.best() < LEVELS / 10) {
            odds = range(TOP, bottom);
            coarse = search.curve(cut, odds, COARSE_PATHS, "ranging the threshold higher");
        }
        if (cut.used()
                && (coarse.lateAlarms(coarse.best()) > RareChangeShortcut.MOST_LATE_ALARMS
                        || coarse.risk(coarse.best()) >= first)) {
            // False alarms are frequent, so whole paths are short, as long as no much lower threshold is tried.
            int lowest = LEVELS - 1;
            while (lowest > 1 && coarse.lateAlarms(lowest) < RareChangeShortcut.MOST_LATE_ALARMS / 4) {
                lowest--;
            }
            if (coarse.lateAlarms(lowest) < RareChangeShortcut.MOST_LATE_ALARMS / 4 && coarse.steps(lowest) > 1) {
                // The short cut holds at every level, and whole paths would last as long as the wait.
                return atOnce;
            }
            cut = RareChangeShortcut.NONE;
            odds = range(TOP, odds[lowest]);
            coarse = search.curve(cut, odds, COARSE_PATHS, "ranging the threshold again");
        }
        double centre = odds[coarse.best()];
        double steps = coarse.steps(coarse.best());
        long count = paths > 0 ? paths : Budget.paths(problem, 0.6, steps, 16_000, 80_000) / (paths == BRIEF ? 4 : 1);
        odds = range(centre + 0.8, centre - 0.8);
        RiskCurve fine = search.curve(cut, odds, count, "tuning the threshold");
        int best = fine.smoothedBest();
        return fine.risk(best) < first
                ? new TunedThreshold(search.level(odds[best]), fine.risk(best), fine.steps(best), cut, count)
                : atOnce;
    }

    /**
     * Whether this threshold stops at once, and the change is so rare that paths which wait for it would take too long.
     * Solvers then look for no better rule.
     */
    public boolean givesUpOn(Problem problem) {
        return steps == 0 && problem.meanWait() > LONG_WAIT;
    }

    private static double leastDelayCost(Problem problem) {
        return Arrays.stream(CompiledProblem.of(problem).delayCosts)
                .filter(cost -> cost > 0)
                .reduce(problem.delayCost(), Math::min);
    }

    private static double[] range(double from, double to) {
        return IntStream.range(0, LEVELS)
                .mapToDouble(k -> from + (to - from) * k / (LEVELS - 1))
                .toArray();
    }

    private record Search(Problem problem, long horizon, double first, Execution execution) {
        double level(double logOdds) {
            return first / (1 + Math.exp(-logOdds));
        }

        RiskCurve curve(RareChangeShortcut cut, double[] logOdds, long paths, String purpose) {
            double[] levels = Arrays.stream(logOdds).map(this::level).toArray();
            return RiskCurve.of(
                    problem, cut, levels.length, new Thresholds(levels, horizon), paths, purpose, execution);
        }
    }
}
