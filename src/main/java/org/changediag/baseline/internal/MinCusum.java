package org.changediag.baseline.internal;

/** After Warner and Fellouris: the first Y_j = max(0, Y_j + l_j) to reach the threshold names the cause. */
public record MinCusum() implements ClassicalStatistics {
    @Override
    public void update(Hypotheses hypotheses, long stage, double[] logRatios, double[] memory, Candidates candidates) {
        hypotheses.addReflected(logRatios, memory, 0);
        int leader = hypotheses.leader(memory, 0);
        candidates.offer(hypotheses.causes[leader], memory[leader]);
    }

    @Override
    public boolean isolates() {
        return false;
    }
}
