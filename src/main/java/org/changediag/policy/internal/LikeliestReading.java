package org.changediag.policy.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.changediag.law.internal.Marginals.Marginal;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.ReadingRule;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns of the likeliest causes. It goes through the causes' states from the likeliest down, and takes the
 * columns that tell each from the likeliest state of another regime, the clearest first. Of listed choices it takes the
 * one that tells those two apart best, and of equally good ones the cheapest.
 */
public record LikeliestReading() implements ReadingRule {
    @Override
    public int[] read(PosteriorState posterior) {
        CompiledProblem tables = posterior.tables;
        Choices choices = Choices.of(tables);
        Rankings rankings = tables.derived(Rankings.class, Rankings::new);
        double[] left = posterior.scratch();
        System.arraycopy(posterior.states, 0, left, 0, left.length);
        Arrays.fill(left, tables.states, left.length, -1);
        int leader = likeliest(left);
        for (int state : tables.statesOf[tables.causeOf[leader]]) {
            left[state] = -1;
        }
        int runnerUp = likeliest(left);
        for (int state : tables.statesOf[tables.causeOf[leader]]) {
            left[state] = posterior.states[state];
        }
        for (int state : tables.normalStates) {
            left[state] = -1;
        }
        int[] taken = new int[Math.max(1, choices.count)];
        int count = 0;
        while (count < taken.length) {
            int state = likeliest(left);
            if (left[state] < 0) {
                break;
            }
            left[state] = -1;
            count = take(
                    rankings.of(state, tables.causeOf[state] == tables.causeOf[leader] ? runnerUp : leader),
                    taken,
                    count);
        }
        take(rankings.byCost, taken, count);
        Arrays.sort(taken);
        return choices.count == 0 ? choices.listed[taken[0]] : taken;
    }

    private static int likeliest(double[] probabilities) {
        return Kernels.BEST.firstAtLeast(probabilities, Kernels.BEST.max(probabilities), 0);
    }

    /** Adds the options that are new, while there is room, and returns how many are then taken. */
    private static int take(int[] options, int[] taken, int before) {
        int count = before;
        for (int k = 0; k < options.length && count < taken.length; k++) {
            int place = 0;
            while (place < count && taken[place] != options[k]) {
                place++;
            }
            taken[place] = options[k];
            count = Math.max(count, place + 1);
        }
        return count;
    }

    /** The options, which are the listed choices or else the columns, in the order of their use to a pair of states. */
    private static final class Rankings {
        final int[] byCost;
        private final Marginal[] options;
        private final AtomicReferenceArray<int @Nullable [][]> byPair;

        Rankings(CompiledProblem tables) {
            Choices choices = Choices.of(tables);
            options = choices.count == 0
                    ? Arrays.stream(choices.listed).map(tables.marginals()::of).toArray(Marginal[]::new)
                    : IntStream.range(0, choices.names.size())
                            .mapToObj(tables.marginals()::of)
                            .toArray(Marginal[]::new);
            byCost = IntStream.range(0, options.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(option -> choices.count == 0 ? choices.costs[option] : 0))
                    .mapToInt(Integer::intValue)
                    .toArray();
            byPair = new AtomicReferenceArray<>(tables.states);
        }

        /** The options that tell two states apart, the clearest first. */
        int[] of(int state, int rival) {
            int[][] known = byPair.get(rival);
            if (known == null) {
                known = against(rival);
                byPair.set(rival, known);
            }
            return known[state];
        }

        private int[][] against(int rival) {
            double[][] distances = Arrays.stream(options)
                    .map(option -> option.kernel().distancesFrom(option.lawOf()[rival]))
                    .toArray(double[][]::new);
            return IntStream.range(0, byPair.length())
                    .mapToObj(state -> Arrays.stream(byCost)
                            .filter(k -> options[k].lawOf()[state] != options[k].lawOf()[rival])
                            .boxed()
                            .sorted(Comparator.comparingDouble(
                                    k -> (float) -distances[k][options[k].lawOf()[state]]))
                            .mapToInt(Integer::intValue)
                            .toArray())
                    .toArray(int[][]::new);
        }
    }
}
