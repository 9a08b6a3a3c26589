package org.changediag.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.ErfDifference;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.law.internal.Family;
import smile.stat.distribution.BetaDistribution;
import smile.stat.distribution.ExponentialDistribution;
import smile.stat.distribution.GammaDistribution;
import smile.stat.distribution.LogNormalDistribution;

/** What all regimes share of one column, and the estimators of its law in one regime. */
final class Column {
    private static final int DIGITS = 6;
    private static final int MOST_VALUES = 1000;
    private static final int FEW_VALUES = 20;
    private static final int OFTEN = 10;
    private static final double[] DEGREES_OF_FREEDOM = {100, 30, 15, 10, 7, 5, 4, 3, 2.5, 2, 1.5, 1};

    /** The different values, in order; none where there are too many for symbols. */
    private final double[] values;

    private final List<String> symbols;
    private final boolean whole;
    private final boolean allSeenOften;
    private final double least;
    private final double most;
    private final double leastVariance;

    /** Sums up the column's values in each regime. It has symbols where it holds their indices. */
    Column(List<double[]> regimes, List<String> symbols) {
        double[] all = regimes.stream().flatMapToDouble(Arrays::stream).toArray();
        double[] different = Arrays.stream(all)
                .map(value -> value + 0.0)
                .distinct()
                .limit(MOST_VALUES + 1)
                .sorted()
                .toArray();
        whole = Arrays.stream(all).allMatch(value -> value == Math.rint(value));
        least = Arrays.stream(all).min().orElseThrow();
        most = Arrays.stream(all).max().orElseThrow();
        if (symbols.isEmpty()) {
            values = whole && different.length <= MOST_VALUES ? different : new double[0];
            this.symbols = Arrays.stream(values)
                    .mapToObj(value -> Long.toString((long) value))
                    .toList();
        } else {
            values = IntStream.range(0, symbols.size()).asDoubleStream().toArray();
            this.symbols = symbols;
        }
        leastVariance = leastVariance(regimes, all);
        allSeenOften = hasFewValues()
                && Arrays.stream(values)
                        .allMatch(value ->
                                Arrays.stream(all).filter(seen -> seen == value).count() >= OFTEN);
    }

    /**
     * A regime in which the column is constant gets a hundredth of the least spread seen in another, and whole numbers
     * at least the spread of their rounding. A column that never moves gets one wide law, which weighs nothing.
     */
    private double leastVariance(List<double[]> regimes, double[] all) {
        if (isConstant()) {
            return Math.max(1, most * most);
        }
        double smallest = regimes.stream()
                .filter(regime -> Arrays.stream(regime).anyMatch(value -> value != regime[0]))
                .mapToDouble(Series::variance)
                .min()
                .orElseGet(() -> Series.variance(all));
        return Math.max(1e-4 * smallest, whole ? 1.0 / 12 : 1e-200);
    }

    boolean isConstant() {
        return least == most;
    }

    boolean isWhole() {
        return whole;
    }

    boolean hasFewValues() {
        return values.length > 0 && values.length <= FEW_VALUES;
    }

    /** Whether it holds a few whole numbers, each so often that another is unlikely to turn up. */
    boolean looksLikeSymbols() {
        return allSeenOften;
    }

    /** The log likelihood of whole numbers under a Gaussian that is rounded to them. */
    double roundedGaussianFit(double[] sample) {
        double mean = Series.mean(sample);
        double scale = Math.sqrt(2 * Math.max(Series.variance(sample), leastVariance));
        return Arrays.stream(sample)
                .map(value ->
                        Math.log(ErfDifference.value((value - 0.5 - mean) / scale, (value + 0.5 - mean) / scale) / 2
                                + Double.MIN_NORMAL))
                .sum();
    }

    double leastVariance() {
        return leastVariance;
    }

    /** The number of symbols that the column would have as a categorical one, or 0 where it cannot be one. */
    int symbolCount() {
        return values.length;
    }

    /** A value as a categorical law sees it; negative where it is no symbol. */
    double symbolIndex(double value) {
        return Arrays.binarySearch(values, value + 0.0);
    }

    boolean allows(Family family) {
        return switch (family) {
            case GAUSSIAN, STUDENT_T -> true;
            case POISSON, BINOMIAL -> whole && least >= 0 && most <= 1e9;
            case BERNOULLI -> whole && least >= 0 && most <= 1;
            case EXPONENTIAL -> least >= 0;
            case GAMMA, WEIBULL, LOGNORMAL -> least > 0;
            case BETA -> least > 0 && most < 1;
        };
    }

    /** Half a count is added to every symbol, here and in the other counting laws, so that none is impossible. */
    Law categorical(double[] indices) {
        double[] counts = new double[values.length];
        Arrays.fill(counts, 0.5);
        for (double index : indices) {
            counts[(int) index]++;
        }
        double total = indices.length + 0.5 * counts.length;
        double[] shares = Arrays.stream(counts)
                .map(count -> Series.round(count / total, DIGITS))
                .toArray();
        // The commonest symbol takes up the rounding, so that the sum is 1 and no share is scaled.
        int commonest = IntStream.range(0, counts.length)
                .reduce((one, other) -> counts[other] > counts[one] ? other : one)
                .orElseThrow();
        shares[commonest] =
                Series.round(shares[commonest] + 1 - Arrays.stream(shares).sum(), 13);
        return Laws.categorical(symbols, shares);
    }

    /**
     * Fits a family to one regime's values.
     *
     * @param trials those of a binomial law, or 0 to take the largest count
     * @throws IllegalArgumentException where the values have no such law, as when they are all equal
     */
    Law fit(Family family, double[] sample, int trials) {
        double total = Arrays.stream(sample).sum();
        double tries = trials > 0 ? trials : Math.max(1, most);
        return switch (family) {
            case GAUSSIAN -> located(family, Series.mean(sample), Series.variance(sample));
            case STUDENT_T -> studentT(sample);
            case POISSON -> rounded(family, (total + 0.5) / sample.length);
            case BERNOULLI -> rounded(family, (total + 0.5) / (sample.length + 1));
            case BINOMIAL -> family.with(Series.round((total + 0.5) / (sample.length * tries + 1), 10), tries);
            case EXPONENTIAL -> rounded(family, ExponentialDistribution.fit(sample).lambda);
            case WEIBULL -> weibull(sample);
            case GAMMA -> {
                GammaDistribution gamma = GammaDistribution.fit(sample);
                yield rounded(family, gamma.k, gamma.theta);
            }
            case BETA -> {
                BetaDistribution beta = BetaDistribution.fit(sample);
                yield rounded(family, beta.alpha, beta.beta);
            }
            case LOGNORMAL -> {
                LogNormalDistribution lognormal = LogNormalDistribution.fit(sample);
                yield rounded(family, lognormal.mu, lognormal.sigma);
            }
        };
    }

    private static Law rounded(Family family, double... parameters) {
        return family.with(Arrays.stream(parameters)
                .map(value -> Series.round(value, DIGITS))
                .toArray());
    }

    private Law located(Family family, double location, double variance, double... rest) {
        double spread = Math.sqrt(Math.max(variance, leastVariance));
        return family.with(DoubleStream.concat(
                        DoubleStream.of(Series.roundWithin(location, spread), Series.round(spread, DIGITS)),
                        Arrays.stream(rest))
                .toArray());
    }

    /** Maximum likelihood: EM steps for location and scale, down a ladder of degrees of freedom while the fit improves. */
    private Law studentT(double[] sample) {
        double location = Series.mean(sample);
        double variance = Math.max(Series.variance(sample), leastVariance);
        Law best = located(Family.STUDENT_T, location, variance, DEGREES_OF_FREEDOM[0]);
        double bestFit = Double.NEGATIVE_INFINITY;
        for (double df : DEGREES_OF_FREEDOM) {
            for (int step = 0; step < 10; step++) {
                double weights = 0;
                double shift = 0;
                double squares = 0;
                for (double value : sample) {
                    double deviation = value - location;
                    double weight = (df + 1) / (df + deviation * deviation / variance);
                    weights += weight;
                    shift += weight * deviation;
                    squares += weight * deviation * deviation;
                }
                location += shift / weights;
                variance = Math.max(squares / weights, leastVariance);
            }
            Law law = located(Family.STUDENT_T, location, variance, df);
            double fit = logLikelihood(law, sample);
            if (fit < bestFit) {
                break;
            }
            best = law;
            bestFit = fit;
        }
        return best;
    }

    /** Maximum likelihood: bisection on the likelihood equation of the shape, which is monotone. */
    private static Law weibull(double[] sample) {
        double top = Arrays.stream(sample).max().orElseThrow();
        double[] logs =
                Arrays.stream(sample).map(value -> Math.log(value / top)).toArray();
        double meanLog = Series.mean(logs);
        double low = 1e-2;
        double high = 1e6;
        double powers = 0;
        while (high > low * (1 + 1e-5)) {
            double shape = Math.sqrt(low * high);
            double weighted = 0;
            powers = 0;
            for (double log : logs) {
                double power = Math.exp(shape * log);
                powers += power;
                weighted += power * log;
            }
            if (weighted / powers - 1 / shape > meanLog) {
                high = shape;
            } else {
                low = shape;
            }
        }
        return rounded(Family.WEIBULL, low, top * Math.pow(powers / logs.length, 1 / low));
    }

    static double logLikelihood(Law law, double[] sample) {
        return Arrays.stream(sample)
                .map(value -> law.logDensity(new double[] {value}))
                .sum();
    }
}
