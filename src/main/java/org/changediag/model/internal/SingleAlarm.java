package org.changediag.model.internal;

import org.changediag.InvalidInputException;
import org.changediag.model.Problem;

/** The refusal of episodes by the parts that serve a single stop alone. */
public final class SingleAlarm {
    private SingleAlarm() {}

    /** Throws, and names the part, where the problem's alarms are repeated. */
    public static void require(Problem problem, String part) {
        if (problem.hasEpisodes()) {
            throw new InvalidInputException(part + " is for a single alarm, but the model '" + problem.name()
                    + "' has episodes: do without it, or add 'alarms: once' to the model");
        }
    }
}
