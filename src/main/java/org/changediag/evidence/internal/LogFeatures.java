package org.changediag.evidence.internal;

import static org.changediag.evidence.internal.LogStatistics.BANDS;
import static org.changediag.evidence.internal.LogStatistics.DEVIATION;
import static org.changediag.evidence.internal.LogStatistics.LAGS;
import static org.changediag.evidence.internal.LogStatistics.LATEST;
import static org.changediag.evidence.internal.LogStatistics.LEVEL;
import static org.changediag.evidence.internal.LogStatistics.POWER;
import static org.changediag.evidence.internal.LogStatistics.SIZE;
import static org.changediag.evidence.internal.LogStatistics.SPANS;
import static org.changediag.evidence.internal.LogStatistics.STEP;
import static org.changediag.evidence.internal.RunningFeatures.log;
import static org.changediag.evidence.internal.RunningFeatures.squashed;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.InvalidInputException;
import org.changediag.internal.ArrayRecords;

/**
 * Describes a row by its stream's {@link LogStatistics}. Saved classifiers rest on these features and their order, so
 * they are part of the model format.
 *
 * @param relations for each column, the weights on all levels that give its residual given the others; or none
 * @param chosen the places of the features in use, among those of all columns
 * @param centres by chosen feature, its mean
 * @param factors by chosen feature, one over its standard deviation
 */
public record LogFeatures(
        LogStatistics statistics, double[][] relations, int[] chosen, double[] centres, double[] factors)
        implements Serializable {
    /**
     * Where each kind of feature begins, among those of one column. The first four kinds may differ from log to log: the
     * level, the residual given the other columns, the size of the steps, and that size against the other columns'. The
     * rest are contrasts between spans or bands.
     */
    public static final int LEVELS = 0, RESIDUALS = 4, STEPS = 7, STEP_SHARES = 11, CONTRASTS = 15, FEATURES = 59;

    /** The pairs of spans whose averages are contrasted. */
    private static final int[][] LEVEL_PAIRS = {
        {0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {0, 4}, {1, 4}, {2, 4}, {0, 5}, {1, 5}, {2, 5}, {1, 3}
    };

    private static final int[][] STEP_PAIRS = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 5}, {1, 5}, {2, 5}};

    /** Keeps the logarithms of a constant column finite. */
    private static final double LEAST_SQUARE = 1e-4;

    /** In standard deviations. A fault far larger than those recorded then looks like the largest of them. */
    private static final double CLIP = 4;

    public LogFeatures {
        int width = statistics.scales().width();
        if (centres.length != chosen.length
                || factors.length != chosen.length
                || Arrays.stream(chosen).anyMatch(place -> place < 0 || place >= FEATURES * width)
                || (relations.length != 0 && relations.length != width)
                || Arrays.stream(relations).anyMatch(row -> row.length != width)) {
            throw new InvalidInputException("the features do not fit together: fit the model again");
        }
    }

    /** The chosen features in standard units. Those of a column that is not being read are 0. */
    public float[] standardised(double[] memory) {
        float[] all = all(memory);
        float[] features = new float[chosen.length];
        for (int k = 0; k < features.length; k++) {
            double value = (all[chosen[k]] - centres[k]) * factors[k];
            features[k] = (float) (value > CLIP ? CLIP : value < -CLIP ? -CLIP : Double.isNaN(value) ? 0 : value);
        }
        return features;
    }

    /** The features of all columns, one column after another, with NaN for a column that is not being read. */
    public float[] all(double[] memory) {
        int width = statistics.scales().width();
        float[] features = new float[FEATURES * width];
        float[] stepSums = new float[STEP_SHARES - STEPS];
        int known = 0;
        for (int column = 0, to = 0; column < width; column++, to += FEATURES) {
            if (!statistics.isKnown(column, memory)) {
                Arrays.fill(features, to, to + FEATURES, Float.NaN);
                continue;
            }
            describe(column, memory, features);
            known++;
            for (int span = 0; span < stepSums.length; span++) {
                stepSums[span] += features[to + STEPS + span];
            }
        }
        for (int to = 0; to < features.length; to += FEATURES) {
            for (int span = 0; span < stepSums.length; span++) {
                features[to + STEP_SHARES + span] = features[to + STEPS + span] - stepSums[span] / known;
            }
        }
        return features;
    }

    private void describe(int column, double[] memory, float[] features) {
        int at = SIZE * column;
        int to = FEATURES * column;
        float[] steps = new float[SPANS];
        for (int span = 0; span < SPANS; span++) {
            steps[span] = log(memory[at + STEP + span] + LEAST_SQUARE);
        }
        System.arraycopy(steps, 0, features, to + STEPS, STEP_SHARES - STEPS);
        for (int span = 0; span < RESIDUALS - LEVELS; span++) {
            features[to + LEVELS + span] = squashed(memory[at + LEVEL + span]);
        }
        int next = to + CONTRASTS;
        double slowResidual = residual(column, 4, memory);
        for (int span = 0; span < STEPS - RESIDUALS; span++) {
            double residual = residual(column, span, memory);
            features[to + RESIDUALS + span] = squashed(residual);
            if (span < 2) {
                features[next++] = squashed(residual - slowResidual);
            }
            features[next++] = log(memory[at + DEVIATION + span + 1] + LEAST_SQUARE) - steps[span + 1];
        }
        for (int[] pair : LEVEL_PAIRS) {
            features[next++] = squashed(memory[at + LEVEL + pair[0]] - memory[at + LEVEL + pair[1]]);
        }
        for (int[] pair : STEP_PAIRS) {
            features[next++] = steps[pair[0]] - steps[pair[1]];
        }
        for (int lag = 0; lag < LAGS; lag++) {
            features[next++] = squashed(memory[at + LATEST + lag] - memory[at + LEVEL + 2]);
        }
        spectrum(memory, at + POWER, features, next);
        spectrum(memory, at + POWER + BANDS, features, next + BANDS);
    }

    private double residual(int column, int span, double[] memory) {
        double sum = 0;
        for (int other = 0; other < relations.length; other++) {
            sum += relations[column][other] * memory[SIZE * other + LEVEL + span];
        }
        return sum;
    }

    /** The log power in each band, less the mean over the bands. */
    private static void spectrum(double[] memory, int from, float[] features, int to) {
        float sum = 0;
        for (int band = 0; band < BANDS; band++) {
            features[to + band] = log(memory[from + band] + LEAST_SQUARE);
            sum += features[to + band];
        }
        for (int band = 0; band < BANDS; band++) {
            features[to + band] -= sum / BANDS;
        }
    }

    @Override
    public boolean equals(Object other) {
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
