package org.changediag.baseline.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.baseline.RuleStatistics;
import org.changediag.internal.Blocks;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * The values that a rule's leading statistics climb through on pilot paths. Their quantiles are the first thresholds
 * to try, so a rule may measure its statistics in any unit.
 */
final class StatisticRange implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PATHS = 100, BLOCK = 50;

    /** A path is followed until its delay has cost some risks and h is this share of a step's cost, or many risks. */
    private static final double SOME_RISKS = 3, MANY_RISKS = 10, SMALL_COST = 0.002;

    /** For detection and for isolation: each value that was the highest or the lowest so far on its path. */
    private final List<List<Double>> values = List.of(new ArrayList<>(), new ArrayList<>());

    static StatisticRange of(TrainingPaths paths, RuleStatistics statistics, Execution execution) {
        Blocks.Paths<StatisticRange> block = (random, count) -> {
            StatisticRange range = new StatisticRange();
            PosteriorPath path = PosteriorPath.of(paths.problem(), random);
            for (int number = 0; number < count; number++) {
                path.start(number, paths.cut());
                range.follow(path, paths, statistics);
            }
            return range;
        };
        return Blocks.reduce(execution, "ranging the statistics", PATHS, BLOCK, block, StatisticRange::merge);
    }

    private void follow(PosteriorPath path, TrainingPaths paths, RuleStatistics statistics) {
        double[] memory = new double[statistics.memorySize(paths.problem())];
        double[] highest = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[] lowest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        boolean enough;
        do {
            Leader leader = new Leader();
            statistics.update(path.posterior(), memory, leader);
            for (int axis = 0; axis < 2; axis++) {
                double value = leader.statistics[axis];
                if (Double.isFinite(value) && (value > highest[axis] || value < lowest[axis])) {
                    values.get(axis).add(value);
                    highest[axis] = Math.max(highest[axis], value);
                    lowest[axis] = Math.min(lowest[axis], value);
                }
            }
            boolean sure = path.posterior()
                    .stoppingCostAtMost(SMALL_COST * paths.problem().delayCost());
            enough = path.delayCost() > (sure ? SOME_RISKS : MANY_RISKS) * paths.risk();
        } while (!enough && !paths.isOver(path) && path.step());
    }

    private StatisticRange merge(StatisticRange other) {
        values.get(0).addAll(other.values.get(0));
        values.get(1).addAll(other.values.get(1));
        return this;
    }

    double[] detection() {
        return quantiles(values.get(0));
    }

    double[] isolation() {
        return quantiles(values.get(1));
    }

    /**
     * They are densest at the bottom, since the paths go on well past where a good rule stops. The last lies above all
     * values, for the rule that waits for an infinite one.
     */
    private static double[] quantiles(List<Double> seen) {
        double[] sorted = seen.stream()
                .mapToDouble(value -> value + 0.0)
                .sorted()
                .distinct()
                .toArray();
        if (sorted.length == 0) {
            return new double[] {0};
        }
        DoubleStream quantiles = IntStream.range(0, ThresholdGrid.SIDE)
                .mapToDouble(k -> Math.pow(k / (ThresholdGrid.SIDE - 1.0), 2))
                .map(share -> sorted[(int) Math.round(share * (sorted.length - 1))]);
        return DoubleStream.concat(quantiles, DoubleStream.of(sorted[sorted.length - 1] + 1))
                .distinct()
                .toArray();
    }

    /** Keeps the statistics of the offer with the highest rank. */
    private static final class Leader implements RuleStatistics.Candidates {
        final double[] statistics = {Double.NaN, Double.NaN};
        private double highest = Double.NEGATIVE_INFINITY;

        @Override
        public void offer(int cause, double detection, double isolation, double rank) {
            if (rank > highest) {
                highest = rank;
                statistics[0] = detection;
                statistics[1] = isolation;
            }
        }

        @Override
        public double leastDetection() {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        public double leastIsolation() {
            return Double.NEGATIVE_INFINITY;
        }
    }
}
