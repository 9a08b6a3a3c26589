package org.changediag.policy;

import java.io.Serializable;
import org.changediag.InvalidInputException;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.PosteriorState;

/**
 * Decides, at each stage from 0 on, whether to stop and what to declare. A rule is immutable. Write your own as a
 * lambda, or as a public record of plain data if it is to be saved.
 */
@FunctionalInterface
public interface Rule extends Serializable {
    /** The decision to take another observation. */
    int GO_ON = 0;

    /**
     * Returns {@link #GO_ON}, or the cause from 1 to M to declare.
     *
     * @param memory the statistics that this rule keeps for one stream, all 0 before stage 0; empty for a rule that is
     *     a function of the stage and the posterior
     */
    int decide(Posterior posterior, double[] memory);

    /**
     * With episodes, returns the display after a row: 0 for normal, or a cause from 1 to M. By default this is what
     * {@link #decide(Posterior, double[])} returns, whatever stands.
     *
     * @param display the display before the row, which is 0 at the start of a stream
     */
    default int decide(Posterior posterior, int display, double[] memory) {
        return decide(posterior, memory);
    }

    /**
     * With {@link Problem#sensing sensing}, returns the columns to read in the next row, numbered from 0. They must be one
     * of the problem's choices. It is called once after each decision to go on. By default a rule does not choose, which
     * serves only where there is but one choice.
     */
    default int[] read(Posterior posterior, double[] memory) {
        Choices choices = Choices.of(PosteriorState.of(posterior).tables);
        if (choices.size > 1) {
            throw new InvalidInputException("the model '" + posterior.problem().name()
                    + "' has sensing, but the rule does not say what to read: override Rule.read");
        }
        return choices.all()[0].clone();
    }

    /** How many numbers the rule keeps for each stream. Only a rule that keeps none can be certified. */
    default int memorySize(Problem problem) {
        return 0;
    }

    /**
     * Whether the rule ignores the stage, and its memory forgets a long quiet past. Only then may an evaluation cut the
     * wait for a rare change short.
     */
    default boolean isStationary() {
        return false;
    }
}
