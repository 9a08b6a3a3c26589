package org.changediag.risk.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Kernels;
import org.changediag.model.Problem;
import org.changediag.model.internal.Belief;
import org.changediag.simulation.internal.WaitCut;
import org.changediag.simulation.internal.Walker;

/** The risks of many thresholds on h, in falling order, all from one set of paths. */
final class ThresholdCurve implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int BLOCK = 500;

    /** Costs and weights have a row for uncut paths, and the next for cut ones. */
    private static final int COST = 0, WEIGHT = 2, STEPS = 4, LATE_ALARMS = 5, ROWS = 6;

    /** A path whose delay has cost this many times the first h is given up, and charged ten times as much. */
    private static final double HOPELESS = 100;

    private final double[] levels;

    /** Entry k of a row is the sum for level k less that for level k - 1, so an alarm for many levels costs O(1). */
    private final double[][] increments;

    private long paths;

    private ThresholdCurve(double[] levels) {
        this.levels = levels;
        increments = new double[ROWS][levels.length + 1];
    }

    static ThresholdCurve of(
            Problem problem,
            long horizon,
            WaitCut cut,
            double[] levels,
            long paths,
            String purpose,
            Execution execution) {
        Blocks.Paths<ThresholdCurve> block = (random, count) -> {
            ThresholdCurve curve = new ThresholdCurve(levels);
            Walker walker = new Walker(problem, random);
            for (int path = 0; path < count; path++) {
                walker.start(path, cut);
                curve.follow(walker, horizon, cut);
            }
            return curve;
        };
        return Blocks.reduce(execution, purpose, paths, BLOCK, block, ThresholdCurve::merge);
    }

    private void follow(Walker walker, long horizon, WaitCut cut) {
        Belief belief = walker.belief();
        double hopeless = HOPELESS * belief.stoppingCost() / belief.tables.delayCost;
        double delay = 0;
        int next = 0;
        while (belief.stage() < horizon && !belief.sureToStop() && delay <= hopeless) {
            int end = next;
            while (end < levels.length && belief.stoppingCostAtMost(levels[end])) {
                end++;
            }
            if (end > next) {
                alarm(walker, cut, delay, next, end);
                next = end;
            }
            if (next == levels.length) {
                break;
            }
            delay += 1 - belief.pi[0];
            walker.step();
        }
        alarm(walker, cut, delay > hopeless ? 10 * delay : delay, next, levels.length);
        paths++;
    }

    private void alarm(Walker walker, WaitCut cut, double delay, int from, int to) {
        Belief belief = walker.belief();
        double weight = cut.weight(walker);
        int part = walker.wasCut() ? 1 : 0;
        add(COST + part, weight * belief.stoppingCost() + belief.tables.delayCost * cut.delay(walker, delay), from, to);
        add(WEIGHT + part, weight, from, to);
        add(STEPS, (double) belief.stage(), from, to);
        add(LATE_ALARMS, cut.isLateAlarm(walker) ? 1 : 0, from, to);
    }

    private void add(int row, double value, int from, int to) {
        if (from < to) {
            increments[row][from] += value;
            increments[row][to] -= value;
        }
    }

    private ThresholdCurve merge(ThresholdCurve other) {
        for (int row = 0; row < ROWS; row++) {
            Kernels.BEST.addScaled(1, other.increments[row], increments[row], 0, levels.length);
        }
        paths += other.paths;
        return this;
    }

    private double mean(int row, int level) {
        return Arrays.stream(increments[row], 0, level + 1).sum() / paths;
    }

    /** The estimated risk; infinite where the short cut keeps too few paths to tell. */
    double risk(int level) {
        double uncutWeight = mean(WEIGHT, level);
        double cutWeight = mean(WEIGHT + 1, level);
        if (uncutWeight < 0.5 && cutWeight < 1e-3) {
            return Double.POSITIVE_INFINITY;
        }
        return WaitCut.mean(mean(COST, level), uncutWeight, mean(COST + 1, level), cutWeight);
    }

    double steps(int level) {
        return mean(STEPS, level);
    }

    /** The share of paths with a false alarm in the second half of the wait. */
    double lateAlarms(int level) {
        return mean(LATE_ALARMS, level);
    }

    int best() {
        int best = 0;
        double least = risk(0);
        for (int level = 1; level < levels.length; level++) {
            double risk = risk(level);
            if (risk < least) {
                best = level;
                least = risk;
            }
        }
        return best;
    }
}
