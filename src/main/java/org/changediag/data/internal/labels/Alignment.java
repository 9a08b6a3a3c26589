package org.changediag.data.internal.labels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.data.internal.CellParser;
import org.changediag.data.internal.Cells;
import org.changediag.data.internal.DataFormat;
import org.changediag.data.internal.Delimiter;
import org.changediag.data.internal.NameIndex;
import org.changediag.data.internal.NumberParser;
import org.changediag.law.Outcome;

/** Puts runs into a model's terms: its order of columns, its numbering of symbols, and its spelling of causes. */
public final class Alignment {
    private final Runs runs;
    private final List<Outcome> outcomes;
    private final CellParser values;
    private final NumberParser numerals =
            new NumberParser(DataFormat.Decimal.POINT, Delimiter.NONE, List::of, warning -> {});

    /** The place in the runs of each of the model's columns. */
    private final int[] places;

    private Alignment(Runs runs, List<String> columns, List<Outcome> outcomes) {
        this.runs = runs;
        this.outcomes = outcomes;
        values = new CellParser(outcomes, List.of());
        int[] named =
                columns.stream().mapToInt(new NameIndex(runs.columns())::find).toArray();
        if (named.length > 0 && Arrays.stream(named).allMatch(place -> place >= 0)) {
            places = named;
        } else if (runs.width() == outcomes.size()) {
            places = IntStream.range(0, runs.width()).toArray();
        } else {
            throw new InvalidInputException("the runs have " + runs.width() + " columns, but the model takes "
                    + outcomes.size() + (columns.isEmpty() ? "" : " (" + new NameIndex(columns) + ")")
                    + ": read them with DataFiles.forModel");
        }
    }

    /** Rows that are already in the model's terms are not copied. The model's columns may have no names. */
    public static Runs of(Runs runs, List<String> columns, List<Outcome> outcomes, List<String> causes) {
        Alignment alignment = new Alignment(runs, columns, outcomes);
        boolean same = alignment.changesNothing();
        NameIndex known = new NameIndex(causes);
        List<Run> aligned = runs.list().stream()
                .map(run -> {
                    String cause = run.cause();
                    int index = cause == null ? NameIndex.ABSENT : known.find(cause);
                    return new Run(
                            run.name(),
                            same ? run.rows() : alignment.rows(run),
                            run.onset(),
                            index < 0 ? cause : causes.get(index),
                            run.continues());
                })
                .toList();
        return new Runs(
                columns.isEmpty() ? runs.columns() : columns,
                outcomes,
                causes,
                runs.missing(),
                aligned,
                runs.timeStep(),
                runs.timeInSeconds());
    }

    private boolean changesNothing() {
        return places.length == runs.width()
                && IntStream.range(0, places.length).allMatch(k -> places[k] == k && !isRenumbered(k));
    }

    private boolean isRenumbered(int column) {
        Outcome own = runs.outcomes().get(places[column]);
        return own.kind() == Outcome.Kind.SYMBOL && !own.equals(outcomes.get(column));
    }

    private double[][] rows(Run run) {
        double[][] rows = new double[run.length()][places.length];
        for (int k = 0; k < places.length; k++) {
            boolean renumbered = isRenumbered(k);
            List<String> symbols = runs.outcomes().get(places[k]).symbols();
            for (int t = 0; t < rows.length; t++) {
                double value = run.rows()[t][places[k]];
                try {
                    rows[t][k] = renumbered && !Double.isNaN(value)
                            ? values.parse(k, symbols.get((int) value), numerals)
                            : value;
                } catch (InvalidInputException e) {
                    throw new InvalidInputException(
                            "run " + Cells.shown(run.name()) + ", row " + (t + 1) + ": " + e.getMessage(), e);
                }
            }
        }
        return rows;
    }
}
