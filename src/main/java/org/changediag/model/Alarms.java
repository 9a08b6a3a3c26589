package org.changediag.model;

/** How often a rule may raise an alarm on one stream. */
public enum Alarms {
    /** The rule stops at its first alarm, and its risk is the expected cost of a stream. */
    ONCE,

    /** The rule keeps a display, which it raises and clears as faults come and go. Its risk is the mean cost of a row. */
    REPEATED
}
