package org.changediag.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.model.Problem;

/**
 * What a study crosses. Each method is run in each scenario.
 *
 * @param truths the models that give the test paths; empty where each model gives its own
 * @param changeRows the first changed rows over which the worst cases are taken, unless they are a parameter
 * @param seeds empty where the study takes the seed of its execution
 */
record Plan(
        List<Model> models,
        List<Model> truths,
        Map<Parameter, List<Double>> parameters,
        List<Method> methods,
        List<Long> changeRows,
        List<Long> seeds,
        OptionalLong testPaths) {

    /** Every way to give each key one of its values. The last key varies fastest. */
    static <K, V> List<Map<K, V>> crossed(Map<K, List<V>> choices) {
        List<Map<K, V>> combinations = List.of(Map.of());
        for (Map.Entry<K, List<V>> choice : choices.entrySet()) {
            List<Map<K, V>> longer = new ArrayList<>();
            for (Map<K, V> combination : combinations) {
                for (V value : choice.getValue()) {
                    Map<K, V> next = new LinkedHashMap<>(combination);
                    next.put(choice.getKey(), value);
                    longer.add(next);
                }
            }
            combinations = longer;
        }
        return combinations;
    }

    List<Scenario> scenarios(long defaultSeed) {
        List<Long> used = seeds.isEmpty() ? List.of(defaultSeed) : seeds;
        List<Optional<Model>> sources = truths.isEmpty()
                ? List.of(Optional.empty())
                : truths.stream().map(Optional::of).toList();
        List<Scenario> scenarios = new ArrayList<>();
        for (Model model : models) {
            for (Map<Parameter, Double> values : crossed(parameters)) {
                sources.forEach(truth ->
                        used.forEach(seed -> scenarios.add(new Scenario(model, values, truth.orElse(null), seed))));
            }
        }
        return scenarios;
    }

    List<Long> changeRowsFor(Scenario scenario) {
        Double own = scenario.parameters().get(Parameter.CHANGE_AT);
        return own == null ? changeRows : List.of(own.longValue());
    }

    List<Method> methodsFor(Scenario scenario) {
        Problem problem = scenario.model().problem();
        return methods.stream()
                .filter(method -> problem.causeCount() <= method.mostCauses()
                        && problem.chain().stateCount() <= method.mostStates())
                .toList();
    }

    /** The values that a column takes in some cell. */
    List<String> valuesOf(String column) {
        return scenarios(Execution.DEFAULT_SEED).stream()
                .flatMap(scenario -> methodsFor(scenario).stream().map(method -> scenario.design(method, column)))
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
    }

    /** The columns that say which cell a row is of. */
    List<String> columns() {
        return Stream.of(
                        Stream.of("model", "family", "causes"),
                        Stream.of("states")
                                .filter(column -> models.stream()
                                        .anyMatch(model -> model.problem().hasStates())),
                        Stream.of("truth").filter(column -> !truths.isEmpty()),
                        parameters.keySet().stream().map(Parameter::key),
                        Stream.of("method", "label"),
                        methods.stream()
                                .flatMap(method -> method.spec().settings().keySet().stream())
                                .distinct()
                                .sorted(),
                        Stream.of("seed"))
                .flatMap(columns -> columns)
                .toList();
    }
}
