package org.changediag.model.internal;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.InvalidInputException;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;

/**
 * Evidence that also draws its problem's observations. The problem's laws then say only what the columns hold, and no
 * exact posterior is known on its paths.
 */
public interface GenerativeEvidence extends Evidence {
    /** One simulated stream. */
    interface Stream {
        /** Writes the next observation, given its state. */
        void draw(int state, double[] observation);
    }

    Stream open(UniformRandomProvider random);

    /** Roughly the nanoseconds that it takes to draw and weigh a row. */
    double work();

    /** Refuses something that rests on the laws, where they are only placeholders. */
    static void refuse(Problem problem, String what) {
        if (of(problem).isPresent()) {
            throw new InvalidInputException(
                    what + " needs laws for the causes, and a model of normal running alone has none:"
                            + " use the default method, and set its false alarms by costs.false_alarm");
        }
    }

    static Optional<GenerativeEvidence> of(Problem problem) {
        return problem.hasOwnEvidence() && problem.evidence() instanceof GenerativeEvidence own
                ? Optional.of(own)
                : Optional.empty();
    }
}
