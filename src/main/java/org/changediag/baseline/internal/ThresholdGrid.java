package org.changediag.baseline.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.baseline.RuleStatistics;
import org.changediag.internal.Checks;
import org.changediag.risk.internal.RiskCurve;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.Score;

/**
 * Rules with the same statistics and a grid of thresholds, which all run on one path for the price of one. They are
 * numbered by their detection threshold first, and both axes rise.
 */
@SuppressWarnings("ArrayRecordComponent")
record ThresholdGrid(TrainingPaths paths, RuleStatistics statistics, double[] detection, double[] isolation)
        implements RiskCurve.Rules {
    static final int SIDE = 40;

    int size() {
        return detection.length * isolation.length;
    }

    RivalRule rule(int index) {
        return new RivalRule(statistics, detection[index / isolation.length], isolation[index % isolation.length]);
    }

    /** A finer grid around these rules. */
    ThresholdGrid around(int[] rules) {
        return new ThresholdGrid(
                paths,
                statistics,
                span(detection, IntStream.of(rules).map(rule -> rule / isolation.length)),
                span(isolation, IntStream.of(rules).map(rule -> rule % isolation.length)));
    }

    private static double[] span(double[] axis, IntStream used) {
        IntSummaryStatistics places = used.summaryStatistics();
        int first = Math.max(0, places.getMin() - 1);
        int last = Math.min(axis.length - 1, places.getMax() + 1);
        return IntStream.range(0, SIDE)
                .mapToDouble(k -> first + (double) k * (last - first) / (SIDE - 1))
                .map(at -> axis[(int) at] + at % 1 * (axis[(int) Math.ceil(at)] - axis[(int) at]))
                .distinct()
                .toArray();
    }

    @Override
    public void follow(PosteriorPath path, RiskCurve curve) {
        Stops stops = new Stops();
        double[] memory = new double[statistics.memorySize(paths.problem())];
        do {
            statistics.update(path.posterior(), memory, stops);
            stops.raiseAlarms(path, curve);
        } while (stops.open < detection.length && !paths.isOver(path) && path.step());
        for (int d = stops.open; d < detection.length; d++) {
            int row = d * isolation.length;
            curve.leave(
                    path,
                    paths.lastDecision(path, statistics),
                    paths.isGivenUp(path),
                    row + stops.stopped[d],
                    row + isolation.length);
        }
    }

    /** A cause that passes so many thresholds of each axis. */
    private record Offer(int cause, int detected, int isolated, double rank) {}

    /** Which rules have stopped on one path. */
    private final class Stops implements RuleStatistics.Candidates {
        /** For each detection threshold, how many of its rules have stopped. It never rises along the axis. */
        final int[] stopped = new int[detection.length];

        /** The first detection threshold with a rule that goes on. */
        int open;

        private final List<Offer> offers = new ArrayList<>();

        @Override
        public void offer(int cause, double detects, double isolates, double rank) {
            if (detects >= leastDetection() && isolates >= leastIsolation()) {
                int detected = reached(detection, detects);
                if (isolates >= isolation[stopped[detected - 1]]) {
                    Checks.between(
                            "the offered cause", cause, 1, paths.problem().causeCount());
                    offers.add(new Offer(cause, detected, reached(isolation, isolates), rank));
                }
            }
        }

        @Override
        public double leastDetection() {
            return detection[open];
        }

        @Override
        public double leastIsolation() {
            return isolation[stopped[detection.length - 1]];
        }

        void raiseAlarms(PosteriorPath path, RiskCurve curve) {
            if (offers.isEmpty()) {
                return;
            }
            offers.sort(Comparator.comparingDouble(offer -> -offer.rank));
            for (Offer offer : offers) {
                Score score = path.score(offer.cause);
                for (int d = offer.detected - 1; d >= 0 && stopped[d] < offer.isolated; d--) {
                    curve.record(path, score, d * isolation.length + stopped[d], d * isolation.length + offer.isolated);
                    stopped[d] = offer.isolated;
                }
            }
            offers.clear();
            while (open < detection.length && stopped[open] == isolation.length) {
                open++;
            }
        }
    }

    private static int reached(double[] thresholds, double statistic) {
        int at = Arrays.binarySearch(thresholds, statistic + 0.0);
        return at < 0 ? -at - 1 : at + 1;
    }
}
