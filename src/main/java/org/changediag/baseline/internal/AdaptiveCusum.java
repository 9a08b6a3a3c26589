package org.changediag.baseline.internal;

import java.util.Arrays;

/** After Warner and Fellouris (2024): the {@link MatrixCusum}, but each Y_jk is set to 0 wherever Y_j is 0. */
public record AdaptiveCusum() implements ClassicalStatistics {
    @Override
    public void update(Hypotheses hypotheses, long stage, double[] logRatios, double[] memory, Candidates candidates) {
        int count = hypotheses.count;
        for (int j = 0; j < count; j++) {
            double before = memory[j];
            memory[j] = Math.max(0, before + logRatios[j]);
            if (memory[j] > 0) {
                MatrixCusum.updateRow(hypotheses, j, logRatios, memory, candidates);
            } else if (before > 0) {
                Arrays.fill(memory, (j + 1) * count, (j + 2) * count, 0);
            }
        }
    }

    @Override
    public int memorySize(int hypotheses) {
        return new MatrixCusum().memorySize(hypotheses);
    }
}
