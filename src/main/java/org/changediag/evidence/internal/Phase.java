package org.changediag.evidence.internal;

/**
 * The phases of a cause's episode. With normal running as state 0, they are the hidden states of a model that is fitted
 * to logs, cause by cause.
 */
public enum Phase {
    /** The first rows of an episode, which stand out against the recent past. */
    ONSET,
    LATER,
    /** The normal rows just after an episode, whose averages still hold it. */
    ENDED;

    public static int states(int causes) {
        return 3 * causes + 1;
    }

    /** The state of this phase of a cause from 1 to M. */
    public int of(int cause) {
        return 3 * cause - (this == ONSET ? 2 : this == LATER ? 1 : 0);
    }

    /** The cause that a state is a phase of, or 0 for state 0. */
    public static int cause(int state) {
        return (state + 2) / 3;
    }

    /** The true regime in a state: 0, or its cause. */
    public static int regime(int state) {
        return state % 3 == 0 ? 0 : cause(state);
    }
}
