package org.changediag.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.model.Recorded;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.Course;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.RecordedWalker;
import org.changediag.simulation.internal.Score;
import org.changediag.simulation.internal.Walker;
import org.jspecify.annotations.Nullable;

/**
 * Runs policies side by side on the same paths, each path until the last of them has stopped.
 *
 * @param controls how control variates are taken from the costs, if they are
 */
record PairedEvaluation(
        List<Policy> policies,
        Course course,
        RareChangeShortcut cut,
        @Nullable ControlPlan controls) implements Serializable {
    private static final int BLOCK = 500;

    /**
     * Each policy's tallies.
     *
     * @param scored as the walker scores paths
     * @param realised by the true regimes alone
     */
    record Result(List<RiskTally> scored, List<RiskTally> realised) implements Serializable {
        Result merge(Result other) {
            for (int k = 0; k < scored.size(); k++) {
                scored.get(k).merge(other.scored.get(k));
                realised.get(k).merge(other.realised.get(k));
            }
            return this;
        }
    }

    Result run(long paths, String purpose, Execution execution) {
        Blocks.Paths<Result> block = (random, count) -> {
            Heat heat = new Heat(this, course.walker(random));
            for (int path = 0; path < count; path++) {
                heat.walker.start(path, cut);
                heat.follow(1);
                heat.endPath();
            }
            return heat.result;
        };
        return Blocks.reduce(execution, purpose, paths, BLOCK, block, Result::merge);
    }

    /** Replays every held-out trace. The traces of one run count as one path, since they are not independent. */
    Result replay() {
        List<Recorded.Trace> traces = course.problem().recorded().orElseThrow().traces();
        RecordedWalker walker = RecordedWalker.of(course.problem());
        Heat heat = new Heat(this, walker);
        Map<Integer, List<Integer>> runs = IntStream.range(0, traces.size())
                .boxed()
                .collect(Collectors.groupingBy(k -> traces.get(k).run(), TreeMap::new, Collectors.toList()));
        for (List<Integer> run : runs.values()) {
            for (int index : run) {
                walker.replay(index, 1);
                heat.follow(1.0 / run.size());
            }
            heat.endPath();
        }
        return heat.result;
    }

    /** The working state of one block. */
    private static final class Heat {
        final Walker walker;
        final Result result;

        private final RareChangeShortcut cut;
        private final Policy[] policies;
        private final double[][] memories;
        private final boolean[] stopped;
        private final ControlPlan.@Nullable Path controls;

        Heat(PairedEvaluation race, Walker walker) {
            this.walker = walker;
            cut = race.cut;
            policies = race.policies.toArray(Policy[]::new);
            result = new Result(tallies(), tallies());
            memories = Arrays.stream(policies).map(Policy::newMemory).toArray(double[][]::new);
            stopped = new boolean[policies.length];
            controls = race.controls == null ? null : race.controls.on(walker);
        }

        private List<RiskTally> tallies() {
            return Arrays.stream(policies)
                    .map(policy -> new RiskTally(policy.problem().causeCount()))
                    .toList();
        }

        void follow(double share) {
            Arrays.fill(stopped, false);
            for (double[] memory : memories) {
                Arrays.fill(memory, 0);
            }
            if (controls != null) {
                controls.clear();
            }
            for (int running = policies.length - decideAll(share); running > 0; running -= decideAll(share)) {
                if (controls == null) {
                    walker.step();
                } else {
                    controls.step();
                }
            }
        }

        /** Returns how many policies are done now. */
        private int decideAll(double share) {
            int stopping = 0;
            for (int k = 0; k < policies.length; k++) {
                if (!stopped[k]) {
                    int decision = policies[k].decide(walker.belief(), memories[k]);
                    if (decision != Rule.GO_ON || walker.ended()) {
                        finish(k, decision, share);
                        stopping++;
                    }
                }
            }
            return stopping;
        }

        private void finish(int k, int decision, double share) {
            Score realised = walker.realised(decision);
            result.scored.get(k).add(walker.score(decision), walker.wasCut(), controls == null ? 0 : controls.value());
            result.scored.get(k).count(walker, decision, realised.delay(), cut, share);
            result.realised.get(k).add(realised, false, 0);
            result.realised.get(k).count(walker, decision, realised.delay(), cut, share);
            stopped[k] = true;
        }

        void endPath() {
            for (List<RiskTally> tallies : List.of(result.scored, result.realised)) {
                tallies.forEach(tally -> tally.pairWith(tallies.get(0)));
                tallies.forEach(RiskTally::endPath);
            }
        }
    }
}
