package org.changediag.regression;

import static org.changediag.basis.internal.GeometricMeans.DEGREE;
import static org.changediag.basis.internal.GeometricMeans.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.basis.internal.GeometricMeans;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;

/**
 * Chooses the geometric means for a problem with sensing. States of one regime with one law form a group. A few groups get
 * every mean up to some degree. Many get the means of each fault with normal running, and with its nearest rivals.
 */
final class MeanSelection {
    /** Up to so many groups get all means whose powers are eighths. */
    private static final int FOR_EIGHTHS = 3;

    /** Up to so many get all whose powers are quarters, and every mean has a coefficient of its own. */
    private static final int FEW = 6;

    /** With more groups, at most so many pairs of faults have a mean. */
    private static final int MOST_PAIRS = 500;

    /** The powers of a fault beside normal running, in eighths, where groups are many. */
    private static final int[] POWERS = {2, 4, 6, 7};

    private final CompiledProblem tables;
    private final int[] groupOf;

    /** By group, its first state. */
    final int[] stateOf;

    private final Set<List<Integer>> chosen = new LinkedHashSet<>();

    MeanSelection(CompiledProblem tables) {
        this.tables = tables;
        Map<List<Object>, Integer> first = new LinkedHashMap<>();
        int[] leaders = IntStream.range(0, tables.states)
                .map(state ->
                        first.computeIfAbsent(List.of(tables.causeOf[state], tables.laws.get(state)), key -> state))
                .toArray();
        stateOf = first.values().stream().mapToInt(Integer::intValue).toArray();
        groupOf = Arrays.stream(leaders)
                .map(state -> Arrays.binarySearch(stateOf, state))
                .toArray();
    }

    boolean hasFewGroups() {
        return stateOf.length <= FEW;
    }

    boolean isNormal(int group) {
        return tables.causeOf[stateOf[group]] == 0;
    }

    GeometricMeans means() {
        int groups = stateOf.length;
        for (int normal = 0; normal < groups; normal++) {
            for (int fault = 0; isNormal(normal) && fault < groups; fault++) {
                for (int power : isNormal(fault) ? new int[0] : POWERS) {
                    addPair(normal, fault, power);
                }
            }
        }
        if (hasFewGroups()) {
            addAll(List.of(), 0, DEGREE, 2, 1);
            addAll(List.of(), 0, DEGREE, GeometricMeans.FACTORS, groups <= FOR_EIGHTHS ? 1 : 2);

        } else {
            addNearestPairs();
        }
        return GeometricMeans.of(groupOf, chosen);
    }

    private void addPair(int one, int other, int powerOfOther) {
        chosen.add(Stream.of(factor(one, DEGREE - powerOfOther), factor(other, powerOfOther))
                .sorted()
                .toList());
    }

    /** Adds the means that begin with some factors, and share the rest of the power among later groups, in steps. */
    private void addAll(List<Integer> factors, int from, int rest, int most, int step) {
        if (rest == 0 && factors.size() > 1) {
            chosen.add(factors);
        }
        for (int group = from; group < stateOf.length && factors.size() < most; group++) {
            for (int power = step; power <= rest; power += step) {
                List<Integer> longer = new ArrayList<>(factors);
                longer.add(factor(group, power));
                addAll(longer, group + 1, rest - power, most, step);
            }
        }
    }

    /** Two faults that change no column in common are told apart on the way to telling either from normal running. */
    private void addNearestPairs() {
        BitSet[] changed = new BitSet[tables.states];
        Arrays.setAll(changed, state -> new BitSet());
        boolean anyNormal = Arrays.stream(tables.normalStates).anyMatch(state -> tables.start[state] > 0);
        for (int column = 0; anyNormal && column < Choices.of(tables).names.size(); column++) {
            int[] lawOf = tables.marginals().of(column).lawOf();
            for (int state : stateOf) {
                changed[state].set(column, lawOf[state] != lawOf[tables.normalStates[0]]);
            }
        }
        record Pair(int one, int other, double distance) {}
        PriorityQueue<Pair> nearest = new PriorityQueue<>(Comparator.comparingDouble(pair -> -pair.distance));
        for (int one = 0; one < stateOf.length; one++) {
            double[] distances = null;
            for (int other = 0; other < one; other++) {
                boolean rivals = !isNormal(one)
                        && !isNormal(other)
                        && tables.causeOf[stateOf[one]] != tables.causeOf[stateOf[other]];
                if (rivals && (!anyNormal || changed[stateOf[one]].intersects(changed[stateOf[other]]))) {
                    distances = distances != null ? distances : tables.regimes.distancesFrom(stateOf[one]);
                    nearest.add(new Pair(one, other, distances[stateOf[other]]));
                    if (nearest.size() > MOST_PAIRS) {
                        nearest.remove();
                    }
                }
            }
        }
        nearest.forEach(pair -> addPair(pair.one, pair.other, DEGREE / 2));
    }
}
