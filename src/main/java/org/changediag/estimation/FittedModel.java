package org.changediag.estimation;

import java.util.List;
import org.changediag.model.Problem;

/** A problem fitted to recordings, and what was found on the way. */
public final class FittedModel {
    private final Problem problem;
    private final String law;
    private final int[] rows;
    private final double correlationTime;
    private final double[][] leads;
    private final List<String> warnings;

    FittedModel(
            Problem problem, String law, int[] rows, double correlationTime, double[][] leads, List<String> warnings) {
        this.problem = problem;
        this.law = law;
        this.rows = rows;
        this.correlationTime = correlationTime;
        this.leads = leads;
        this.warnings = List.copyOf(warnings);
    }

    /** The problem, with equal priors, starting costs, and any correction that the recordings call for. */
    public Problem problem() {
        return problem;
    }

    /** The form of the laws, in words. */
    public String law() {
        return law;
    }

    /** The number of rows that the law of a regime from 0 to M was fitted to. */
    public int rows(int regime) {
        return rows[regime];
    }

    /** How many rows say as much as one independent row, after any autoregression: 1 where no dependence is left. */
    public double correlationTime() {
        return correlationTime;
    }

    /**
     * About how many rows it takes to reach odds of 100 to 1 between two regimes, in the harder direction. It comes from
     * rows held out of the fit, and is infinite where those favour the wrong one.
     */
    public double rowsToTellApart(int regime, int other) {
        double lead = Math.min(leads[regime][other], leads[other][regime]);
        return lead > 0 ? Math.log(100) / (lead * problem.correction().tempering()) : Double.POSITIVE_INFINITY;
    }

    public List<String> warnings() {
        return warnings;
    }
}
