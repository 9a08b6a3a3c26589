package org.changediag.risk.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Kernels;
import org.changediag.internal.NormalEquations;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.Score;

/** The risks of many rules of one kind, numbered as levels, all from one set of paths. */
public final class RiskCurve implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int BLOCK = 500;

    /** A generous standard deviation of one path's difference in cost between near levels, as a share of the risk. */
    private static final double NOISE = 0.15;

    /** Each part of a score has a row for uncut paths, and the next for cut ones. */
    private static final int COST = 0, WEIGHT = 2, FALSE_ALARM = 4, MISDIAGNOSIS = 6, DELAY = 8;

    private static final int STEPS = 10, LATE_ALARMS = 11, ROWS = 12;

    /** Walks a path that has just started, and reports one alarm for every level. */
    @FunctionalInterface
    public interface Rules extends Serializable {
        void follow(PosteriorPath path, RiskCurve curve);
    }

    private final int levels;
    private final RareChangeShortcut cut;

    /** Entry k of a row is the sum for level k less that for level k - 1, so an alarm for many levels costs O(1). */
    private final double[][] increments;

    private long paths;

    /** Whether the increments have been summed, so that entry k is the sum for level k. */
    private boolean summed;

    private RiskCurve(int levels, RareChangeShortcut cut) {
        this.levels = levels;
        this.cut = cut;
        increments = new double[ROWS][levels + 1];
    }

    public static RiskCurve of(
            Problem problem,
            RareChangeShortcut cut,
            int levels,
            Rules rules,
            long paths,
            String purpose,
            Execution execution) {
        Blocks.Paths<RiskCurve> block = (random, count) -> {
            RiskCurve curve = new RiskCurve(levels, cut);
            PosteriorPath path = PosteriorPath.of(problem, random);
            for (; curve.paths < count; curve.paths++) {
                path.start(curve.paths, cut);
                rules.follow(path, curve);
            }
            return curve;
        };
        return Blocks.reduce(execution, purpose, paths, BLOCK, block, RiskCurve::merge);
    }

    /** The curve on every held-out trace of a problem, with the evidence multiplied by a factor. */
    static RiskCurve replay(Problem problem, double factor, int levels, Rules rules) {
        RiskCurve curve = new RiskCurve(levels, RareChangeShortcut.NONE);
        PosteriorPath path = PosteriorPath.ofHeldOutRuns(problem);
        for (; curve.paths < problem.recorded().orElseThrow().traces().size(); curve.paths++) {
            path.replay((int) curve.paths, factor);
            rules.follow(path, curve);
        }
        return curve;
    }

    /** The levels from one up to another declare a cause now, or see the path end with {@link Rule#GO_ON}. */
    public void alarm(PosteriorPath path, int cause, int from, int to) {
        record(path, path.score(cause), from, to);
    }

    /** As {@link #alarm}, with the score of that alarm. */
    public void record(PosteriorPath path, Score score, int from, int to) {
        record(path, score, 1, from, to);
    }

    /** The levels have not stopped by the last stage that is followed. One that is given up pays ten times over. */
    public void leave(PosteriorPath path, int decision, boolean givenUp, int from, int to) {
        record(path, path.score(decision), givenUp ? 10 : 1, from, to);
    }

    private void record(PosteriorPath path, Score score, double factor, int from, int to) {
        PosteriorState posterior = path.posterior();
        double weight = score.weight();
        double cost = factor * score.cost();
        int part = path.wasCut() ? 1 : 0;
        add(COST + part, cost, from, to);
        add(WEIGHT + part, weight, from, to);
        add(FALSE_ALARM + part, score.falseAlarm(), from, to);
        add(MISDIAGNOSIS + part, score.misdiagnosis(), from, to);
        add(DELAY + part, factor * score.delay(), from, to);
        add(STEPS, (double) posterior.stage(), from, to);
        add(LATE_ALARMS, cut.isLateAlarm(path) ? 1 : 0, from, to);
    }

    private void add(int row, double value, int from, int to) {
        if (from < to) {
            increments[row][from] += value;
            increments[row][to] -= value;
        }
    }

    private RiskCurve merge(RiskCurve other) {
        for (int row = 0; row < ROWS; row++) {
            Kernels.BEST.addScaled(1, other.increments[row], increments[row], 0, levels);
        }
        paths += other.paths;
        return this;
    }

    private double mean(int row, int level) {
        if (!summed) {
            Arrays.stream(increments).forEach(sums -> Arrays.setAll(sums, k -> sums[k] + (k > 0 ? sums[k - 1] : 0)));
            summed = true;
        }
        return increments[row][level] / paths;
    }

    /** The estimated risk; infinite where the short cut keeps too few paths to tell. */
    public double risk(int level) {
        return weightedMean(COST, level);
    }

    public double falseAlarm(int level) {
        return weightedMean(FALSE_ALARM, level);
    }

    public double misdiagnosis(int level) {
        return weightedMean(MISDIAGNOSIS, level);
    }

    public double delay(int level) {
        return weightedMean(DELAY, level);
    }

    private double weightedMean(int row, int level) {
        double uncutWeight = mean(WEIGHT, level);
        double cutWeight = mean(WEIGHT + 1, level);
        if (cut.used() && uncutWeight < 0.5 && cutWeight < 1e-3) {
            return Double.POSITIVE_INFINITY;
        }
        return RareChangeShortcut.mean(mean(row, level), uncutWeight, mean(row + 1, level), cutWeight);
    }

    public double steps(int level) {
        return mean(STEPS, level);
    }

    /** The share of paths with a false alarm in the second half of the wait. */
    double lateAlarms(int level) {
        return mean(LATE_ALARMS, level);
    }

    /**
     * The best level of a cubic through the risks, which averages out their noise. Where the risk there is above the
     * least by more than noise explains, the curve has true steps, and its own best level is returned.
     */
    int smoothedBest() {
        int best = best();
        NormalEquations equations = new NormalEquations(4, 0, 0);
        IntStream.range(0, levels)
                .filter(level -> risk(level) < 1.2 * risk(best))
                .forEach(level -> equations.add(powers(level), 0, risk(level) / risk(best), 1));
        double[] cubic = equations.solve(0, 0).shared();
        int smooth = IntStream.range(0, levels)
                .boxed()
                .min(Comparator.comparingDouble(level -> Kernels.BEST.dot(cubic, powers(level), 4)))
                .orElseThrow();
        return risk(smooth) <= risk(best) * (1 + NOISE / Math.sqrt((double) paths)) ? smooth : best;
    }

    private double[] powers(int level) {
        double x = 2.0 * level / levels - 1;
        return new double[] {1, x, x * x, x * x * x};
    }

    public int best() {
        int best = 0;
        double least = risk(0);
        for (int level = 1; level < levels; level++) {
            double risk = risk(level);
            if (risk < least) {
                best = level;
                least = risk;
            }
        }
        return best;
    }
}
