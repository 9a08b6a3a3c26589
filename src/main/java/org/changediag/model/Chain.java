package org.changediag.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.Checks;
import org.changediag.law.Law;

/**
 * The hidden Markov chain of a problem. Its states are numbered from 0. Each is normal or belongs to a cause, and
 * the change is the first entry to a cause's state. In a plain model, state 0 is normal and state j is cause j.
 * Immutable.
 */
public final class Chain implements Serializable {
    /** The most states that a chain may have. */
    public static final int MAX_STATES = 10_000;

    /** The most of them that may be normal. */
    public static final int MAX_NORMAL_STATES = 1000;

    private static final long serialVersionUID = 1L;

    private final List<HiddenState> states;
    private final List<String> causeNames;
    private final int[] causes;
    private final double[] start;
    private final double[] delayCosts;
    private final int[][] targets;
    private final double[][] probabilities;
    private final Onset onset;
    private final boolean leavesCauses;

    Chain(List<HiddenState> states, double delayCost) {
        StateGraph graph = new StateGraph(states, delayCost);
        this.states = List.copyOf(states);
        causeNames = graph.causeNames;
        causes = graph.causes;
        start = graph.start;
        delayCosts = graph.delayCosts;
        targets = graph.targets;
        probabilities = graph.probabilities;
        onset = Onset.of(graph);
        leavesCauses = graph.leavesCauses();
    }

    public int stateCount() {
        return causes.length;
    }

    /** The states as they were given. */
    public List<HiddenState> states() {
        return states;
    }

    public String name(int state) {
        return states.get(checked(state)).name();
    }

    /** The cause of a state, from 1 to M, or 0 where it is normal. */
    public int cause(int state) {
        return causes[checked(state)];
    }

    /** The states of a regime from 0 (normal) to M, in rising order. */
    public int[] statesOf(int regime) {
        Checks.between("the regime", regime, 0, causeNames.size());
        return IntStream.range(0, causes.length)
                .filter(state -> causes[state] == regime)
                .toArray();
    }

    /** The law of an observation in a state. */
    public Law law(int state) {
        return states.get(checked(state)).law();
    }

    /** The probability of a state at stage 0. */
    public double start(int state) {
        return start[checked(state)];
    }

    /** The cost of a step in a state. */
    public double delayCost(int state) {
        return delayCosts[checked(state)];
    }

    /** The other states that can follow a state, in rising order. */
    public int[] targets(int state) {
        return targets[checked(state)].clone();
    }

    /** The probability P(from, to) of a move at one step, or of staying where the two are the same. */
    public double transition(int from, int to) {
        if (checked(from) == checked(to)) {
            return Math.max(0, 1 - Arrays.stream(probabilities[from]).sum());
        }
        int at = Arrays.binarySearch(targets[from], to);
        return at < 0 ? 0 : probabilities[from][at];
    }

    /**
     * A state's part of its regime. For a cause's state it is the probability that the cause begins there, and for a
     * normal state it is the share of the time before the change that is spent there.
     */
    public double share(int state) {
        return onset.shares[checked(state)];
    }

    /**
     * Whether this is the chain of a plain model: state 0 is normal and free, each cause is one state, all causes have
     * the problem's delay cost, and the cause does not depend on the change time.
     */
    public boolean isPlain() {
        return onset.plain;
    }

    /** Whether state 0 is the only normal state, and the state that the change enters, at any time alike, is kept. */
    public boolean isStar() {
        return onset.star;
    }

    /** Whether a fault can end, or pass to another cause. */
    public boolean leavesCauses() {
        return leavesCauses;
    }

    List<String> causeNames() {
        return causeNames;
    }

    Onset onset() {
        return onset;
    }

    private int checked(int state) {
        if (state < 0 || state >= causes.length) {
            Checks.between("the state", state, 0, causes.length - 1);
        }
        return state;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Chain that && states.equals(that.states) && Arrays.equals(delayCosts, that.delayCosts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(causes);
    }

    @Override
    public String toString() {
        return "a chain of " + stateCount() + " states";
    }
}
