package org.changediag.unknown.internal;

/** What a model of normal running goes on learning from a stream. */
public enum Adaptation {
    /** Nothing. */
    NONE,

    /** The baseline of each series, from the rows in which it is normal. */
    BASELINE,

    /** That, and the range of each bursty series. A burst that passes the range is then a fault, however short. */
    BASELINE_AND_RANGE
}
