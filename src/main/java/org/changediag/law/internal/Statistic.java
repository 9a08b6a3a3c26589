package org.changediag.law.internal;

import java.util.Arrays;
import org.changediag.internal.Kernels;
import org.changediag.law.internal.Expansion.Term;

/** A function of u = (x - centre) scale, for the value x of one column. Only {@link Kind#POWER} has a power. */
record Statistic(Kind kind, double centre, double scale, double power) {

    enum Kind {
        LINEAR,
        SQUARE,
        IS_ZERO,
        LOG_FACTORIAL,
        LOG,
        SQUARED_LOG,
        /** The log of 1 + u^2. */
        LOG_OF_SQUARE,
        POWER;

        /** A power is cut to the exponential of this, so that it stays finite. */
        private static final double LARGEST_EXPONENT = 400;

        Term term(double weight, double centre, double scale) {
            return new Term(weight, new Statistic(this, centre, scale, 1));
        }

        /** Replaces each u in a padded array by its statistic. */
        void apply(double[] u, double[] powers) {
            switch (this) {
                case LINEAR -> {}
                case SQUARE -> square(u, 0);
                case IS_ZERO -> Arrays.setAll(u, i -> u[i] == 0 ? 1 : 0);
                case LOG_FACTORIAL -> Arrays.setAll(u, i -> ScalarLaw.logFactorial(u[i]));
                case LOG -> Kernels.BEST.log(u);
                case SQUARED_LOG -> {
                    Kernels.BEST.log(u);
                    square(u, 0);
                }
                case LOG_OF_SQUARE -> {
                    square(u, 1);
                    Kernels.BEST.log(u);
                }
                case POWER -> {
                    Kernels.BEST.log(u);
                    for (int i = 0; i < u.length; i++) {
                        double exponent = powers[i] * u[i];
                        u[i] = exponent < LARGEST_EXPONENT ? exponent : LARGEST_EXPONENT;
                    }
                    Kernels.BEST.exp(u, 0, u);
                }
            }
        }

        private static void square(double[] u, double plus) {
            for (int i = 0; i < u.length; i++) {
                u[i] = u[i] * u[i] + plus;
            }
        }
    }
}
