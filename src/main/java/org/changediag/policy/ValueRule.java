package org.changediag.policy;

import org.changediag.model.Posterior;

/** A rule that comes with an estimate of the cost of going on. */
public interface ValueRule extends Rule {
    /** The estimate of the continuation value C = c (1 - pi_0) + T V, or NaN where the rule decides without one. */
    double continuationValue(Posterior posterior);
}
