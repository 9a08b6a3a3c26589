package org.changediag.model.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.model.Problem;

/**
 * What a chain with episodes does in the long run.
 *
 * @param recurs whether episodes keep coming on every stream. They do not where, say, one of the faults never ends.
 * @param states the padded probabilities in the long run where they recur, and otherwise those at stage 0
 * @param cycle the mean number of rows from one onset to the next where they recur, and otherwise a generous wait for
 *     the first
 * @param faulty the share of rows that are faulty under those probabilities
 */
public record LongRun(boolean recurs, double[] states, double cycle, double faulty) {
    private static final double LONGEST_CYCLE = 1e6;
    private static final double TOLERANCE = 1e-13;

    /** The most moves that are followed in the search for the stationary probabilities. */
    private static final double MOST_WORK = 2e8;

    public static LongRun of(Problem problem) {
        return CompiledProblem.of(problem).derived(LongRun.class, tables -> of(tables, problem.changeProbability()));
    }

    private static LongRun of(CompiledProblem tables, double changeProbability) {
        List<BitSet> closed = closedClasses(tables);
        boolean recurs = closed.stream()
                .allMatch(own -> own.stream()
                                .map(state -> tables.causeOf[state])
                                .distinct()
                                .count()
                        > 1);
        double[] states = recurs ? stationary(tables, closed) : tables.start;
        Transitions moves = tables.transitions;
        double onsets = 0;
        for (int move = 0; move < moves.sources.length; move++) {
            int cause = tables.causeOf[moves.targets[move]];
            if (cause > 0 && cause != tables.causeOf[moves.sources[move]]) {
                onsets += states[moves.sources[move]] * moves.probabilities[move];
            }
        }
        double cycle = recurs ? 1 / onsets : changeProbability > 0 ? 2 / changeProbability : 1000;
        double faulty = IntStream.range(0, tables.states)
                .mapToDouble(state -> tables.causeOf[state] > 0 ? states[state] : 0)
                .sum();
        return new LongRun(recurs, states, Math.max(20, Math.min(LONGEST_CYCLE, cycle)), faulty);
    }

    /** The sets of states in which a stream can end up, never to leave. */
    private static List<BitSet> closedClasses(CompiledProblem tables) {
        Transitions moves = tables.transitions;
        int[][] forward = neighbours(tables.states, moves.sources, moves.targets);
        int[][] backward = neighbours(tables.states, moves.targets, moves.sources);
        List<BitSet> closed = new ArrayList<>();
        // These are the states that a stream can reach, and that lead to no class found so far.
        BitSet open = reached(forward, IntStream.range(0, tables.states).filter(state -> tables.start[state] > 0));
        for (int state = open.length() - 1; state >= 0; ) {
            BitSet ahead = reached(forward, IntStream.of(state));
            BitSet behind = reached(backward, IntStream.of(state));
            state = ahead.stream().filter(other -> !behind.get(other)).max().orElse(-1);
            if (state < 0) {
                closed.add(ahead);
                open.andNot(behind);
                state = open.length() - 1;
            }
        }
        return closed;
    }

    private static int[][] neighbours(int states, int[] from, int[] to) {
        int[] counts = new int[states];
        Arrays.stream(from).forEach(state -> counts[state]++);
        int[][] neighbours = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int move = 0; move < from.length; move++) {
            neighbours[from[move]][--counts[from[move]]] = to[move];
        }
        return neighbours;
    }

    private static BitSet reached(int[][] neighbours, IntStream starts) {
        BitSet reached = new BitSet();
        Deque<Integer> open = starts.boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty()) {
            int state = open.remove();
            if (!reached.get(state)) {
                reached.set(state);
                Arrays.stream(neighbours[state]).forEach(open::add);
            }
        }
        return reached;
    }

    /** Iterates on the chain of jumps, in which rare changes are no slower than others, made lazy against cycles. */
    private static double[] stationary(CompiledProblem tables, List<BitSet> closed) {
        Transitions moves = tables.transitions;
        double[] jumps = tables.start.clone();
        double change = 1;
        for (double work = 0; change > TOLERANCE && work < MOST_WORK; work += moves.sources.length + jumps.length) {
            double[] arrivals = new double[jumps.length];
            for (int move = 0; move < moves.sources.length; move++) {
                int source = moves.sources[move];
                arrivals[moves.targets[move]] += jumps[source] * moves.probabilities[move] / moves.leave[source];
            }
            change = 0;
            for (int state = 0; state < jumps.length; state++) {
                change += Math.abs(arrivals[state] - jumps[state]);
                jumps[state] = (jumps[state] + arrivals[state]) / 2;
            }
        }
        double[] states = new double[jumps.length];
        double total = closed.stream()
                .flatMapToInt(BitSet::stream)
                .mapToDouble(state -> jumps[state])
                .sum();
        for (BitSet own : closed) {
            // A class keeps the probability that has reached it, and shares that out by the time spent in each state.
            double share = own.stream().mapToDouble(state -> jumps[state]).sum() / total;
            double time = own.stream()
                    .mapToDouble(state -> jumps[state] / moves.leave[state])
                    .sum();
            own.stream()
                    .forEach(state -> states[state] = time > 0 ? share * jumps[state] / moves.leave[state] / time : 0);
        }
        return states;
    }

    /** The number of cycles, from a few to the most, that take so many seconds at so many nanoseconds a row. */
    public long cycles(double seconds, double work, long most) {
        return (long) Math.max(10, Math.min((double) most, seconds * 1e9 / (work * cycle)));
    }
}
