package org.changediag.risk;

import java.util.Arrays;
import java.util.List;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.RandomStream;
import org.changediag.model.internal.Belief;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.WaitCut;
import org.changediag.simulation.internal.Walker;

/** Runs policies side by side on the same paths, each path until the last of them has stopped. */
final class Race {
    private static final int BLOCK = 500;

    private final Policy[] policies;
    private final WaitCut cut;
    private final Walker walker;
    private final RiskTally[] tallies;
    private final double[][] memories;
    private final boolean[] stopped;

    private Race(Policy[] policies, WaitCut cut, RandomStream random) {
        this.policies = policies;
        this.cut = cut;
        walker = new Walker(policies[0].problem(), random);
        tallies = new RiskTally[policies.length];
        Arrays.setAll(tallies, k -> new RiskTally(policies[k].problem().causeCount()));
        memories = Arrays.stream(policies).map(Policy::newMemory).toArray(double[][]::new);
        stopped = new boolean[policies.length];
    }

    static List<RiskTally> run(List<Policy> policies, WaitCut cut, long paths, String purpose, Execution execution) {
        Policy[] runners = policies.toArray(Policy[]::new);
        Blocks.Paths<RiskTally[]> block = (random, count) -> {
            Race race = new Race(runners, cut, random);
            for (int path = 0; path < count; path++) {
                race.runPath(path);
            }
            return race.tallies;
        };
        return List.of(Blocks.reduce(execution, purpose, paths, BLOCK, block, (total, next) -> {
            for (int k = 0; k < total.length; k++) {
                total[k].merge(next[k]);
            }
            return total;
        }));
    }

    private void runPath(int path) {
        walker.start(path, cut);
        Arrays.fill(stopped, false);
        for (double[] memory : memories) {
            Arrays.fill(memory, 0);
        }
        Belief belief = walker.belief();
        double delay = 0;
        for (int running = policies.length - decideAll(delay); running > 0; running -= decideAll(delay)) {
            delay += 1 - belief.pi[0];
            walker.step();
        }
        for (RiskTally tally : tallies) {
            tally.endPath(tallies[0]);
        }
    }

    /** Returns how many policies stop now. */
    private int decideAll(double delay) {
        int stopping = 0;
        for (int k = 0; k < policies.length; k++) {
            if (!stopped[k]) {
                int decision = policies[k].decide(walker.belief(), memories[k]);
                if (decision != Rule.GO_ON) {
                    tallies[k].alarm(walker, decision, delay, cut);
                    stopped[k] = true;
                    stopping++;
                }
            }
        }
        return stopping;
    }
}
