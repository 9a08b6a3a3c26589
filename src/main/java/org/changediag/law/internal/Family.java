package org.changediag.law.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.changediag.law.Law;
import org.changediag.law.Outcome;

/** The laws of one column that a few numbers describe, with the names that the model file gives those numbers. */
public enum Family {
    GAUSSIAN(values -> new Gaussian(new double[] {values[0]}, new double[] {values[1]}), Gaussian::fit, "mean", "sd"),
    POISSON(Poisson::new, Poisson::fit, "rate"),
    EXPONENTIAL(Exponential::new, Exponential::fit, "rate"),
    BERNOULLI(
            values -> new Binomial(values[0], 1),
            sample -> new double[] {Binomial.probability(sample, 1)},
            "probability"),
    BINOMIAL(values -> new Binomial(values[0], values[1]), Binomial::fit, "probability", "trials"),
    GAMMA(Gamma::new, Gamma::fit, "shape", "scale"),
    WEIBULL(Weibull::new, Weibull::fit, "shape", "scale"),
    BETA(Beta::new, Beta::fit, "alpha", "beta"),
    LOGNORMAL(LogNormal::new, LogNormal::fit, "mu", "sigma"),
    STUDENT_T(StudentT::new, StudentT::fit, "location", "scale", "df");

    @SuppressWarnings("ImmutableEnumChecker")
    private final UnaryOperator<double[]> estimator;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<double[], Law> factory;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> parameters;

    Family(Function<double[], Law> factory, UnaryOperator<double[]> estimator, String... parameters) {
        this.estimator = estimator;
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
        return factory.apply(values.clone());
    }

    /**
     * The parameters that fit a sample.
     *
     * @throws IllegalArgumentException here or in {@link #with}, where the sample has no such law
     */
    public double[] fit(double[] sample) {
        return estimator.apply(sample);
    }

    /** Whether the first two parameters are a location and a scale, so that the law may describe residuals. */
    public boolean isLocated() {
        return List.of("mean", "location").contains(parameters.get(0));
    }

    public static Optional<Family> named(String label) {
        return Arrays.stream(values())
                .filter(family -> family.label().equals(label))
                .findFirst();
    }

    /** A member that shows the support and the outcome of all: the one whose parameters are 1. */
    public Law example() {
        return with(parameters.stream().mapToDouble(name -> 1).toArray());
    }

    public Outcome outcome() {
        return example().outcomes().get(0);
    }
}
