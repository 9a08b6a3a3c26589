package org.changediag.baseline.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.changediag.Execution;
import org.changediag.baseline.RuleStatistics;
import org.changediag.internal.Blocks;
import org.changediag.internal.Kernels;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.Score;

/**
 * Tunes every threshold of a table at once, in a time that does not grow with their number.
 *
 * <p>Where a path comes nearer to an alarm than ever before, one threshold holds the rule back. Raising it adds the
 * delay up to the path's next such stage, and saves some cost of errors. At the best threshold the two are equal. Errors
 * fall as 1 / odds while delay grows as log odds, so Newton's step multiplies the odds by saved / added. Thresholds that
 * few paths meet move with their group.
 */
final class OddsTuning implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int BLOCK = 1000;

    /** By round: how near to an alarm, in log odds, a stage counts, and the round's share of the paths. */
    private static final double[] WIDTHS = {1, 1, 1, 0.8, 0.8, 0.6, 0.5, 0.4};

    private static final double[] SHARES = {0.05, 0.05, 0.05, 0.05, 0.1, 0.15, 0.2, 0.35};

    /** A group that this many paths meet takes half of its step. */
    private static final double HALF_STEP_PATHS = 40;

    private static final double LONGEST_STEP = 1.2;

    /** By threshold: the paths that met it, and the cost of delay that raising it adds, and of errors that it saves. */
    private final double[] met;

    private final double[] added;
    private final double[] saved;

    private OddsTuning(int size) {
        met = new double[size];
        added = new double[size];
        saved = new double[size];
    }

    /** Uses so many paths in all, or with 0 a default number. */
    static OddsTable tune(TrainingPaths paths, OddsTable start, long count, Execution execution) {
        long total = count > 0 ? count : paths.affordable(start, 2.5, 30_000, 200_000);
        OddsTable table = start;
        for (int round = 0; round < WIDTHS.length; round++) {
            OddsTable current = table;
            double width = WIDTHS[round];
            Blocks.Paths<OddsTuning> block = (random, number) -> {
                OddsTuning tally = new OddsTuning(current.size());
                PosteriorPath path = PosteriorPath.of(paths.problem(), random);
                for (int k = 0; k < number; k++) {
                    path.start(k, paths.cut());
                    tally.follow(path, paths, current, width);
                }
                return tally;
            };
            long number = (long) Math.ceil(SHARES[round] * (double) total);
            table = Blocks.reduce(
                            execution, "tuning each threshold " + (round + 1), number, BLOCK, block, OddsTuning::merge)
                    .step(current);
        }
        return table;
    }

    private void follow(PosteriorPath path, TrainingPaths paths, OddsTable table, double width) {
        Nearest nearest = new Nearest(-width);
        double[] noMemory = {};
        int binding = -1;
        double spent = 0;
        double cost = 0;
        do {
            double margin = nearest.margin;
            table.update(path.posterior(), noMemory, nearest);
            boolean over = paths.isOver(path);
            if (nearest.margin > margin || (over && binding >= 0)) {
                Score score = path.score(nearest.margin > margin ? nearest.cause : paths.lastDecision(path, table));
                // Where paths have weights, this is the effect on the risk to first order.
                double next = score.cost() - paths.risk() * score.weight();
                if (binding >= 0) {
                    double weight = 1 - Math.abs(margin) / width;
                    met[binding] += weight * ((over ? width : Math.min(width, nearest.margin)) - margin) / width;
                    added[binding] += weight * (path.delayCost() - spent);
                    saved[binding] += weight * (path.delayCost() - spent - (next - cost));
                }
                binding = table.binding(path.posterior(), nearest.cause);
                spent = path.delayCost();
                cost = next;
            }
        } while (nearest.margin < width && !paths.isOver(path) && path.step());
    }

    private OddsTuning merge(OddsTuning other) {
        Kernels.BEST.addScaled(1, other.met, met, 0, met.length);
        Kernels.BEST.addScaled(1, other.added, added, 0, met.length);
        Kernels.BEST.addScaled(1, other.saved, saved, 0, met.length);
        return this;
    }

    /** Each grouping takes the part of the step that the coarser ones have left. */
    private OddsTable step(OddsTable table) {
        double[] steps = new double[met.length];
        for (IntUnaryOperator group : table.groupings()) {
            OddsTuning sums = new OddsTuning(met.length);
            for (int k = 0; k < met.length; k++) {
                sums.met[group.applyAsInt(k)] += met[k];
                sums.added[group.applyAsInt(k)] += added[k];
                sums.saved[group.applyAsInt(k)] += saved[k] * StrictMath.exp(-steps[k]);
            }
            Arrays.setAll(steps, k -> clamped(steps[k] + sums.newtonStep(group.applyAsInt(k))));
        }
        return table.raised(k -> steps[k]);
    }

    private double newtonStep(int k) {
        if (added[k] == 0 && saved[k] == 0) {
            return 0;
        }
        double step = saved[k] <= 0 ? -LONGEST_STEP : clamped(StrictMath.log(saved[k] / added[k]));
        return step * met[k] / (met[k] + HALF_STEP_PATHS);
    }

    private static double clamped(double step) {
        return Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
    }

    /** The offer that has come nearest to passing, or furthest past, on a path. */
    private static final class Nearest implements RuleStatistics.Candidates {
        double margin;
        int cause;

        Nearest(double margin) {
            this.margin = margin;
        }

        @Override
        public void offer(int offered, double detection, double isolation, double rank) {
            if (Math.min(detection, isolation) > margin) {
                margin = Math.min(detection, isolation);
                cause = offered;
            }
        }

        @Override
        public double leastDetection() {
            return margin;
        }

        @Override
        public double leastIsolation() {
            return margin;
        }
    }
}
