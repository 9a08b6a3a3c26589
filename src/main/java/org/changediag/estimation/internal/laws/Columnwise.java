package org.changediag.estimation.internal.laws;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;

/** Fits independent columns, each in a family of its own. */
record Columnwise(List<ColumnForm> columns) implements Estimator {
    static final String CATEGORICAL = "categorical";

    @Override
    public List<Law> fit(Samples samples, boolean guarded) {
        List<List<Law>> byColumn = IntStream.range(0, columns.size())
                .mapToObj(k -> fit(columns.get(k), samples.column(k), guarded))
                .toList();
        return IntStream.range(0, samples.regimes())
                .mapToObj(i -> Laws.independent(
                        byColumn.stream().map(laws -> laws.get(i)).toList()))
                .toList();
    }

    private static List<Law> fit(ColumnForm form, List<double[]> regimes, boolean guarded) {
        List<Law> laws = form.fit(regimes);
        return IntStream.range(0, laws.size())
                .mapToObj(i -> i > 0 && guarded
                        ? form.guarded(laws.get(i), regimes.get(i), laws.get(0), regimes.get(0))
                        : laws.get(i))
                .toList();
    }

    @Override
    public double[] coded(double[] row) {
        double[] coded = new double[row.length];
        for (int k = 0; k < row.length; k++) {
            coded[k] = columns.get(k).coded(row[k]);
        }
        return coded;
    }

    @Override
    public String description() {
        return columns.stream().map(ColumnForm::name).distinct().collect(Collectors.joining(", "))
                + (columns.size() > 1 ? ", in independent columns" : "");
    }
}
