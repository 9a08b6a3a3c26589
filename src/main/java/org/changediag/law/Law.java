package org.changediag.law;

import java.io.Serializable;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The law of one observation, which is an array with one number a column. A symbol is given as its index, from 0.
 *
 * <p>A law is immutable. Write your own as a public record of plain data, and a policy that uses it can be saved and
 * loaded. Equal laws are recognised by {@code equals}.
 */
public interface Law extends Serializable {
    /** What each column holds. The default is one real number. */
    default List<Outcome> outcomes() {
        return List.of(Outcome.REAL);
    }

    /** The log of the density or mass at a complete observation: negative infinity outside the support, never NaN. */
    double logDensity(double[] observation);

    /**
     * The log of the marginal density of the columns that are not NaN. The default, NaN, says that it is unknown, and
     * the whole observation then counts as missing.
     */
    default double logMarginalDensity(double[] observation) {
        return Double.NaN;
    }

    /** A sampler for one thread, which takes all its randomness from the given source and keeps none between draws. */
    Sampler sampler(UniformRandomProvider random);

    /** Draws observations. */
    @FunctionalInterface
    interface Sampler {
        void sample(double[] observation);
    }
}
