package org.changediag.risk.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.model.internal.ReadingRule;
import org.changediag.model.internal.SensingSpec;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.InTurnReading;
import org.changediag.policy.internal.LikeliestReading;
import org.changediag.policy.internal.SensingRule;
import org.changediag.simulation.internal.RareChangeShortcut;

/** The simple ways to choose what to read, under which any solver can find when to stop. */
public final class RivalReadings {
    private static final Map<String, ReadingRule> BY_NAME =
            new TreeMap<>(Map.of("in-turn", new InTurnReading(), "likeliest", new LikeliestReading()));

    /** The paths on which the ways are compared. */
    private static final int PATHS = 2000;

    private RivalReadings() {}

    /** The solver that reads in the way with this name. */
    public static Solver named(String name, Solver stopping) {
        ReadingRule reading = BY_NAME.get(name);
        if (reading == null) {
            throw new InvalidInputException(
                    "reading is '" + name + "': choose from " + String.join(", ", BY_NAME.keySet()));
        }
        return (problem, execution) -> {
            if (problem.sensing().isEmpty()) {
                throw new InvalidInputException("reading is set, but the model '" + problem.name()
                        + "' has no sensing: leave it out, or add sensing to the model");
            }
            return SensingRule.solve(problem, reading, stopping, execution).withSetting("reading", name);
        };
    }

    /** Solves under the way whose best threshold has the lower risk. */
    public static Policy best(Problem problem, Solver stopping, Execution execution) {
        Map<String, Double> risks = new TreeMap<>();
        BY_NAME.forEach((name, reading) -> risks.put(
                name,
                TunedThreshold.of(
                                SensingSpec.fix(problem, reading),
                                TunedThreshold.ENDLESS,
                                RareChangeShortcut.NONE,
                                PATHS,
                                execution)
                        .risk()));
        String best = Collections.min(risks.keySet(), Comparator.comparing(risks::get));
        return named(best, stopping).solve(problem, execution).withDiagnostic("reading_risks", risks);
    }
}
