package org.changediag.experiment;

import java.util.Locale;
import org.changediag.InvalidInputException;
import org.changediag.calibration.Calibrator;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Sensing;

/**
 * A number that a study may vary: one of the model, a limit to which every method is calibrated, or the first changed
 * row. A cost replaces the model's whole list or matrix.
 */
enum Parameter {
    P,
    P0,
    DELAY_COST,
    FALSE_ALARM_COST,
    MISDIAGNOSIS_COST,
    READ,
    FALSE_ALARM_LIMIT,
    MISDIAGNOSIS_LIMIT,
    QUIET_ROWS_LIMIT,
    CHANGE_AT;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    double check(String name, double value) {
        return switch (this) {
            case P, P0 -> Checks.probability(name, value);
            case DELAY_COST -> Checks.positive(name, value);
            case FALSE_ALARM_COST, MISDIAGNOSIS_COST -> Checks.nonNegative(name, value);
            case FALSE_ALARM_LIMIT, MISDIAGNOSIS_LIMIT, QUIET_ROWS_LIMIT -> {
                limit(Calibrator.defaults(), value);
                yield value;
            }
            case READ -> {
                if (!(value >= 1 && value == Math.rint(value))) {
                    throw new InvalidInputException(name + " is " + value + ": give a number of columns, from 1 on");
                }
                yield value;
            }
            case CHANGE_AT -> {
                if (!(value >= 1 && value == Math.rint(value))) {
                    throw new InvalidInputException(name + " is " + value + ": give a row's number, from 1 on");
                }
                yield value;
            }
        };
    }

    boolean isLimit() {
        return key().endsWith("_limit");
    }

    /** The calibrator with this limit, if this is one. */
    Calibrator limit(Calibrator calibrator, double value) {
        return switch (this) {
            case FALSE_ALARM_LIMIT -> calibrator.withFalseAlarm(value);
            case MISDIAGNOSIS_LIMIT -> calibrator.withMisdiagnosis(value);
            case QUIET_ROWS_LIMIT -> calibrator.withQuietRows(value);
            default -> calibrator;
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
                    case READ ->
                        builder.sensing(Sensing.any(
                                (int) value,
                                problem.sensing().map(Sensing::columnCost).orElse(0.0)));
                    default -> builder;
                })
                .build();
    }
}
