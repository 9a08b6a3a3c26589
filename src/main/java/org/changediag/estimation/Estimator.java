package org.changediag.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.law.Law;

/** One form of law, which can be fitted again to part of the rows. */
interface Estimator {
    /** The law of each regime, given its rows. */
    List<Law> fit(List<double[][]> regimes);

    /** How many numbers the laws of all regimes have. */
    double parameters(int regimes);

    String description();

    /** Rows as the laws see them. */
    default double[][] coded(double[][] rows) {
        return rows;
    }

    /** The log likelihood less Schwarz's penalty (BIC): the larger the better. */
    default double score(List<double[][]> regimes) {
        List<Law> laws = fit(regimes);
        double logLikelihood = IntStream.range(0, laws.size())
                .mapToDouble(i -> Arrays.stream(regimes.get(i))
                        .mapToDouble(laws.get(i)::logDensity)
                        .sum())
                .sum();
        double rows = regimes.stream().mapToDouble(regime -> regime.length).sum();
        return logLikelihood - 0.5 * parameters(laws.size()) * Math.log(rows);
    }
}
