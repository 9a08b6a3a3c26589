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
import org.changediag.model.Recorded.Trace;
import org.changediag.model.internal.SensingSpec;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.PosteriorRule;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.changediag.simulation.internal.Score;
import org.jspecify.annotations.Nullable;

/**
 * Runs policies side by side on the same paths, each path until the last of them has stopped. Policies that
 * choose what to read take turns on a path, and meet the same hidden states.
 *
 * @param controls how control variates are taken from the costs, if they are
 */
record PairedEvaluation(
        List<Policy> policies,
        PathFactory factory,
        RareChangeShortcut cut,
        @Nullable ControlPlan controls) implements Serializable {
    private static final int BLOCK = 500;

    /**
     * Each policy's tallies.
     *
     * @param scored by the paths' own scoring
     * @param realised by the true regimes alone
     */
    record Tallies(List<RiskTally> scored, List<RiskTally> realised) implements Serializable {
        Tallies merge(Tallies other) {
            for (int k = 0; k < scored.size(); k++) {
                scored.get(k).merge(other.scored.get(k));
                realised.get(k).merge(other.realised.get(k));
            }
            return this;
        }
    }

    Tallies run(long paths, String purpose, Execution execution) {
        int together = SensingSpec.isOpen(factory.problem()) ? 1 : policies.size();
        Blocks.Paths<Tallies> block = (random, count) -> {
            Pass pass = new Pass(this, factory.open(random));
            for (int number = 0; number < count; number++) {
                for (int from = 0; from < policies.size(); from += together) {
                    pass.path.start(number, cut);
                    pass.follow(from, from + together, 1);
                }
                pass.endPath();
            }
            return pass.result;
        };
        return Blocks.reduce(execution, purpose, paths, BLOCK, block, Tallies::merge);
    }

    /** Replays every held-out trace. The traces of one run count as one path, since they are not independent. */
    Tallies replay() {
        List<Trace> traces = factory.problem().recorded().orElseThrow().traces();
        PosteriorPath path = PosteriorPath.ofHeldOutRuns(factory.problem());
        Pass pass = new Pass(this, path);
        Map<Integer, List<Integer>> runs = IntStream.range(0, traces.size())
                .boxed()
                .collect(Collectors.groupingBy(k -> traces.get(k).run(), TreeMap::new, Collectors.toList()));
        for (List<Integer> run : runs.values()) {
            for (int index : run) {
                path.replay(index, 1);
                pass.follow(0, policies.size(), 1.0 / run.size());
            }
            pass.endPath();
        }
        return pass.result;
    }

    /** The working state of one block. */
    private static final class Pass {
        final PosteriorPath path;
        final Tallies result;

        private final RareChangeShortcut cut;
        private final Policy[] policies;
        private final double[][] memories;
        private final boolean[] stopped;
        private final ControlPlan.@Nullable Sums controls;

        Pass(PairedEvaluation paired, PosteriorPath path) {
            this.path = path;
            cut = paired.cut;
            policies = paired.policies.toArray(Policy[]::new);
            result = new Tallies(tallies(), tallies());
            memories = Arrays.stream(policies).map(Policy::newMemory).toArray(double[][]::new);
            stopped = new boolean[policies.length];
            controls = paired.controls == null ? null : paired.controls.on(path);
        }

        private List<RiskTally> tallies() {
            return Arrays.stream(policies)
                    .map(policy -> new RiskTally(policy.problem().causeCount()))
                    .toList();
        }

        /** Follows the policies in a range, of which the first chooses what to read. */
        void follow(int from, int to, double share) {
            Arrays.fill(stopped, true);
            Arrays.fill(stopped, from, to, false);
            for (double[] memory : memories) {
                Arrays.fill(memory, 0);
            }
            if (controls != null) {
                controls.clear();
            }
            for (int running = to - from - decideAll(share); running > 0; running -= decideAll(share)) {
                if (controls == null) {
                    path.step(policies[from], memories[from]);
                } else {
                    controls.step(policies[from], memories[from]);
                }
            }
        }

        /** Returns how many policies are done now. */
        private int decideAll(double share) {
            int stopping = 0;
            for (int k = 0; k < policies.length; k++) {
                if (!stopped[k]) {
                    int decision = policies[k].decide(path.posterior(), memories[k]);
                    if (decision != Rule.GO_ON || path.ended()) {
                        finish(
                                k,
                                decision != Rule.GO_ON
                                        ? decision
                                        : path.lastDecision(PosteriorRule.alarmsInTheEnd(policies[k])),
                                share);
                        stopping++;
                    }
                }
            }
            return stopping;
        }

        private void finish(int k, int decision, double share) {
            Score realised = path.realised(decision);
            result.scored.get(k).add(path.score(decision), path.wasCut(), controls == null ? 0 : controls.value());
            result.scored.get(k).count(path, decision, realised.delay(), cut, share);
            result.realised.get(k).add(realised, false, 0);
            result.realised.get(k).count(path, decision, realised.delay(), cut, share);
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
