package org.changediag.model.internal;

import org.changediag.model.Evidence;

/**
 * Evidence that each monitored stream first learns from its own rows. The monitor shows normal running while it gathers
 * them, and then weighs the stream's later rows by what was learnt, under the one rule that all streams share.
 */
public interface LearningEvidence extends Evidence {
    int learningRows();

    /** The evidence of the stream that began with these rows. It must be a stored record, as the state holds it. */
    Evidence learn(double[][] rows);
}
