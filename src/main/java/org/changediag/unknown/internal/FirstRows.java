package org.changediag.unknown.internal;

import java.util.Arrays;
import org.changediag.internal.Checks;
import org.changediag.model.Evidence;
import org.changediag.model.internal.LearningEvidence;

/** Takes each stream's first rows for normal running. It says nothing itself. */
public record FirstRows(int learningRows, Adaptation adaptation) implements LearningEvidence {
    public FirstRows {
        Checks.between("the number of rows to learn from", learningRows, NormalLearner.FEWEST_ROWS, Integer.MAX_VALUE);
    }

    @Override
    public Evidence learn(double[][] rows) {
        return NormalLearner.forRestOf(rows, adaptation);
    }

    @Override
    public void weigh(double[] observation, double[] memory, double[] logLikelihoods) {
        Arrays.fill(logLikelihoods, 0);
    }
}
