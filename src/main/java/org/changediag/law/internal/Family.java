package org.changediag.law.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.changediag.law.Law;

/** The laws of one column that a few numbers describe, with the names that the model file gives those numbers. */
public enum Family {
    GAUSSIAN(values -> new Gaussian(new double[] {values[0]}, new double[] {values[1]}), "mean", "sd"),
    POISSON(values -> new Poisson(values[0]), "rate"),
    EXPONENTIAL(values -> new Exponential(values[0]), "rate"),
    BERNOULLI(values -> new Binomial(values[0], 1), "probability"),
    BINOMIAL(values -> new Binomial(values[0], values[1]), "probability", "trials"),
    GAMMA(values -> new Gamma(values[0], values[1]), "shape", "scale"),
    WEIBULL(values -> new Weibull(values[0], values[1]), "shape", "scale"),
    BETA(values -> new Beta(values[0], values[1]), "alpha", "beta"),
    LOGNORMAL(values -> new LogNormal(values[0], values[1]), "mu", "sigma"),
    STUDENT_T(values -> new StudentT(values[0], values[1], values[2]), "location", "scale", "df");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<double[], Law> factory;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> parameters;

    Family(Function<double[], Law> factory, String... parameters) {
        this.factory = factory;
        this.parameters = List.of(parameters);
    }

    /** The name in a model file. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public List<String> parameters() {
        return parameters;
    }

    /** The member with these values, in the order of {@link #parameters}. */
    public Law with(double... values) {
        return factory.apply(values);
    }
}
