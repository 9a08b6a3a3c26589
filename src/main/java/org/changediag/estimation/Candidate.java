package org.changediag.estimation;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.changediag.model.Evidence;
import org.changediag.model.ProblemBuilder;

/**
 * One kind of evidence in the race, fitted once for each fold and once for use.
 *
 * @param kind its name in reports
 * @param heldOut the evidence, at weight 1, of a fit that never saw a piece
 * @param problem gives a problem the evidence for use, at a weight
 * @param leastWeight the weight is tuned from this up to 1
 * @param doubt how far, in logs, the strength of the evidence may differ on new runs
 */
record Candidate(
        String kind,
        Function<Piece, Evidence> heldOut,
        BiFunction<ProblemBuilder, Double, ProblemBuilder> problem,
        double leastWeight,
        double doubt) {
    /** The doubt about evidence whose weight only the held-out runs can settle. */
    static final double TUNED_DOUBT = Double.parseDouble(System.getProperty("doubt", "0.4"));

    static final double LEAST_WEIGHT = 0.01;
}
