package org.changediag.model.internal;

import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.model.Sensing;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of {@link Sensing}.
 *
 * @param fixed the rule by which all paths of the problem read, which leaves a plain problem of when to stop. Only
 *     solvers make such a problem, and no policy that they return has one.
 */
public record SensingSpec(
        List<Choice> choices,
        int count,
        double columnCost,
        @Nullable ReadingRule fixed) implements Sensing {
    /** The problem whose paths read by this rule. */
    public static Problem fix(Problem problem, ReadingRule reading) {
        Sensing sensing = problem.sensing().orElseThrow();
        return problem.toBuilder()
                .sensing(new SensingSpec(sensing.choices(), sensing.count(), sensing.columnCost(), reading))
                .build();
    }

    /** Whether a rule for this problem must say what to read. */
    public static boolean isOpen(Problem problem) {
        return problem.sensing().orElse(null) instanceof SensingSpec spec && spec.fixed == null;
    }

    /** Throws, and names the part, where the problem has sensing. */
    public static void refuse(Problem problem, String part) {
        if (problem.sensing().isPresent()) {
            throw new InvalidInputException(part + " is for models that read every column, but the model '"
                    + problem.name() + "' has sensing: do without it, or remove sensing from the model");
        }
    }
}
