package org.changediag.law;

import java.util.List;
import java.util.stream.IntStream;
import org.changediag.law.internal.Categorical;
import org.changediag.law.internal.CorrelatedGaussian;
import org.changediag.law.internal.Gaussian;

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
}
