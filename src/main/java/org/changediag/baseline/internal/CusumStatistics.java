package org.changediag.baseline.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;

/**
 * Nikiforov's recursion g_j = max(0, g_j + log f_j(x) / f_0(x)), kept in a rule's memory.
 *
 * <p>Causes that share a law have one statistic, since neither could ever lead the other. With p0 = 1 the change time
 * is known and there is no f_0, so the statistics are plain sums of log likelihoods, as in a sequential test.
 *
 * <p>With hidden states, each law of a cause has a statistic, and a cause has the largest of its own. The normal states
 * are mixed as the posterior mixes them.
 */
public final class CusumStatistics {
    /** How far behind the likeliest regime one observation can put another, so that a zero probability is finite. */
    private static final double MOST_EVIDENCE = 300;

    /** The memory starts with what the last update found; the statistics follow. */
    private static final int LEADER = 0, HEIGHT = 1, LEAD = 2, FIRST = 3;

    /** For each law that can come after the change, a state that has it, and the cause to declare for it. */
    private final int[] watched;

    private final int[] declared;
    private final boolean changedAlready;

    private CusumStatistics(CompiledProblem tables) {
        changedAlready = Arrays.stream(tables.normalStates).allMatch(state -> tables.start[state] == 0);
        if (!tables.plain) {
            Set<List<Object>> seen = new HashSet<>();
            watched = IntStream.range(0, tables.states)
                    .filter(state -> tables.causeOf[state] > 0)
                    .filter(state -> seen.add(List.of(tables.causeOf[state], tables.chain.law(state))))
                    .toArray();
            declared =
                    Arrays.stream(watched).map(state -> tables.causeOf[state]).toArray();
            return;
        }
        double[] prior = changedAlready ? tables.start : tables.inflow;
        int[] possible = IntStream.rangeClosed(1, tables.causes)
                .filter(i -> prior[i] > 0)
                .toArray();
        watched = Arrays.stream(possible).map(tables.groups::leader).distinct().toArray();
        declared = Arrays.stream(watched)
                .map(leader -> cheapest(
                        tables,
                        prior,
                        Arrays.stream(possible)
                                .filter(i -> tables.groups.leader(i) == leader)
                                .toArray()))
                .toArray();
    }

    public static CusumStatistics of(CompiledProblem tables) {
        return tables.derived(CusumStatistics.class, CusumStatistics::new);
    }

    private static int cheapest(CompiledProblem tables, double[] prior, int[] group) {
        int best = group[0];
        double least = Double.POSITIVE_INFINITY;
        for (int j : group) {
            double loss = 0;
            for (int i : group) {
                loss += prior[i] * tables.losses.of(j)[i];
            }
            if (loss < least) {
                best = j;
                least = loss;
            }
        }
        return best;
    }

    public int memorySize() {
        return FIRST + watched.length;
    }

    /** Takes in the latest observation. Call it once a stage, from stage 0. */
    public void update(PosteriorState belief, double[] memory) {
        double[] logs = belief.scratch();
        double before = changedAlready ? Double.NEGATIVE_INFINITY : belief.logLikelihood(0);
        double likeliest = before;
        for (int k = 0; k < watched.length; k++) {
            logs[k] = belief.stateLogLikelihood(watched[k]);
            likeliest = logs[k] > likeliest ? logs[k] : likeliest;
        }
        double reference = changedAlready ? 0 : evidence(before, likeliest);
        int leader = 0;
        double first = Double.NEGATIVE_INFINITY;
        double second = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < watched.length; k++) {
            double sum = memory[FIRST + k] + evidence(logs[k], likeliest) - reference;
            double statistic = changedAlready ? sum : Math.max(0, sum);
            memory[FIRST + k] = statistic;
            if (statistic > first) {
                second = declared[k] == declared[leader] ? second : first;
                leader = k;
                first = statistic;
            } else if (statistic > second && declared[k] != declared[leader]) {
                second = statistic;
            }
        }
        memory[LEADER] = belief.stage() == 0 ? belief.cheapestCause() : declared[leader];
        memory[HEIGHT] = changedAlready ? Double.MAX_VALUE : first;
        memory[LEAD] = Math.min(first - second, Double.MAX_VALUE);
    }

    private static double evidence(double logLikelihood, double likeliest) {
        double behind = logLikelihood - likeliest;
        return behind > -MOST_EVIDENCE ? behind : -MOST_EVIDENCE;
    }

    /** The cause with the largest statistic; before any observation, the cheapest to declare. */
    public static int leader(double[] memory) {
        return (int) memory[LEADER];
    }

    /** The evidence of a change: the largest statistic, or beyond any threshold where the change is certain. */
    public static double height(double[] memory) {
        return memory[HEIGHT];
    }

    /** How far the largest statistic is above the next, or beyond any threshold where there is no other. */
    public static double lead(double[] memory) {
        return memory[LEAD];
    }
}
