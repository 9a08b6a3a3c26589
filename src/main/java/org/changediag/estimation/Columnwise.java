package org.changediag.estimation;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.Family;
import org.jspecify.annotations.Nullable;

/** Fits independent columns, each in a family of its own. */
record Columnwise(List<Part> parts) implements Estimator {
    static final String CATEGORICAL = "categorical";

    /**
     * The form of one column's law.
     *
     * @param family null for a categorical law
     * @param trials those of a binomial law, or 0 to take the largest count
     */
    record Part(Column column, @Nullable Family family, int trials) {
        String name() {
            return family == null ? CATEGORICAL : family.label();
        }

        /** Whether the law has a location, and so may describe residuals. */
        boolean isLocated() {
            return family == Family.GAUSSIAN || family == Family.STUDENT_T;
        }

        /** A value as the law sees it. */
        double coded(double value) {
            return family == null ? column.symbolIndex(value) : value;
        }

        Law fit(double[] coded) {
            return family == null ? column.categorical(coded) : column.fit(family, coded, trials);
        }

        int parameters() {
            return family == null
                    ? column.symbolCount() - 1
                    : family.parameters().size();
        }
    }

    @Override
    public double[][] coded(double[][] rows) {
        return java.util.Arrays.stream(rows)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(k -> parts.get(k).coded(row[k]))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public List<Law> fit(List<double[][]> regimes) {
        return regimes.stream()
                .map(rows -> Laws.independent(IntStream.range(0, parts.size())
                        .mapToObj(k -> parts.get(k).fit(Series.of(rows, row -> row[k])))
                        .toList()))
                .toList();
    }

    @Override
    public double parameters(int regimes) {
        return (double) regimes * parts.stream().mapToInt(Part::parameters).sum();
    }

    @Override
    public String description() {
        return parts.stream().map(Part::name).distinct().collect(Collectors.joining(", "))
                + (parts.size() > 1 ? ", in independent columns" : "");
    }
}
