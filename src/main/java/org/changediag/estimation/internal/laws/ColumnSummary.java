package org.changediag.estimation.internal.laws;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.ErfDifference;
import org.changediag.internal.Series;
import org.changediag.law.Law;
import org.changediag.law.Outcome;

/** What all regimes share of one column: its range, the steps in which it is read, and the symbols it could hold. */
final class ColumnSummary {
    private static final int MOST_VALUES = 1000;
    private static final int FEW_VALUES = 20;
    private static final int FEWEST_OF_A_CODE = 10;

    /** The different values, in order; none where they are too many for symbols, or are not whole. */
    private final double[] values;

    private final List<String> symbols;
    private final boolean named;
    private final boolean whole;
    private final double least;
    private final double most;
    private final double step;
    private final boolean few;
    private final double leastVariance;

    /**
     * Sums up a column. It has symbols where it holds their indices.
     *
     * @param all every recorded value
     * @param regimes those of each regime that are fitted
     */
    ColumnSummary(double[] all, List<double[]> regimes, List<String> symbols) {
        least = Arrays.stream(all).min().orElse(0);
        most = Arrays.stream(all).max().orElse(0);
        whole = Arrays.stream(all).allMatch(value -> value == Math.rint(value));
        named = !symbols.isEmpty();
        double[] different = whole ? Series.different(all, MOST_VALUES + 1) : new double[0];
        values = named
                ? IntStream.range(0, symbols.size()).asDoubleStream().toArray()
                : different.length <= MOST_VALUES ? different : new double[0];
        this.symbols = named
                ? symbols
                : Arrays.stream(values)
                        .mapToObj(value -> Long.toString((long) value))
                        .toList();
        double[] some = Series.thinned(Series.joined(regimes), 2000);
        double[] levels = Series.different(some, some.length / 2 + 3);
        few = levels.length <= FEW_VALUES && 2 * levels.length <= some.length;
        step = Math.max(whole ? 1 : 0, levels.length > 2 && 2 * levels.length <= some.length ? usualGap(levels) : 0);
        leastVariance = leastVariance(regimes, levels);
    }

    private static double usualGap(double[] levels) {
        return Series.quantile(
                IntStream.range(1, levels.length)
                        .mapToDouble(i -> levels[i] - levels[i - 1])
                        .toArray(),
                0.25);
    }

    /**
     * A regime in which the column is stuck gets a hundredth of the least spread seen in another. A column that never
     * moves gets one wide law, which weighs nothing.
     */
    private double leastVariance(List<double[]> regimes, double[] levels) {
        if (isConstant()) {
            return Math.max(1, most * most);
        }
        double smallest = regimes.stream()
                .filter(regime -> Arrays.stream(regime).anyMatch(value -> value != regime[0]))
                .mapToDouble(Series::variance)
                .min()
                .orElse(Math.pow(most - least, 2));
        return Math.max(levels.length == 2 ? Math.pow(levels[1] - levels[0], 2) / 12 : 1e-4 * smallest, 1e-200);
    }

    boolean isConstant() {
        return least == most;
    }

    boolean isWhole() {
        return whole;
    }

    boolean holdsWords() {
        return named;
    }

    boolean hasUnknownSymbol() {
        return named && !(whole && least >= 0 && most < symbols.size());
    }

    boolean hasFewValues() {
        return few;
    }

    /** The usual distance between neighbouring readings, or 0 where they seldom repeat. */
    double step() {
        return step;
    }

    double most() {
        return most;
    }

    /** A reading stands for all values that round to it, so their variance is added to that of the readings. */
    double variance(double measured) {
        return Math.max(measured + step * step / 12, leastVariance);
    }

    /** Moves readings evenly over the values that round to them, so that no law can close in on a repeated one. */
    double[] unrounded(double[] sample) {
        double[] spread = new double[sample.length];
        Arrays.setAll(spread, t -> sample[t] + step * (Series.scattered(t) - 0.5));
        return spread;
    }

    /** Whether a law gives every recorded value a chance. */
    boolean fitsIn(Law law) {
        return (whole || law.outcomes().get(0).equals(Outcome.REAL))
                && Double.isFinite(law.logDensity(new double[] {least}) + law.logDensity(new double[] {most}));
    }

    /**
     * Whether it holds codes, and is no measurement that may give a new value. Codes count from 0 or 1, normal running
     * has each of them often, and they do not thin out towards the greatest.
     */
    boolean looksLikeCodes(double[] normal) {
        DoubleUnaryOperator count = value ->
                (double) Arrays.stream(normal).filter(seen -> seen == value).count();
        return few
                && (least == 0 || least == 1)
                && most - least + 1 == values.length
                && Arrays.stream(values).map(count).allMatch(times -> times >= FEWEST_OF_A_CODE)
                && 4 * values.length * count.applyAsDouble(most) >= normal.length;
    }

    /** The log likelihood of whole numbers under a Gaussian that is rounded to them. */
    double roundedGaussianFit(double[] sample) {
        double mean = Series.mean(sample);
        double scale = Math.sqrt(2 * Math.max(Series.variance(sample), 1.0 / 12));
        return Arrays.stream(sample)
                .map(value ->
                        Math.log(ErfDifference.value((value - 0.5 - mean) / scale, (value + 0.5 - mean) / scale) / 2
                                + Double.MIN_NORMAL))
                .sum();
    }

    /** The symbols that the column would have as a categorical one; none where it cannot be one. */
    List<String> symbols() {
        return symbols;
    }

    /** A value as a categorical law sees it. */
    double symbolIndex(double value) {
        return Double.isNaN(value) ? value : Arrays.binarySearch(values, value + 0.0);
    }
}
