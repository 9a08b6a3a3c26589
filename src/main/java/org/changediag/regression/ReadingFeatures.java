package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.changediag.basis.internal.GeometricMeans;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.regression.internal.RegressionReading;
import org.changediag.regression.internal.RegressionReading.Option;

/**
 * The features in which the value of a problem with sensing, and the gains of its readings, are fitted. They are made of
 * terms: the geometric means, and then the states' probabilities. With few states, each term is a feature. With many, the
 * terms of one kind are summed, with weights that are products of their faults' attributes, so the number of features does
 * not grow with M.
 *
 * @param first by term, the first feature to which it adds, and {@code loadings} its weight in that and the next ones
 * @param start the coefficients under which about the likeliest causes are read
 */
@SuppressWarnings("ArrayRecordComponent")
record ReadingFeatures(
        GeometricMeans means, List<Option> options, int picks, int[] first, double[][] loadings, double[] start)
        implements Serializable {
    /** A mean is divided by the largest share that an option takes from it, or by this if that is less. */
    private static final double LEAST_SHARE = 1e-3;

    /** The first coefficients of a fault beside normal running, and beside another fault, in units of the delay cost. */
    private static final double DETECTING = 5, ISOLATING = 2;

    static ReadingFeatures of(Problem problem, long seed) {
        CompiledProblem tables = CompiledProblem.of(problem);
        MeanSelection selection = new MeanSelection(tables);
        GeometricMeans means = selection.means();
        List<Option> options = ReadingOptions.of(tables, means, seed);
        double[] shares = new double[means.size()];
        Arrays.fill(shares, LEAST_SHARE);
        for (Option option : options) {
            for (int k = 0; k < option.terms().length; k++) {
                shares[option.terms()[k]] = Math.max(shares[option.terms()[k]], option.shares()[k]);
            }
        }
        double[][] attributes =
                selection.hasFewGroups() ? new double[0][] : attributes(problem, selection, means, shares);
        int[] first = new int[means.size() + tables.states];
        double[][] loadings = new double[first.length][];
        Map<Object, Integer> kinds = new HashMap<>();
        List<Double> start = new ArrayList<>();
        for (int term = 0; term < first.length; term++) {
            boolean mean = term < means.size();
            Map<Integer, Integer> powers =
                    mean ? means.powers(term) : Map.of(means.groupOf()[term - means.size()], GeometricMeans.DEGREE);
            List<Integer> faults = powers.keySet().stream()
                    .filter(group -> !selection.isNormal(group))
                    .toList();
            List<Integer> kind = faults.stream().map(powers::get).toList();
            boolean own = selection.hasFewGroups() || faults.isEmpty();
            double scale = mean ? 1 / shares[term] : 1;
            loadings[term] = DoubleStream.concat(
                            DoubleStream.of(1),
                            Arrays.stream(attributes, 0, own ? 0 : attributes.length)
                                    .mapToDouble(attribute -> faults.stream()
                                            .mapToDouble(group -> attribute[group])
                                            .average()
                                            .orElseThrow()))
                    .map(loading -> scale * loading)
                    .toArray();
            first[term] = kinds.computeIfAbsent(own ? term : kind, key -> start.size());
            if (first[term] == start.size()) {
                start.add(tables.delayCost
                        * (kind.equals(List.of(7)) ? DETECTING : kind.equals(List.of(4, 4)) ? ISOLATING : 0));
                start.addAll(Collections.nCopies(loadings[term].length - 1, 0.0));
            }
        }
        int picks = ReadingOptions.areListed(tables) ? 1 : Choices.of(tables).count;
        return new ReadingFeatures(
                means,
                options,
                picks,
                first,
                loadings,
                start.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /**
     * By attribute and group: a cubic in how clearly the best option shows a fault; and its prior, its delay cost and its
     * share of its cause's onsets, each also times that clarity. Those that all faults share are left out.
     */
    private static double[][] attributes(
            Problem problem, MeanSelection selection, GeometricMeans means, double[] shares) {
        double[] shown = new double[means.groups()];
        Arrays.fill(shown, 1);
        for (int mean = 0; mean < shares.length; mean++) {
            Map<Integer, Integer> powers = means.powers(mean);
            for (int group : powers.keySet()) {
                if (Objects.equals(powers.get(group), GeometricMeans.DEGREE / 2)
                        && powers.keySet().stream().anyMatch(selection::isNormal)) {
                    shown[group] = Math.min(shown[group], shares[mean]);
                }
            }
        }
        Chain chain = problem.chain();
        int[] stateOf = selection.stateOf;
        double[] clarity = scaled(selection, group -> Math.log(-Math.log1p(-0.999 * shown[group])));
        List<double[]> attributes = new ArrayList<>(
                List.of(clarity, product(clarity, clarity), product(clarity, product(clarity, clarity))));
        for (IntToDoubleFunction attribute : List.<IntToDoubleFunction>of(
                group -> Math.log(problem.prior(chain.cause(stateOf[group])) + 1e-6),
                group -> Math.log(chain.delayCost(stateOf[group]) / problem.delayCost() + 0.01),
                group -> chain.share(stateOf[group]))) {
            attributes.add(scaled(selection, attribute));
            attributes.add(product(clarity, scaled(selection, attribute)));
        }
        return attributes.stream()
                .filter(values -> Arrays.stream(values).anyMatch(value -> value != 0))
                .toArray(double[][]::new);
    }

    /** An attribute of the faults, scaled to run from -1 to 1; or zeros, where it hardly varies. */
    private static double[] scaled(MeanSelection selection, IntToDoubleFunction attribute) {
        DoubleSummaryStatistics range = IntStream.range(0, selection.stateOf.length)
                .filter(group -> !selection.isNormal(group))
                .mapToDouble(attribute)
                .summaryStatistics();
        double width = range.getMax() - range.getMin();
        return IntStream.range(0, selection.stateOf.length)
                .mapToDouble(group -> selection.isNormal(group) || width < 0.02
                        ? 0
                        : 2 * (attribute.applyAsDouble(group) - range.getMin()) / width - 1)
                .toArray();
    }

    private static double[] product(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> one[k] * other[k])
                .toArray();
    }

    int size() {
        return start.length;
    }

    /** Adds a term's value to the features, which begin at an offset. */
    void add(int term, double value, double[] features, int offset) {
        double[] own = loadings[term];
        for (int k = 0, at = offset + first[term]; k < own.length; k++) {
            features[at + k] += value * own[k];
        }
    }

    /** The weight of each term, given the coefficients of the features. */
    double[] weights(double[] coefficients) {
        double[] weights = new double[first.length];
        for (int term = 0; term < weights.length; term++) {
            for (int k = 0; k < loadings[term].length; k++) {
                weights[term] += loadings[term][k] * coefficients[first[term] + k];
            }
        }
        return weights;
    }

    /** The rule whose gains have these coefficients. */
    RegressionReading rule(double[] coefficients) {
        return new RegressionReading(means, Arrays.copyOf(weights(coefficients), means.size()), options, picks);
    }
}
