package org.changediag.policy.internal;

import org.changediag.policy.Policy;
import org.changediag.policy.Rule;

/** A rule that decides by the posterior alone, though it may keep a memory for another purpose. */
public interface PosteriorRule extends Rule {
    /**
     * Whether a policy raises an alarm sooner or later, even where the posterior no longer moves: at its horizon, or
     * because statistics of its own reach their thresholds by chance.
     */
    static boolean alarmsInTheEnd(Policy policy) {
        return policy.horizon().isPresent()
                || (!(policy.rule() instanceof PosteriorRule) && policy.rule().memorySize(policy.problem()) > 0);
    }
}
