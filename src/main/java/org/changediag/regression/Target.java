package org.changediag.regression;

/** What is regressed on the features. */
public enum Target {
    /** The cost that the path went on to pay under the current rule (Longstaff and Schwartz). */
    REALISED,

    /** One step's cost plus the fitted value at the next state (Tsitsiklis and Van Roy): less noise, more bias. */
    FITTED
}
