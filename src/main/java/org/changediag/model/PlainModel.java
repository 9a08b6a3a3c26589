package org.changediag.model;

import static org.changediag.model.ProblemBuilder.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/** A problem given by its change time, the law before it and its causes, and the hidden states that this stands for. */
final class PlainModel {
    double initialProbability;

    /** The probability of leaving each stage of the wait; empty until it is set. */
    double[] stages = {};

    @Nullable
    Law before;

    final List<Cause> causes = new ArrayList<>();
    final List<Double> givenPriors = new ArrayList<>();
    final Map<String, Double> delayCosts = new HashMap<>();

    /** By cause, the probability at each step that the fault ends. */
    final Map<String, Double> ends = new HashMap<>();

    /** One of the laws is drawn at the change, by the weights, which sum to 1. */
    record Cause(String name, List<Law> laws, double[] weights) {}

    boolean isEmpty() {
        return stages.length == 0 && before == null && causes.isEmpty() && delayCosts.isEmpty() && ends.isEmpty();
    }

    /** Whether p0, p, the priors and one law a regime say all. */
    boolean isBasic() {
        return stages.length == 1
                && delayCosts.isEmpty()
                && ends.isEmpty()
                && causes.stream().allMatch(cause -> cause.laws.size() == 1);
    }

    void check() {
        require(stages.length > 0, "change is missing: give p, the probability of a change at each step");
        Checks.between("the number of causes", causes.size(), 1, Problem.MAX_CAUSES);
        List<String> names = causes.stream().map(Cause::name).toList();
        ProblemBuilder.requireDistinct("causes", names);
        require(before != null || initialProbability == 1, "before is missing: give the law before the change");
        for (String name : delayCosts.keySet()) {
            require(names.contains(name), "causes has no '" + name + "', which has a delay cost: add that cause");
        }
        for (String name : ends.keySet()) {
            require(names.contains(name), "causes has no '" + name + "', which ends: add that cause");
        }
        require(before != null || ends.isEmpty(), "before is missing: give the law that returns when a fault ends");
        int states = stages.length
                + causes.stream().mapToInt(cause -> cause.laws.size()).sum();
        require(
                states <= Chain.MAX_STATES,
                "causes makes " + states + " states, one for each law and stage: give at most " + Chain.MAX_STATES);
        for (int i = 0; i < causes.size(); i++) {
            String key = "causes[" + (i + 1) + "].after ('" + names.get(i) + "')";
            for (Law law : causes.get(i).laws) {
                ProblemBuilder.requireSameColumns(key, law, before == null ? "the first cause" : "before", firstLaw());
            }
        }
    }

    private Law firstLaw() {
        return before == null ? causes.get(0).laws.get(0) : before;
    }

    double[] priors() {
        if (givenPriors.isEmpty()) {
            return causes.stream().mapToDouble(cause -> 1.0 / causes.size()).toArray();
        }
        require(givenPriors.size() == causes.size(), "causes: only some have a prior: give one for each, or for none");
        return Checks.distribution(
                "causes: the priors",
                givenPriors.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** The stages of the wait, and then a state for each law of each cause. */
    List<HiddenState> states() {
        Set<String> taken = new HashSet<>();
        causes.forEach(cause -> taken.add(cause.name));
        double[] priors = priors();
        List<HiddenState> states = new ArrayList<>();
        Map<String, Double> moves = new LinkedHashMap<>();
        for (int i = 0; i < priors.length; i++) {
            Cause cause = causes.get(i);
            Double delayCost = delayCosts.get(cause.name);
            for (int k = 0; k < cause.weights.length; k++) {
                String name = cause.weights.length == 1 ? cause.name : unused(cause.name + " " + (k + 1), taken);
                double prior = priors[i] * cause.weights[k];
                HiddenState state = HiddenState.faulty(name, cause.name, cause.laws.get(k));
                state = initialProbability > 0 ? state.withStart(initialProbability * prior) : state;
                states.add(delayCost == null ? state : state.withDelayCost(delayCost));
                moves.put(name, stages[stages.length - 1] * prior);
            }
        }
        Map<String, Double> onward = moves;
        for (int k = stages.length - 1; k >= 0; k--) {
            String name = unused(stages.length == 1 ? "no change" : "stage " + (k + 1), taken);
            HiddenState stage = HiddenState.normal(name, firstLaw()).to(onward);
            states.add(0, k == 0 ? stage.withStart(1 - initialProbability) : stage);
            onward = Map.of(name, stages[Math.max(0, k - 1)]);
        }
        String first = states.get(0).name();
        states.replaceAll(state ->
                state.cause().map(ends::get).map(end -> state.to(first, end)).orElse(state));
        return states;
    }

    private static String unused(String name, Set<String> taken) {
        return taken.add(name) ? name : unused(name + "*", taken);
    }

    static Cause cause(String name, List<Law> laws, double[] weights) {
        String key = "the weights of cause '" + name + "'";
        require(!laws.isEmpty(), "cause '" + name + "' has no law: give at least one");
        require(
                weights.length == 0 || weights.length == laws.size(),
                key + " are " + weights.length + ": give one for each of its " + laws.size() + " laws, or none");
        double[] given = new double[laws.size()];
        Arrays.setAll(given, k -> weights.length == 0 ? 1 : Checks.nonNegative("one of " + key, weights[k]));
        double sum = Checks.positive("the sum of " + key, Arrays.stream(given).sum());
        return new Cause(
                name,
                List.copyOf(laws),
                Arrays.stream(given).map(weight -> weight / sum).toArray());
    }
}
