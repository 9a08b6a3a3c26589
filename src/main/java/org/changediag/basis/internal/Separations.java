package org.changediag.basis.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.changediag.model.internal.CompiledProblem;

/** The Hellinger distances between a problem's laws, each row worked out on first use. */
final class Separations {
    private final AtomicReferenceArray<double[]> rows;

    private Separations(CompiledProblem tables) {
        rows = new AtomicReferenceArray<>(tables.states);
    }

    /** The distance, from 0 to 1, from one state to each state. In a plain problem those are the regimes. */
    static double[] from(int cause, CompiledProblem tables) {
        AtomicReferenceArray<double[]> rows = tables.derived(Separations.class, Separations::new).rows;
        double[] row = rows.get(cause);
        if (row == null) {
            row = Arrays.stream(tables.regimes.distancesFrom(cause))
                    .map(distance -> Math.sqrt(-Math.expm1(-distance)))
                    .toArray();
            rows.set(cause, row);
        }
        return row;
    }
}
