package org.changediag.risk;

import java.util.List;

/** Several policies on the same paths, in the order in which they were given. */
public final class Comparison {
    private final List<Evaluation> evaluations;

    Comparison(List<Evaluation> evaluations) {
        this.evaluations = evaluations;
    }

    public Evaluation evaluation(int index) {
        return evaluations.get(index);
    }

    /** The risk of a policy less that of the first. Pairing makes this far more precise than either risk. */
    public Estimate difference(int index) {
        return evaluations.get(index).excessOverReference();
    }
}
