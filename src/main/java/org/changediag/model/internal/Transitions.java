package org.changediag.model.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.changediag.model.Chain;

/** The moves of a chain as sparse arrays, so that a step costs time in proportion to the moves that exist. */
public final class Transitions {
    /** By state, the probability of staying, and of leaving. */
    public final double[] stay;

    public final double[] leave;

    /** The moves from state z are numbered from first[z] up to first[z + 1]. */
    public final int[] first;

    public final int[] sources;
    public final int[] targets;
    public final double[] probabilities;

    /** The same moves in the order of their targets: those into state z are numbered from firstIn[z]. */
    private final int[] firstIn;

    private final int[] sourcesIn;
    private final double[] probabilitiesIn;

    Transitions(Chain chain) {
        int states = chain.stateCount();
        first = new int[states + 1];
        for (int state = 0; state < states; state++) {
            first[state + 1] = first[state] + chain.targets(state).length;
        }
        stay = new double[states];
        leave = new double[states];
        sources = new int[first[states]];
        targets = new int[sources.length];
        probabilities = new double[sources.length];
        for (int state = 0, move = 0; state < states; state++) {
            for (int target : chain.targets(state)) {
                sources[move] = state;
                targets[move] = target;
                probabilities[move] = chain.transition(state, target);
                leave[state] += probabilities[move++];
            }
            leave[state] = Math.min(1, leave[state]);
            stay[state] = 1 - leave[state];
        }
        int[] byTarget = IntStream.range(0, sources.length)
                .boxed()
                .sorted(Comparator.comparingInt(move -> targets[move]))
                .mapToInt(Integer::intValue)
                .toArray();
        sourcesIn = Arrays.stream(byTarget).map(move -> sources[move]).toArray();
        probabilitiesIn =
                Arrays.stream(byTarget).mapToDouble(move -> probabilities[move]).toArray();
        firstIn = new int[states + 1];
        Arrays.stream(targets).forEach(target -> firstIn[target + 1]++);
        Arrays.parallelPrefix(firstIn, Integer::sum);
    }

    /** Writes the probabilities one step later, before that step's observation. */
    public void forward(double[] now, double[] later) {
        for (int state = 0, move = 0; state < stay.length; state++) {
            double sum = stay[state] * now[state];
            for (int end = firstIn[state + 1]; move < end; move++) {
                sum += probabilitiesIn[move] * now[sourcesIn[move]];
            }
            later[state] = sum;
        }
    }

    /** From each state, the expected value of a function of the state so many steps later. */
    public double[] expected(double[] values, int steps) {
        double[] later = values.clone();
        for (int step = 0; step < steps; step++) {
            double[] earlier = new double[values.length];
            for (int state = 0; state < stay.length; state++) {
                earlier[state] = stay[state] * later[state];
            }
            for (int move = 0; move < sources.length; move++) {
                earlier[sources[move]] += probabilities[move] * later[targets[move]];
            }
            later = earlier;
        }
        return later;
    }
}
