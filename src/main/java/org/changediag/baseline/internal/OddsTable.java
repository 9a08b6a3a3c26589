package org.changediag.baseline.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.changediag.InvalidInputException;
import org.changediag.baseline.RuleStatistics;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;

/** A rule of the posterior with many thresholds, which are numbered. Its statistics are the log odds above them. */
public interface OddsTable extends RuleStatistics {
    /** The table for a problem in which every threshold is at even odds. */
    OddsTable even(Problem problem);

    /** The number of thresholds. */
    int size();

    /** The threshold that a cause is furthest from passing. */
    int binding(PosteriorState posterior, int cause);

    /** Whether the isolation statistic is measured from a threshold, and not the detection statistic. */
    boolean isForIsolation(int threshold);

    /** Ways to number groups of thresholds that are tuned together, from the coarsest to one that leaves each alone. */
    List<IntUnaryOperator> groupings();

    /** With the log of each threshold raised by an amount. */
    OddsTable raised(IntToDoubleFunction amount);

    /** With the two thresholds of a rule taken into the table. */
    default OddsTable raised(double detection, double isolation) {
        return raised(threshold -> isForIsolation(threshold) ? isolation : detection);
    }

    /** Offers each cause whose odds are near enough to its thresholds. */
    void offer(PosteriorState posterior, Candidates candidates);

    /** Where causes look alike for ever, their odds may never reach a threshold, so the rule stops once that is optimal. */
    @Override
    default void update(Posterior posterior, double[] memory, Candidates candidates) {
        PosteriorState state = PosteriorState.of(posterior);
        offer(state, candidates);
        if (state.tables.unavoidable.exists() && state.sureToStop()) {
            candidates.offer(state.cheapestCause(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        }
    }

    @Override
    default boolean isStationary() {
        return true;
    }

    /** Refuses a stored table that is for another problem. */
    static void checkCauses(int causes, PosteriorState posterior) {
        if (causes != posterior.tables.causes) {
            throw new InvalidInputException("the thresholds are for another number of causes: solve again");
        }
    }
}
