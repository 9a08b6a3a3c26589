package org.changediag.estimation.internal.laws;

import java.util.List;
import org.changediag.law.Law;

/** One form of law, which can be fitted again to part of the rows. */
interface Estimator {
    /**
     * The law of each regime, given its coded rows.
     *
     * @param guarded whether the plain estimates of a cause may be changed: widened where a larger fault of its kind
     *     would look like normal running, and rid of shifts that arose by chance
     */
    List<Law> fit(Samples samples, boolean guarded);

    List<ColumnForm> columns();

    String description();

    /** A row as the laws see it. */
    default double[] coded(double[] row) {
        return row;
    }
}
