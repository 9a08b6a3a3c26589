package org.changediag.model.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.model.Chain;
import org.changediag.model.Problem;

/**
 * The loss that would remain if all that observations can ever show were revealed: a lower bound on the cost of any rule.
 * It comes from states of different causes whose futures look alike, and from normal states in which waiting has a cost
 * and no change can come.
 */
public final class UnavoidableLoss {
    private final Losses losses;
    private final int[] causeOf;

    /** The groups of states that look alike, and for which no declaration is free. */
    private final int[][] groups;

    /** Takes what can be seen of each state: those that give equal objects look alike. */
    UnavoidableLoss(Problem problem, Losses losses, FreeStates free, IntFunction<Object> look) {
        Chain chain = problem.chain();
        this.losses = losses;
        causeOf = IntStream.range(0, chain.stateCount()).map(chain::cause).toArray();
        double[] ones = new double[causeOf.length];
        Arrays.fill(ones, 1);
        // Other evidence may tell apart what the laws do not.
        boolean applies = !chain.leavesCauses() && !problem.hasOwnEvidence();
        int[] faulty = IntStream.range(0, applies ? causeOf.length : 0)
                .filter(state -> causeOf[state] > 0 && !free.leadsToFree[state])
                .toArray();
        int[] unchanging = IntStream.range(0, applies && free.mayNeverChange ? causeOf.length : 0)
                .filter(state -> !free.leadsToCause[state] && !free.leadsToFree[state])
                .toArray();
        groups = Stream.concat(alike(chain, faulty, look), Stream.of(unchanging))
                .filter(group -> group.length > 0 && leastLoss(group, ones) > 0)
                .toArray(int[][]::new);
    }

    /** Splits states with one law until those of a group also move to each group alike, and keeps the mixed groups. */
    private Stream<int[]> alike(Chain chain, int[] states, IntFunction<Object> look) {
        int[] groupOf = new int[causeOf.length];
        List<int[]> found = grouped(states, look, groupOf);
        for (int before = 0; found.size() > before && found.stream().anyMatch(this::isMixed); ) {
            before = found.size();
            found = grouped(states, state -> List.of(groupOf[state], moves(chain, state, groupOf)), groupOf);
        }
        return found.stream().filter(this::isMixed);
    }

    private boolean isMixed(int[] group) {
        return Arrays.stream(group).anyMatch(state -> causeOf[state] != causeOf[group[0]]);
    }

    /** The probability of a move to each other group, rounded. */
    private static Map<Integer, Float> moves(Chain chain, int state, int[] groupOf) {
        return Arrays.stream(chain.targets(state))
                .filter(target -> groupOf[target] != groupOf[state])
                .boxed()
                .collect(Collectors.groupingBy(
                        target -> groupOf[target],
                        Collectors.collectingAndThen(
                                Collectors.summingDouble(target -> chain.transition(state, target)),
                                Double::floatValue)));
    }

    /** The states with each key. Their groups' numbers are written once all keys are known. */
    private static List<int[]> grouped(int[] states, IntFunction<Object> key, int[] groupOf) {
        List<int[]> groups = Arrays.stream(states)
                .boxed()
                .collect(Collectors.groupingBy(key::apply, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        for (int number = 0; number < groups.size(); number++) {
            for (int state : groups.get(number)) {
                groupOf[state] = number;
            }
        }
        return groups;
    }

    public boolean exists() {
        return groups.length > 0;
    }

    /** At these probabilities of the states. */
    double at(double[] states) {
        double sum = 0;
        for (int[] group : groups) {
            sum += leastLoss(group, states);
        }
        return sum;
    }

    private double leastLoss(int[] group, double[] states) {
        double least = Double.POSITIVE_INFINITY;
        for (int j = 1; j <= losses.causes; j++) {
            double loss = 0;
            for (int state : group) {
                loss += states[state] * losses.cost(causeOf[state], j);
            }
            least = Math.min(least, loss);
        }
        return least;
    }
}
