package org.changediag.experiment;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.calibration.Calibrator;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A model, a value for each parameter, and a seed. The methods of one scenario are measured on the same paths.
 *
 * @param truth the model that gives those paths, where it is another than the one that is solved
 */
record Scenario(
        Model model,
        Map<Parameter, Double> parameters,
        @Nullable Model truth,
        long seed) {
    Problem problem() {
        Problem problem = model.problem();
        for (Map.Entry<Parameter, Double> parameter : parameters.entrySet()) {
            problem = parameter.getKey().set(problem, parameter.getValue());
        }
        return problem;
    }

    /** Whether the methods are calibrated to limits, so that each has costs of its own and their risks do not compare. */
    boolean hasLimits() {
        return parameters.keySet().stream().anyMatch(Parameter::isLimit);
    }

    Policy solve(Method method, Execution execution) {
        Solver solver = method.spec().solver();
        if (!hasLimits()) {
            return solver.solve(problem(), execution);
        }
        Calibrator calibrator = Calibrator.defaults().withSolver(solver);
        for (Map.Entry<Parameter, Double> parameter : parameters.entrySet()) {
            calibrator = parameter.getKey().limit(calibrator, parameter.getValue());
        }
        return calibrator.calibrate(problem(), execution).policy();
    }

    /** What a column of the plan holds for a method in this scenario. */
    String design(Method method, String column) {
        return switch (column) {
            case "model" -> model.name();
            case "family" -> model.family();
            case "causes" -> Integer.toString(model.problem().causeCount());
            case "states" -> Integer.toString(model.problem().chain().stateCount());
            case "truth" -> truth == null ? "" : truth.name();
            case "method" -> method.spec().method();
            case "label" -> method.name();
            case "seed" -> Long.toString(seed);
            default ->
                parameters.entrySet().stream()
                        .filter(parameter -> parameter.getKey().key().equals(column))
                        .map(parameter -> Numbers.exact(parameter.getValue()))
                        .findFirst()
                        .orElse(method.setting(column));
        };
    }

    /** Such as "p 0.01", for each parameter and the truth, but not for those that are told elsewhere. */
    Stream<String> parametersWithout(List<String> told) {
        return Stream.concat(
                parameters.entrySet().stream()
                        .filter(entry -> !told.contains(entry.getKey().key()))
                        .map(entry -> entry.getKey().key() + " " + Numbers.exact(entry.getValue())),
                Stream.ofNullable(told.contains("truth") ? null : truth).map(given -> "truth " + given.name()));
    }

    /** Changes whenever the model or the truth does. */
    String fingerprint() {
        return model.fingerprint() + (truth == null ? "" : " under " + truth.fingerprint());
    }

    /** The model and its parameters. */
    String name() {
        return Stream.concat(Stream.of(model.name()), parametersWithout(List.of()))
                .collect(Collectors.joining(", "));
    }
}
