package org.changediag.law;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.law.internal.Categorical;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.law.internal.Family;
import org.changediag.law.internal.Gaussian;
import org.changediag.law.internal.Independent;
import org.changediag.law.internal.Product;
import org.changediag.law.internal.ScalarLaw;

/** The built-in laws. */
public final class Laws {
    private Laws() {}

    /** Symbols named 1 to K, with these probabilities. */
    public static Law categorical(double... probabilities) {
        return categorical(
                IntStream.rangeClosed(1, probabilities.length)
                        .mapToObj(Integer::toString)
                        .toList(),
                probabilities);
    }

    /** Named symbols with these probabilities. */
    public static Law categorical(List<String> symbols, double... probabilities) {
        return new Categorical(symbols, probabilities);
    }

    /** One normal column. */
    public static Law gaussian(double mean, double sd) {
        return gaussian(new double[] {mean}, new double[] {sd});
    }

    /** Independent normal columns. */
    public static Law gaussian(double[] mean, double[] sd) {
        return new Gaussian(mean, sd);
    }

    /** Normal columns with a symmetric, positive definite covariance. */
    public static Law gaussian(double[] mean, double[][] covariance) {
        return new CorrelatedGaussian(mean, covariance);
    }

    /** Counts with this mean. */
    public static Law poisson(double rate) {
        return Family.POISSON.with(rate);
    }

    /** Waiting times with mean 1 / rate. */
    public static Law exponential(double rate) {
        return Family.EXPONENTIAL.with(rate);
    }

    /** The count 1 with this probability, and otherwise 0. */
    public static Law bernoulli(double probability) {
        return Family.BERNOULLI.with(probability);
    }

    /** The number of successes in independent trials. */
    public static Law binomial(double probability, int trials) {
        return Family.BINOMIAL.with(probability, trials);
    }

    /** Values from 0 with density proportional to x^(shape - 1) exp(-x / scale). */
    public static Law gamma(double shape, double scale) {
        return Family.GAMMA.with(shape, scale);
    }

    /** Lifetimes that exceed x with probability exp(-(x / scale)^shape). */
    public static Law weibull(double shape, double scale) {
        return Family.WEIBULL.with(shape, scale);
    }

    /** Shares from 0 to 1 with density proportional to x^(alpha - 1) (1 - x)^(beta - 1). */
    public static Law beta(double alpha, double beta) {
        return Family.BETA.with(alpha, beta);
    }

    /** Values whose log is normal, with mean mu and standard deviation sigma. */
    public static Law lognormal(double mu, double sigma) {
        return Family.LOGNORMAL.with(mu, sigma);
    }

    /** Student's t, moved and stretched. The degrees of freedom need not be whole. */
    public static Law studentT(double location, double scale, double df) {
        return Family.STUDENT_T.with(location, scale, df);
    }

    /** Independent columns, each with a law of its own. */
    public static Law independent(Law... parts) {
        return independent(List.of(parts));
    }

    /** Independent columns, each with a law of its own. */
    public static Law independent(List<? extends Law> parts) {
        return Independent.of(parts);
    }

    /**
     * A law of one column by its name in a model file, with its parameters in the order that {@link #describe} gives.
     */
    public static Law of(String name, double... parameters) {
        Family family = Family.named(name)
                .orElseThrow(() -> new InvalidInputException("law is '" + name + "': give one of "
                        + Arrays.stream(Family.values()).map(Family::label).collect(Collectors.joining(", "))));
        if (parameters.length != family.parameters().size()) {
            throw new InvalidInputException("the " + name + " law was given " + parameters.length + " parameters: give "
                    + String.join(", ", family.parameters()));
        }
        return family.with(parameters);
    }

    /** The name and the parameters of each column's law, such as those of a fitted problem. */
    public static List<ColumnLaw> describe(Law law) {
        if (law instanceof CorrelatedGaussian gaussian) {
            double[] mean = gaussian.mean();
            double[][] covariance = gaussian.covariance();
            double[] sd = IntStream.range(0, mean.length)
                    .mapToDouble(k -> Math.sqrt(covariance[k][k]))
                    .toArray();
            return IntStream.range(0, mean.length)
                    .mapToObj(k -> new ColumnLaw(
                            Family.GAUSSIAN.label(),
                            byName(Family.GAUSSIAN.parameters(), mean[k], sd[k]),
                            IntStream.range(0, mean.length)
                                    .mapToObj(j -> j == k ? 1 : covariance[k][j] / (sd[k] * sd[j]))
                                    .toList()))
                    .toList();
        }
        return Product.partsOf(law).stream()
                .flatMap(part -> Collections.nCopies(part.outcomes().size(), describePart(part)).stream())
                .toList();
    }

    private static ColumnLaw describePart(Law law) {
        if (law instanceof Gaussian gaussian) {
            return new ColumnLaw(
                    Family.GAUSSIAN.label(),
                    byName(Family.GAUSSIAN.parameters(), gaussian.mean()[0], gaussian.sd()[0]),
                    List.of());
        }
        if (law instanceof ScalarLaw scalar) {
            return new ColumnLaw(
                    scalar.family().label(), byName(scalar.family().parameters(), scalar.values()), List.of());
        }
        return law instanceof Categorical categorical
                ? new ColumnLaw("categorical", byName(categorical.symbols(), categorical.probabilities()), List.of())
                : new ColumnLaw(law.getClass().getName(), Map.of(), List.of());
    }

    private static Map<String, Double> byName(List<String> names, double... values) {
        Map<String, Double> map = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            map.put(names.get(i), values[i]);
        }
        return map;
    }
}
