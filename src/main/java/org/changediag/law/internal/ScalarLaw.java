package org.changediag.law.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;

/**
 * A law of one column, known by its family and the values of its parameters. A new one is a subclass with a static
 * method that fits it, and a line in {@link Family}.
 */
public abstract class ScalarLaw implements Law {
    /** Terms of a log density are cut to this size, so that a wild value in the support has a finite one. */
    static final double LARGEST_TERM = Gaussian.LARGEST_DEVIATE * Gaussian.LARGEST_DEVIATE;

    private static final long serialVersionUID = 1L;
    private static final double[] LOG_FACTORIALS = new double[1024];

    static {
        Arrays.setAll(LOG_FACTORIALS, count -> LogGamma.value(count + 1.0));
    }

    private final Family family;
    private final double[] values;

    ScalarLaw(Family family, double... values) {
        this.family = family;
        this.values = values;
    }

    public final Family family() {
        return family;
    }

    /** The values of the family's parameters. */
    public final double[] values() {
        return values.clone();
    }

    /** The log density at a number that is not above the largest finite one, or is NaN. See {@link Edges}. */
    abstract double logDensity(double x);

    /** The log density as a sum of statistics, near a typical value. A law without one is weighed more slowly. */
    Optional<Expansion> expansion(double typical) {
        return Optional.empty();
    }

    @Override
    public final double logDensity(double[] observation) {
        return logDensity(observation[0] > Double.MAX_VALUE ? Double.MAX_VALUE : observation[0]);
    }

    @Override
    public final double logMarginalDensity(double[] observation) {
        return Double.isNaN(observation[0]) ? 0 : logDensity(observation);
    }

    /** The log of x to a power above -1, for x from 0. At a pole it is that of the mean over the edge. */
    static double logPower(double x, double power, double edge) {
        if (power < 0 && x <= edge) {
            return power * Math.log(edge) - Math.log1p(power);
        }
        return power == 0 ? 0 : power * Math.log(x);
    }

    static double mean(double[] sample, DoubleUnaryOperator function) {
        double sum = 0;
        for (double x : sample) {
            sum += function.applyAsDouble(x);
        }
        return sum / sample.length;
    }

    static double mean(double[] sample) {
        return mean(sample, x -> x);
    }

    static double variance(double[] sample) {
        double mean = mean(sample);
        return mean(sample, x -> (x - mean) * (x - mean));
    }

    /** Checks a shape parameter. Outside this range, doubles cannot hold the draws or the density. */
    static double shape(String name, double value) {
        if (!(value >= 1e-3 && value <= 1e10)) {
            throw new InvalidInputException(name + " is " + value + ": give a number from 0.001 to 1e10");
        }
        return value;
    }

    static boolean isCount(double x) {
        return x >= 0 && x == Math.rint(x);
    }

    static double logFactorial(double count) {
        return count < LOG_FACTORIALS.length ? LOG_FACTORIALS[(int) count] : LogGamma.value(count + 1);
    }

    @Override
    public final boolean equals(Object other) {
        return other instanceof ScalarLaw that && family == that.family && Arrays.equals(values, that.values);
    }

    @Override
    public final int hashCode() {
        return 31 * family.label().hashCode() + Arrays.hashCode(values);
    }

    @Override
    public final String toString() {
        return family.label() + Arrays.toString(values);
    }
}
