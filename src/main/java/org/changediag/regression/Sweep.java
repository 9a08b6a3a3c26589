package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.RandomStream;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.regression.internal.RegressionRule;
import org.changediag.simulation.internal.Rollout;
import org.changediag.simulation.internal.RolloutPlan;
import org.jspecify.annotations.Nullable;

/**
 * One Longstaff-Schwartz sweep, with all stages pooled. Each fresh path runs somewhat past the current rule's first
 * stop, and is then read backward, so that every state in the band learns what going on cost under that rule.
 *
 * @param fit the current rule, or null for the threshold
 */
record Sweep(
        RolloutPlan plan,
        Recipe recipe,
        double threshold,
        double ceiling,
        @Nullable Fit fit) implements Serializable {
    /** Each block returns normal equations, so a large sweep takes larger blocks in place of more. */
    private static final int LEAST_BLOCK = 50, MOST_BLOCKS = 256;

    private static final int PROBES = 100;

    /**
     * A path may end at this many stops, and has an even chance to go on for as many again each time. Deep states say
     * little about the boundary, but a fit that had seen none might go on at them.
     */
    private static final int STOPS = 4, MOST_STOPS = 512;

    /** Rows lighter than this are thinned at random, and the survivors given this weight. */
    private static final double LEAST_WEIGHT = 0.2;

    /**
     * What a sweep saw.
     *
     * @param highestStop the state of largest h at which the current rule stopped, if any
     * @param probes a few of the states at which it first stopped
     */
    record Sample(TrainingRows rows, @Nullable Probe highestStop, List<Probe> probes) implements Serializable {
        Sample merge(Sample other) {
            Probe higher = height(other.highestStop) > height(highestStop) ? other.highestStop : highestStop;
            return new Sample(rows.merge(other.rows, 1), higher, probes);
        }

        /** The h of the highest stop, or 0 if a new fit would not stop there: the old one may have had no rows near it. */
        double confirmedStop(Fit next) {
            return highestStop != null && next.predict(highestStop.features, highestStop.cause) >= 0
                    ? highestStop.height
                    : 0;
        }

        /** The root mean square difference between a new fit and the current rule's, at the probes. */
        double change(Fit next) {
            return Math.sqrt(probes.stream()
                    .mapToDouble(probe -> Math.pow(next.predict(probe.features, probe.cause) - probe.excess, 2))
                    .average()
                    .orElse(0));
        }
    }

    /** A state at which the current rule stopped. Its height is its h. */
    @SuppressWarnings("ArrayRecordComponent")
    record Probe(double[] features, int cause, double excess, double height) implements Serializable {}

    private static double height(@Nullable Probe probe) {
        return probe == null ? 0 : probe.height;
    }

    Sample run(long paths, String purpose, Execution execution) {
        Blocks.Paths<Sample> block = (random, count) -> {
            Pass pass = new Pass(this, random);
            for (int path = 0; path < count; path++) {
                pass.backward(pass.forward(path));
            }
            return new Sample(pass.rows, pass.highestStop, pass.probes);
        };
        int size = (int) Math.min(1_000_000, Math.max(LEAST_BLOCK, (paths + MOST_BLOCKS - 1) / MOST_BLOCKS));
        return Blocks.reduce(execution, purpose, paths, size, block, Sample::merge);
    }

    /** A state in the band. Its total is the path's cost had it stopped there. */
    private static final class Visit {
        final double[] features;
        int cause;
        double total;
        double excess;
        double weight;

        Visit(int size) {
            features = new double[size];
        }
    }

    /** The working state of one block. */
    private static final class Pass {
        final TrainingRows rows;
        final List<Probe> probes = new ArrayList<>();

        @Nullable
        Probe highestStop;

        private final Sweep sweep;
        private final RandomStream random;
        private final Rollout rollout;
        private final PosteriorState posterior;
        private final boolean bootstraps;

        /** The largest delay cost of a step, in units of the usual one. */
        private final double dearestStep;

        /** A row counts for half at this many delay costs from the boundary. An inexact posterior blurs the boundary. */
        private final double reach;

        private final List<Visit> visits = new ArrayList<>();
        private int count;

        Pass(Sweep sweep, RandomStream random) {
            this.sweep = sweep;
            this.random = random;
            rows = sweep.recipe.newRows(sweep.plan.problem());
            rollout = new Rollout(sweep.plan, random);
            posterior = rollout.posterior();
            bootstraps = sweep.recipe.target() == Target.FITTED && sweep.fit != null;
            CompiledProblem tables = posterior.tables;
            dearestStep = Arrays.stream(tables.delayCosts).max().orElseThrow() / tables.delayCost;
            reach = posterior.problem().isExact() ? 1 : Math.max(1, sweep.threshold / tables.delayCost / 4);
        }

        /** Simulates a path, noting its visits, and returns its total cost at its end. */
        double forward(int path) {
            count = 0;
            int stops = 0;
            int mostStops = STOPS;
            while (mostStops < MOST_STOPS && random.nextBoolean()) {
                mostStops *= 2;
            }
            for (rollout.start(path, sweep.ceiling); !posterior.sureToStop(); rollout.step()) {
                if (RegressionRule.inBand(posterior, sweep.ceiling)) {
                    Visit visit = visit();
                    if (visit.excess >= 0) {
                        noteStop(visit, stops == 0);
                        if (++stops == mostStops) {
                            break;
                        }
                    }
                    count += visit.excess >= 0 || visit.weight > 0 || bootstraps ? 1 : 0;
                }
                if (rollout.isLeft()) {
                    return rollout.totalIfLeft();
                }
            }
            return rollout.total();
        }

        private void noteStop(Visit visit, boolean first) {
            boolean highest = posterior.stoppingCost() > height(highestStop);
            boolean probed = first && probes.size() < PROBES;
            if (highest || probed) {
                Probe probe = new Probe(visit.features.clone(), visit.cause, visit.excess, posterior.stoppingCost());
                highestStop = highest ? probe : highestStop;
                if (probed) {
                    probes.add(probe);
                }
            }
        }

        private Visit visit() {
            if (count == visits.size()) {
                visits.add(new Visit(sweep.recipe.basis().size(posterior.problem())));
            }
            Visit visit = visits.get(count);
            sweep.recipe.basis().evaluate(posterior, visit.features, 0);
            visit.cause = posterior.cheapestCause();
            visit.total = rollout.total();
            Fit fit = sweep.fit;
            visit.excess = fit == null
                    ? 3 * (1 - posterior.stoppingCost() / sweep.threshold)
                    : fit.predict(visit.features, visit.cause);
            // Going on costs at most one delay more than stopping, and at least nothing. A fit beyond these bounds is
            // wrong, and must not make light of the rows that would correct it.
            visit.excess = Math.max(
                    -posterior.stoppingCost() / posterior.tables.delayCost, Math.min(dearestStep, visit.excess));
            double distance = visit.excess / reach;
            double weight = sweep.recipe.target() == Target.FITTED ? 1 : 1 / (1 + distance * distance);
            visit.weight =
                    weight >= LEAST_WEIGHT ? weight : random.nextDouble() * LEAST_WEIGHT < weight ? LEAST_WEIGHT : 0;
            return visit;
        }

        void backward(double end) {
            double unit = posterior.tables.delayCost;
            double total = end;
            for (int k = count - 1; k >= 0; k--) {
                Visit visit = visits.get(k);
                if (visit.weight > 0) {
                    rows.add(visit.features, visit.cause, (total - visit.total) / unit, visit.weight);
                }
                if (visit.excess >= 0 || bootstraps) {
                    total = visit.total + unit * Math.min(0, visit.excess);
                }
            }
        }
    }
}
