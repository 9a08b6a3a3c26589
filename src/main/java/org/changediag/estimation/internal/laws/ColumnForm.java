package org.changediag.estimation.internal.laws;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.internal.Series;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.Outcome;
import org.changediag.law.internal.Binomial;
import org.changediag.law.internal.Family;
import org.jspecify.annotations.Nullable;

/**
 * The form of one column's laws, and how they are fitted.
 *
 * @param family null for a categorical law
 * @param trials those of a binomial law, or 0 to take the largest count
 * @param outlierBounds by regime, outside which a Gaussian is not fitted
 */
record ColumnForm(ColumnSummary readings, @Nullable Family family, int trials, List<OutlierBounds> outlierBounds) {
    private static final int DIGITS = 6;

    /** The sizes, as multiples of the recorded one, at which a fault must not look more like normal running. */
    private static final double[] LARGER = {2, 4, 8, 32, 1000};

    String name() {
        return family == null ? Columnwise.CATEGORICAL : family.label();
    }

    /** Whether the law has a location, and so may describe residuals. */
    boolean isLocated() {
        return family != null && family.isLocated();
    }

    /** A value as the law sees it. */
    double coded(double value) {
        return family == null ? readings.symbolIndex(value) : value;
    }

    int spikes(List<double[]> regimes, int regime) {
        return outlierBounds.get(regime).spikes(regimes.get(regime));
    }

    int parameters() {
        return family == null
                ? readings.symbols().size() - 1
                : family.parameters().size();
    }

    /**
     * The law of each regime, given its coded values.
     *
     * @throws IllegalArgumentException where the values have no such law
     */
    List<Law> fit(List<double[]> regimes) {
        return IntStream.range(0, regimes.size())
                .mapToObj(i -> fit(i, regimes.get(i)))
                .toList();
    }

    private Law fit(int regime, double[] sample) {
        if (family == null) {
            return categorical(sample);
        }
        if (family == Family.BINOMIAL) {
            double tries = trials > 0 ? trials : Math.max(1, readings.most());
            return family.with(Series.round(Binomial.probability(sample, tries), 10), tries);
        }
        if (family == Family.GAUSSIAN || (isContinuous() && isStuck(sample))) {
            double[] kept = outlierBounds.get(regime).within(sample);
            return rounded(Family.GAUSSIAN, Series.mean(kept), Math.sqrt(readings.variance(Series.variance(kept))));
        }
        return rounded(family, family.fit(isLocated() ? readings.unrounded(sample) : sample));
    }

    boolean isContinuous() {
        return family != null && family.outcome().equals(Outcome.REAL);
    }

    /** Whether most readings repeat the one before, so that a density could be made as large as one likes. */
    static boolean isStuck(double[] sample) {
        int repeats = 0;
        for (int t = 1; t < sample.length; t++) {
            repeats += sample[t] == sample[t - 1] ? 1 : 0;
        }
        return 2 * repeats > sample.length && Series.quantile(sample, 0.3) == Series.quantile(sample, 0.7);
    }

    private static Law rounded(Family family, double... parameters) {
        double[] rounded = Series.map(parameters, value -> Series.round(value, DIGITS));
        if (family.isLocated()) {
            rounded[0] = Series.roundWithin(parameters[0], parameters[1]);
        }
        return family.with(rounded);
    }

    /** Half a count is added to every symbol, so that none is impossible. */
    private Law categorical(double[] indices) {
        double[] counts = new double[readings.symbols().size()];
        Arrays.fill(counts, 0.5);
        for (double index : indices) {
            counts[(int) index]++;
        }
        double total = indices.length + 0.5 * counts.length;
        double[] shares = Series.map(counts, count -> Series.round(count / total, DIGITS));
        // The commonest symbol takes up the rounding, so that the sum is 1 and no share is scaled.
        int commonest = IntStream.range(0, counts.length)
                .reduce((one, other) -> counts[other] > counts[one] ? other : one)
                .orElseThrow();
        shares[commonest] =
                Series.round(shares[commonest] + 1 - Arrays.stream(shares).sum(), 13);
        return Laws.categorical(readings.symbols(), shares);
    }

    /**
     * A cause with lighter tails than normal running would lose a larger fault of its kind to normal running. It then
     * gets the law of normal running, moved to its own level, unless that gives up over half of its evidence.
     */
    Law guarded(Law cause, double[] sample, Law normal, double[] normalSample) {
        if (!isContinuous()) {
            return cause;
        }
        double from = Series.quantile(Series.thinned(normalSample, 500), 0.5);
        double to = Series.quantile(Series.thinned(sample, 500), 0.5);
        if (Arrays.stream(LARGER)
                .mapToObj(size -> new double[] {from + size * (to - from)})
                .noneMatch(far -> normal.logDensity(far) > cause.logDensity(far))) {
            return cause;
        }
        try {
            Law moved = moved(normal, normalSample, cause, sample);
            double[] some = Series.thinned(sample, 500);
            double base = logLikelihood(normal, some);
            return 2 * (logLikelihood(moved, some) - base) > logLikelihood(cause, some) - base && readings.fitsIn(moved)
                    ? moved
                    : cause;
        } catch (IllegalArgumentException noSuchLaw) {
            return cause;
        }
    }

    private Law moved(Law normal, double[] normalSample, Law cause, double[] sample) {
        if (isLocated()) {
            double[] values = values(normal);
            values[0] = values(cause)[0];
            return Laws.of(Laws.describe(normal).get(0).name(), values);
        }
        double factor = Series.mean(sample) / Series.mean(normalSample);
        return fit(0, Series.map(normalSample, value -> factor * value));
    }

    private static double[] values(Law law) {
        return Laws.describe(law).get(0).parameters().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    static double logLikelihood(Law law, double[] sample) {
        return Arrays.stream(sample)
                .map(value -> law.logDensity(new double[] {value}))
                .sum();
    }
}
