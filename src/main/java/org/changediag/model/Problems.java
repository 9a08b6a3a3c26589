package org.changediag.model;

import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;

/** The classical problems that are special cases of change diagnosis. */
public final class Problems {
    private Problems() {}

    /** Shiryaev's detection problem, whose risk is P(false alarm) + c E(delay). */
    public static Problem shiryaev(double p0, double p, Law before, Law after, double delayCost) {
        return Problem.builder()
                .name("detection")
                .change(p0, p)
                .before(before)
                .cause("change", after)
                .delayCost(delayCost)
                .falseAlarmCost(1)
                .build();
    }

    /**
     * A sequential test, in which one of several laws holds from the start. Add each hypothesis as a cause, and the
     * misdiagnosis cost.
     */
    public static ProblemBuilder sequentialTest(double observationCost) {
        return Problem.builder().name("sequential test").change(1, 0).delayCost(observationCost);
    }

    /**
     * The diagnosis of a system in suspended animation. Its causes are named c1, c2, ...; add the costs.
     *
     * @param after the law under each cause, in the order of the index function
     */
    public static ProblemBuilder suspendedAnimation(Components components, Law before, List<Law> after) {
        if (after.size() != components.causeCount()) {
            throw new InvalidInputException("there are " + after.size() + " laws after the change, but the components "
                    + "have " + components.causeCount() + " causes: give one law a cause");
        }
        ProblemBuilder builder = Problem.builder()
                .name("suspended animation")
                .change(0, components.changeProbability())
                .before(before);
        for (int cause = 1; cause <= after.size(); cause++) {
            builder.cause("c" + cause, components.prior(cause), after.get(cause - 1));
        }
        return builder;
    }
}
