package org.changediag.estimation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.data.Run;
import org.changediag.data.Runs;

/** Labelled runs, seen as the unbroken stretches of each regime. */
public record Regimes(Runs runs, List<List<double[][]>> regimes) {
    public Regimes(Runs runs) {
        this(
                runs,
                Stream.<List<double[][]>>generate(ArrayList::new)
                        .limit(runs.causes().size() + 1L)
                        .toList());
        for (Run run : runs.list()) {
            if (run.onset() > 0) {
                regimes.get(0).add(run.normalRows());
            }
            if (run.hasFault()) {
                regimes.get(runs.causeOf(run)).add(run.faultyRows());
            }
        }
    }

    public int width() {
        return runs.width();
    }

    public String columnName(int column) {
        return "column "
                + (runs.columns().isEmpty() ? column + 1 : "'" + runs.columns().get(column) + "'");
    }

    /** The symbols of a column, or none where it holds numbers. */
    public List<String> symbolsOf(int column) {
        return runs.outcomes().get(column).symbols();
    }

    public String regimeName(int regime) {
        return regime == 0 ? "normal running" : "cause '" + runs.causes().get(regime - 1) + "'";
    }
}
