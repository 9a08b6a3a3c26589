package org.changediag.baseline.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.InvalidInputException;
import org.changediag.baseline.RuleStatistics;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;

/**
 * The laws that can follow the change, for each of which a classical rule keeps statistics.
 *
 * <p>In a plain problem, causes that share a law are one hypothesis, since neither could ever lead the other. With
 * hidden states, each law of a cause is one, and the normal states are mixed as the posterior mixes them.
 */
public final class Hypotheses {
    /** How far behind the likeliest regime one observation can put another, so that a zero probability is finite. */
    private static final double MOST_EVIDENCE = 300;

    /** A rule with a number for each pair of hypotheses takes no more than these. */
    private static final int MOST_FOR_PAIRS = 500;

    final int count;

    /** By hypothesis: a state that has its law, the cause to declare for it, and its prior probability. */
    final int[] states;

    final int[] causes;
    final double[] priors;

    /** Whether the change came before the first observation, so that there is no law f_0. */
    final boolean changedAlready;

    /** Whether all declare one cause, which then has no rival to lead. */
    final boolean oneCause;

    private Hypotheses(Problem problem, CompiledProblem tables) {
        changedAlready = Arrays.stream(tables.normalStates).allMatch(state -> tables.start[state] == 0);
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        for (int state = 0; state < tables.states; state++) {
            int cause = tables.causeOf[state];
            if (cause > 0 && (!tables.plain || problem.prior(cause) > 0)) {
                groups.computeIfAbsent(
                                List.of(tables.plain ? 0 : cause, tables.chain.law(state)), key -> new ArrayList<>())
                        .add(state);
            }
        }
        count = groups.size();
        states = groups.values().stream().mapToInt(group -> group.get(0)).toArray();
        causes = groups.values().stream()
                .mapToInt(group -> cheapest(problem, tables, group))
                .toArray();
        priors = groups.values().stream()
                .mapToDouble(group -> group.stream()
                        .mapToDouble(state -> prior(problem, tables, state))
                        .sum())
                .toArray();
        oneCause = Arrays.stream(causes).distinct().count() == 1;
    }

    static Hypotheses of(Problem problem) {
        return of(problem, CompiledProblem.of(problem));
    }

    static Hypotheses of(Problem problem, CompiledProblem tables) {
        return tables.derived(Hypotheses.class, own -> new Hypotheses(problem, own));
    }

    static void checkPairs(int count) {
        if (count > MOST_FOR_PAIRS) {
            throw new InvalidInputException("this method keeps a number for each pair, and takes at most "
                    + MOST_FOR_PAIRS + " causes or laws, but the model has " + count
                    + ": use the method cause-thresholds or cusum");
        }
    }

    /** Where a fault passes through states in which it never begins, they all share its prior equally. */
    private static double prior(Problem problem, CompiledProblem tables, int state) {
        int[] own = tables.statesOf[tables.causeOf[state]];
        boolean passes = Arrays.stream(own).anyMatch(other -> tables.chain.share(other) == 0);
        return problem.prior(tables.causeOf[state]) * (passes ? 1.0 / own.length : tables.chain.share(state));
    }

    private static int cheapest(Problem problem, CompiledProblem tables, List<Integer> group) {
        return group.stream()
                .map(state -> tables.causeOf[state])
                .min(Comparator.comparingDouble(declared -> group.stream()
                        .mapToDouble(state ->
                                prior(problem, tables, state) * tables.losses.of(declared)[tables.causeOf[state]])
                        .sum()))
                .orElseThrow();
    }

    /** The latest observation's log likelihood ratios to normal running, in a padded buffer of the posterior. */
    double[] logRatios(PosteriorState posterior) {
        double[] logs = posterior.scratch();
        double before = changedAlready ? Double.NEGATIVE_INFINITY : posterior.logLikelihood(0);
        double likeliest = before;
        for (int k = 0; k < count; k++) {
            logs[k] = posterior.stateLogLikelihood(states[k]);
            likeliest = logs[k] > likeliest ? logs[k] : likeliest;
        }
        double reference = changedAlready ? 0 : evidence(before, likeliest);
        for (int k = 0; k < count; k++) {
            logs[k] = evidence(logs[k], likeliest) - reference;
        }
        Arrays.fill(logs, count, logs.length, 0);
        return logs;
    }

    private static double evidence(double logLikelihood, double likeliest) {
        double behind = logLikelihood - likeliest;
        return behind > -MOST_EVIDENCE ? behind : -MOST_EVIDENCE;
    }

    /** Page's recursion Y = max(0, Y + l), on the statistics that begin at a place of the memory. */
    void addReflected(double[] logRatios, double[] memory, int from) {
        for (int k = 0; k < count; k++) {
            memory[from + k] = Math.max(0, memory[from + k] + logRatios[k]);
        }
    }

    /** The hypothesis with the largest of the statistics that begin at a place of the memory. */
    int leader(double[] memory, int from) {
        int leader = 0;
        double most = memory[from];
        for (int k = 1; k < count; k++) {
            if (memory[from + k] > most) {
                leader = k;
                most = memory[from + k];
            }
        }
        return leader;
    }

    /** How far a hypothesis's statistic is above those of all other causes; infinite where there are none. */
    double lead(int hypothesis, double[] memory, int from) {
        double next = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            next = memory[from + k] > next && causes[k] != causes[hypothesis] ? memory[from + k] : next;
        }
        return memory[from + hypothesis] - next;
    }

    /** Offers the leader of some statistics, with its lead as the isolation statistic. */
    void offerLeader(double[] memory, int from, RuleStatistics.Candidates candidates) {
        int leader = leader(memory, from);
        if (memory[from + leader] >= candidates.leastDetection()) {
            candidates.offer(causes[leader], memory[from + leader], lead(leader, memory, from));
        }
    }

    /** The least Bhattacharyya distance of a hypothesis from normal running, among those that differ from it. */
    double leastDistance(CompiledProblem tables) {
        double[] distances = tables.regimes.distancesFrom(changedAlready ? states[0] : tables.normalStates[0]);
        return Arrays.stream(states)
                .mapToDouble(state -> distances[state])
                .filter(distance -> distance > 1e-12)
                .min()
                .orElse(1);
    }
}
