package org.changediag.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.changediag.law.Law;
import org.changediag.law.Outcome;

/**
 * A change diagnosis problem. Observations follow the law of regime 0 until an unseen geometric time, and then that of
 * one of the causes 1 to M. Immutable.
 */
public final class Problem implements Serializable {
    /** The most causes that a problem may have. */
    public static final int MAX_CAUSES = 4096;

    private static final long serialVersionUID = 1L;

    private final String name;
    private final List<String> columns;
    private final double initialProbability;
    private final double changeProbability;
    private final List<String> causeNames;
    private final double[] priors;
    private final List<Law> laws;
    private final double delayCost;
    private final double[][] costs;
    private final Correction correction;

    Problem(ProblemBuilder checked) {
        name = checked.name;
        columns = checked.columns;
        initialProbability = checked.initialProbability;
        changeProbability = checked.changeProbability;
        causeNames = List.copyOf(checked.causeNames);
        priors = checked.priors();
        laws = checked.laws();
        delayCost = checked.delayCost;
        costs = checked.costs();
        correction = checked.correctionOf(laws.get(0).outcomes());
    }

    public static ProblemBuilder builder() {
        return new ProblemBuilder();
    }

    /** A builder that starts from this problem. */
    public ProblemBuilder toBuilder() {
        ProblemBuilder builder = builder()
                .name(name)
                .columns(columns)
                .change(initialProbability, changeProbability)
                .before(law(0))
                .correction(correction)
                .delayCost(delayCost)
                .falseAlarmCost(costs[0])
                .misdiagnosisCost(Arrays.copyOfRange(costs, 1, costs.length));
        for (int cause = 1; cause <= causeCount(); cause++) {
            builder.cause(causeName(cause), prior(cause), law(cause));
        }
        return builder;
    }

    public String name() {
        return name;
    }

    /** The names of the data columns that make one observation, or an empty list where they have none. */
    public List<String> columns() {
        return columns;
    }

    /** What each column of an observation holds. */
    public List<Outcome> outcomes() {
        return law(0).outcomes();
    }

    /** The probability p0 that the change came before the first observation. */
    public double initialProbability() {
        return initialProbability;
    }

    /** The probability p of a change at each step. */
    public double changeProbability() {
        return changeProbability;
    }

    /** The number M of causes. */
    public int causeCount() {
        return priors.length;
    }

    /** The name of a cause from 1 to M. */
    public String causeName(int cause) {
        return causeNames.get(cause - 1);
    }

    /** The prior probability nu of a cause from 1 to M. */
    public double prior(int cause) {
        return priors[cause - 1];
    }

    /** The law f of a regime from 0 to M. */
    public Law law(int regime) {
        return laws.get(regime);
    }

    /** The cost c of each step after the change. */
    public double delayCost() {
        return delayCost;
    }

    /** The cost a_ij of declaring a cause from 1 to M in a regime from 0 to M; in regime 0 it is a false alarm. */
    public double cost(int regime, int declared) {
        return costs[regime][declared - 1];
    }

    /** How real observations are treated before they move the posterior. */
    public Correction correction() {
        return correction;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Problem that
                && name.equals(that.name)
                && columns.equals(that.columns)
                && initialProbability == that.initialProbability
                && changeProbability == that.changeProbability
                && causeNames.equals(that.causeNames)
                && Arrays.equals(priors, that.priors)
                && laws.equals(that.laws)
                && correction.equals(that.correction)
                && delayCost == that.delayCost
                && Arrays.deepEquals(costs, that.costs);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, priors.length, costs[0][0] + changeProbability + delayCost);
    }

    @Override
    public String toString() {
        return name + " (M = " + causeCount() + ")";
    }
}
