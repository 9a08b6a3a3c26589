package org.changediag.experiment;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changediag.model.Problem;

/** A model, a value for each parameter, and a seed. The methods of one trial are measured on the same paths. */
record Trial(Model model, Map<Parameter, Double> parameters, long seed) {
    Problem problem() {
        Problem problem = model.problem();
        for (Map.Entry<Parameter, Double> parameter : parameters.entrySet()) {
            problem = parameter.getKey().set(problem, parameter.getValue());
        }
        return problem;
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
