package org.changediag.experiment;

import java.util.Locale;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** A number of a model that a study may vary. A cost replaces the model's whole list or matrix. */
enum Parameter {
    P,
    P0,
    DELAY_COST,
    FALSE_ALARM_COST,
    MISDIAGNOSIS_COST;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    double check(String name, double value) {
        return switch (this) {
            case P, P0 -> Checks.probability(name, value);
            case DELAY_COST -> Checks.positive(name, value);
            case FALSE_ALARM_COST, MISDIAGNOSIS_COST -> Checks.nonNegative(name, value);
        };
    }

    Problem set(Problem problem, double value) {
        ProblemBuilder builder = problem.toBuilder();
        return (switch (this) {
                    case P0 -> builder.change(value, problem.changeProbability());
                    case P -> builder.change(problem.initialProbability(), value);
                    case DELAY_COST -> builder.delayCost(value);
                    case FALSE_ALARM_COST -> builder.falseAlarmCost(value);
                    case MISDIAGNOSIS_COST -> builder.misdiagnosisCost(value);
                })
                .build();
    }
}
