package org.changediag.estimation.internal.validation;

import java.util.List;
import java.util.function.BiFunction;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Recorded.Trace;

/**
 * One kind of evidence in the race.
 *
 * @param kind its name in reports
 * @param traces its evidence on held-out runs, at weight 1
 * @param problem gives a problem the evidence for use, at a weight
 * @param trueLaws whether it is taken to be a true model of the recordings, whose weight needs no tuning
 * @param handicap its risk counts this many times in the race
 */
record Candidate(
        String kind,
        List<Trace> traces,
        BiFunction<ProblemBuilder, Double, ProblemBuilder> problem,
        boolean trueLaws,
        double handicap) {}
