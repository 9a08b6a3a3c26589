package org.changediag.law.internal;

import java.util.List;
import java.util.Optional;
import org.changediag.law.Law;

/**
 * A log density as a constant plus a weighted sum of statistics. Laws that share statistics, as those of an exponential
 * family do, are weighed together by one matrix product.
 *
 * @param low the least value at which the sum holds, and {@code high} the greatest
 */
record Expansion(double low, double high, double constant, List<Term> terms) {
    /** Expansions keep within this size and its inverse, where no statistic overflows. */
    static final double REACH = 1e50;

    record Term(double weight, Statistic statistic) {}

    static Optional<Expansion> of(double low, double high, double constant, Term... terms) {
        return Optional.of(new Expansion(low, high, constant, List.of(terms)));
    }

    /** That of a law of one column, if it has one, with its statistics measured from a typical value. */
    static Optional<Expansion> of(Law law, double typical) {
        if (law instanceof ScalarLaw scalar) {
            return scalar.expansion(typical);
        }
        if (law instanceof Gaussian gaussian) {
            return gaussian.expansion(typical);
        }
        return law instanceof Categorical categorical ? categorical.expansion() : Optional.empty();
    }

    /** A typical value as the unit of a law of positive values. */
    static double unit(double typical) {
        return typical > 1 / REACH && typical < REACH ? typical : 1;
    }
}
