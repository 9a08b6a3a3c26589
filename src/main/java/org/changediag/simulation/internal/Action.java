package org.changediag.simulation.internal;

import org.changediag.model.internal.Choices;
import org.jspecify.annotations.Nullable;

/**
 * What a rule that goes on asks of the next row.
 *
 * @param columns those that are read, or null for all; the others count as missing. Nobody may change the array.
 * @param cost what reading them costs
 */
public record Action(int @Nullable [] columns, double cost) {
    /** The action of a problem in which there is nothing to choose. */
    public static final Action READ_ALL = new Action(null, 0);

    /** Reading some columns that the choices allow. */
    public static Action of(Choices choices, int[] columns) {
        return new Action(columns.length == choices.names.size() ? null : columns, choices.cost(columns));
    }

    /** The part of an observation that this action sees. */
    double[] seen(double[] observation) {
        return Choices.seen(observation, columns);
    }
}
