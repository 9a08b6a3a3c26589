package org.changediag.experiment;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changediag.model.Problem;

/** A model, a value for each parameter, and a seed. The methods of one scenario are measured on the same paths. */
record Scenario(Model model, Map<Parameter, Double> parameters, long seed) {
    Problem problem() {
        Problem problem = model.problem();
        for (Map.Entry<Parameter, Double> parameter : parameters.entrySet()) {
            problem = parameter.getKey().set(problem, parameter.getValue());
        }
        return problem;
    }

    /** What a column of the plan holds for a method in this scenario. */
    String design(Method method, String column) {
        return switch (column) {
            case "model" -> model.name();
            case "family" -> model.family();
            case "causes" -> Integer.toString(model.problem().causeCount());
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

    /** Such as "p 0.01", for each parameter but those that are told elsewhere. */
    Stream<String> parametersWithout(List<String> told) {
        return parameters.entrySet().stream()
                .filter(entry -> !told.contains(entry.getKey().key()))
                .map(entry -> entry.getKey().key() + " " + Numbers.exact(entry.getValue()));
    }

    /** The model and its parameters. */
    String name() {
        return Stream.concat(Stream.of(model.name()), parametersWithout(List.of()))
                .collect(Collectors.joining(", "));
    }
}
