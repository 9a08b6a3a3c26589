package org.changediag.baseline.internal;

/** After Nikiforov (2000): Y_j = max(0, Y_j + l_j) detects, and its lead over every other Y isolates. */
public record Cusum() implements ClassicalStatistics {
    @Override
    public void update(Hypotheses hypotheses, long stage, double[] logRatios, double[] memory, Candidates candidates) {
        hypotheses.addReflected(logRatios, memory, reserved());
        hypotheses.offerLeader(memory, reserved(), candidates);
    }

    /** The saved states of monitors have three numbers before the statistics. */
    @Override
    public int reserved() {
        return 3;
    }
}
