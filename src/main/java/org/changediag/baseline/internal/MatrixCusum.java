package org.changediag.baseline.internal;

/** After Oskiper and Poor (2002): Y_j detects, and the least over k of Y_jk = max(0, Y_jk + l_j - l_k) isolates. */
public record MatrixCusum() implements ClassicalStatistics {
    @Override
    public void update(Hypotheses hypotheses, long stage, double[] logRatios, double[] memory, Candidates candidates) {
        hypotheses.addReflected(logRatios, memory, 0);
        for (int j = 0; j < hypotheses.count; j++) {
            updateRow(hypotheses, j, logRatios, memory, candidates);
        }
    }

    /** Updates Y_jk for every k, and offers j. The rows of the matrix follow the Y_j in the memory. */
    static void updateRow(Hypotheses hypotheses, int j, double[] logRatios, double[] memory, Candidates candidates) {
        int row = (j + 1) * hypotheses.count;
        double own = logRatios[j];
        for (int k = 0; k < hypotheses.count; k++) {
            double sum = memory[row + k] + own - logRatios[k];
            // This is max(0, sum), without a branch that could not be predicted.
            memory[row + k] = 0.5 * (sum + Math.abs(sum));
        }
        if (memory[j] >= candidates.leastDetection()) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < hypotheses.count; k++) {
                least = memory[row + k] < least && hypotheses.causes[k] != hypotheses.causes[j]
                        ? memory[row + k]
                        : least;
            }
            candidates.offer(hypotheses.causes[j], memory[j], least);
        }
    }

    @Override
    public int memorySize(int hypotheses) {
        Hypotheses.checkPairs(hypotheses);
        return hypotheses * (hypotheses + 1);
    }

    /** Before the change, Y_jk grows without end wherever j is nearer to normal running than k is. */
    @Override
    public boolean isStationary() {
        return false;
    }
}
