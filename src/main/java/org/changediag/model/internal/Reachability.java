package org.changediag.model.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/** Which states of a chain lead to which. */
public final class Reachability {
    private Reachability() {}

    /** By state, whether it is a goal or leads to one, given the states that can follow each. */
    public static boolean[] leadingTo(int[][] targets, IntPredicate goal) {
        List<List<Integer>> sources = new ArrayList<>();
        Arrays.stream(targets).forEach(own -> sources.add(new ArrayList<>()));
        Deque<Integer> open = new ArrayDeque<>();
        boolean[] reaches = new boolean[targets.length];
        for (int state = 0; state < targets.length; state++) {
            for (int target : targets[state]) {
                sources.get(target).add(state);
            }
            reaches[state] = goal.test(state);
            if (reaches[state]) {
                open.add(state);
            }
        }
        while (!open.isEmpty()) {
            for (int source : sources.get(open.remove())) {
                if (!reaches[source]) {
                    reaches[source] = true;
                    open.add(source);
                }
            }
        }
        return reaches;
    }
}
