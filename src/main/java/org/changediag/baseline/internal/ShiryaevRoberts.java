package org.changediag.baseline.internal;

import org.changediag.internal.Kernels;

/** After Roberts (1966): R_j = (1 + R_j) exp l_j. The log of the sum of prior_j R_j detects, and its largest term names. */
public record ShiryaevRoberts() implements ClassicalStatistics {
    /** Far above any threshold, and low enough that one more observation cannot overflow. */
    private static final double LARGEST = 1e170;

    @Override
    public void update(Hypotheses hypotheses, long stage, double[] ratios, double[] memory, Candidates candidates) {
        Kernels.BEST.exp(ratios, 0, ratios);
        double sum = 0;
        for (int k = 0; k < hypotheses.count; k++) {
            // The memory holds the terms prior_j R_j.
            memory[k] = Math.min(LARGEST, (hypotheses.priors[k] + memory[k]) * ratios[k]);
            sum += memory[k];
        }
        double detection = Math.log(sum);
        if (detection >= candidates.leastDetection()) {
            candidates.offer(hypotheses.causes[hypotheses.leader(memory, 0)], detection);
        }
    }

    @Override
    public boolean isolates() {
        return false;
    }
}
