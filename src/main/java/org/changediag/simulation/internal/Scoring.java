package org.changediag.simulation.internal;

/**
 * What a rule pays along one path. Every scoring of a model's path has the same mean at any stopping time. A decision is
 * a cause, or {@link Rule#GO_ON} where the path has ended with no alarm.
 */
public interface Scoring {
    /** Begins a path. */
    void clear();

    /** Pays for waiting at the latest row. */
    void payDelay();

    /** The cost of the delay so far. */
    double spent();

    /** The cost of a decision now, without the delay so far. */
    double errorCost(int declared);

    /** As {@link #errorCost}, for a solver: its effect on the risk to first order, about a rule with this risk. */
    default double finalCost(int declared, double risk) {
        return errorCost(declared);
    }

    /** The score of the whole path, if it ends with this decision now. */
    Score score(int declared);

    /** The probability that is given to a regime at the latest row. */
    double chance(int regime);

    /** With episodes, the cost of the latest row under a display. */
    double rowCost(int display);

    /** With episodes, the cost of changing the display to a cause now. */
    double raiseCost(int cause);
}
