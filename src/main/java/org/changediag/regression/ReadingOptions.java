package org.changediag.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changediag.basis.internal.GeometricMeans;
import org.changediag.internal.Kernels;
import org.changediag.law.Law;
import org.changediag.law.internal.Marginals.Marginal;
import org.changediag.law.internal.Quadrature;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.regression.internal.RegressionReading.Option;

/** What each thing that may be read does to the expected values of some geometric means. */
final class ReadingOptions {
    /** Up to so many sets of independent columns are listed, and of correlated ones. Beyond, columns are picked one by one. */
    private static final int MOST_INDEPENDENT = 20, MOST_CORRELATED = 200;

    private ReadingOptions() {}

    /** Whether each option is a whole choice, and not one column. */
    static boolean areListed(CompiledProblem tables) {
        Choices choices = Choices.of(tables);
        return choices.count == 0
                || choices.size <= (tables.marginals().independent ? MOST_INDEPENDENT : MOST_CORRELATED);
    }

    static List<Option> of(CompiledProblem tables, GeometricMeans means, long seed) {
        Choices choices = Choices.of(tables);
        boolean listed = areListed(tables);
        int[][] sets = listed
                ? choices.all()
                : IntStream.range(0, choices.names.size())
                        .mapToObj(k -> new int[] {k})
                        .toArray(int[][]::new);
        double share = Math.max(0.01, 0.3 / sets.length);
        Map<List<Law>, double[][]> outcomes = new HashMap<>();
        List<Option> options = new ArrayList<>();
        for (int[] columns : sets) {
            Marginal marginal = tables.marginals().of(columns);
            double[][] table = outcomes.computeIfAbsent(
                    marginal.laws(),
                    laws -> Quadrature.of(laws, seed, share).tables().get(0));
            options.add(option(
                    columns,
                    listed ? choices.cost(columns) : choices.leastCost / choices.count,
                    means,
                    marginal,
                    table));
        }
        return options;
    }

    /** On a set of columns many groups share a law, so most means keep their values, and many others lose alike. */
    private static Option option(
            int[] columns, double cost, GeometricMeans means, Marginal marginal, double[][] table) {
        int[] lawOf = new int[means.groups()];
        for (int state = 0; state < means.groupOf().length; state++) {
            lawOf[means.groupOf()[state]] = marginal.lawOf()[state];
        }
        Map<List<Integer>, Integer> places = new LinkedHashMap<>();
        int[] terms = IntStream.range(0, means.size())
                .filter(mean -> means.isMixed(mean, lawOf))
                .toArray();
        int[] placeOf = Arrays.stream(terms)
                .map(mean -> places.computeIfAbsent(means.factorsOf(mean, lawOf), factors -> places.size()))
                .toArray();
        GeometricMeans ofLaws =
                GeometricMeans.of(IntStream.range(0, marginal.laws().size()).toArray(), places.keySet());
        double[] values = new double[ofLaws.room()];
        double[] coefficients = new double[ofLaws.size()];
        for (double[] outcome : table) {
            ofLaws.evaluate(outcome, values);
            Kernels.BEST.addScaled(1, values, coefficients, 0, coefficients.length);
        }
        return new Option(
                columns,
                cost,
                terms,
                Arrays.stream(placeOf)
                        .mapToDouble(place -> 1 - coefficients[place])
                        .toArray());
    }
}
