package org.changediag.policy;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.internal.ForeignParts;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.SingleAlarm;
import org.jspecify.annotations.Nullable;

/** A rule, with the problem that it is for and a record of how it was found. Immutable. */
public final class Policy implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long ENDLESS = Long.MAX_VALUE;

    private final Problem problem;
    private final Rule rule;
    private final long horizon;
    private final Map<String, Object> settings;
    private final Map<String, Object> diagnostics;

    private Policy(
            Problem problem, Rule rule, long horizon, Map<String, Object> settings, Map<String, Object> diagnostics) {
        this.problem = problem;
        this.rule = ForeignParts.withDefaults(rule, Rule.class);
        this.horizon = horizon;
        this.settings = settings;
        this.diagnostics = diagnostics;
    }

    public static Policy of(Problem problem, Rule rule) {
        return new Policy(problem, rule, ENDLESS, Map.of(), Map.of());
    }

    /** The policy for the truncated problem, which must stop after this many observations. */
    public Policy withHorizon(int horizon) {
        Checks.between("horizon", horizon, 0, Integer.MAX_VALUE);
        SingleAlarm.require(problem, "a horizon");
        return new Policy(problem, rule, horizon, settings, diagnostics);
    }

    /** The same rule, horizon and records, for another problem with the same states, such as its laws alone. */
    public Policy withProblem(Problem other) {
        int states = problem.chain().stateCount();
        Checks.between("the number of the problem's states", other.chain().stateCount(), states, states);
        return new Policy(other, rule, horizon, settings, diagnostics);
    }

    /** The same problem, horizon and records, with another rule. */
    public Policy withRule(Rule other) {
        return new Policy(problem, other, horizon, settings, diagnostics);
    }

    /** Adds a setting. Its value is plain data: a number, text, a boolean, or a list or ordered map of those. */
    public Policy withSetting(String key, Object value) {
        return new Policy(problem, rule, horizon, with(settings, key, value), diagnostics);
    }

    /** Adds a finding of the solver, as plain data. */
    public Policy withDiagnostic(String key, Object value) {
        return new Policy(problem, rule, horizon, settings, with(diagnostics, key, value));
    }

    private static Map<String, Object> with(Map<String, Object> map, String key, Object value) {
        Map<String, Object> larger = new LinkedHashMap<>(map);
        larger.put(key, frozen(value));
        return Collections.unmodifiableMap(larger);
    }

    /** A copy that nobody can change at any depth. An array becomes a list, as it does in a policy file. */
    private static Object frozen(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, entry) -> copy.put(key, entry == null ? null : frozen(entry)));
            return Collections.unmodifiableMap(copy);
        }
        if (value instanceof Collection<?> items) {
            return items.stream()
                    .map(item -> item == null ? null : frozen(item))
                    .toList();
        }
        if (value.getClass().isArray()) {
            return frozen(IntStream.range(0, Array.getLength(value))
                    .mapToObj(k -> Array.get(value, k))
                    .toList());
        }
        return value;
    }

    public Problem problem() {
        return problem;
    }

    public Rule rule() {
        return rule;
    }

    /** The horizon N, if there is one. */
    public OptionalInt horizon() {
        return horizon == ENDLESS ? OptionalInt.empty() : OptionalInt.of((int) horizon);
    }

    /** What the solver was asked: its method, seed and so on. */
    public Map<String, Object> settings() {
        return settings;
    }

    /** What the solver found on the way, such as its warnings or a bound. */
    public Findings findings() {
        return new Findings(diagnostics);
    }

    /** The {@link #findings()} as plain data, with any that a solver of your own has added. */
    public Map<String, Object> diagnostics() {
        return diagnostics;
    }

    /** The memory for a new stream. */
    public double[] newMemory() {
        return new double[rule.memorySize(problem)];
    }

    /**
     * The rule's decision, except that the horizon forces a stop. Call it once a stage, with the stream's memory.
     *
     * @throws InvalidInputException if the rule declares a cause that the problem does not have
     */
    public int decide(Posterior posterior, double[] memory) {
        int decision = checked(rule.decide(posterior, memory), posterior);
        return decision == Rule.GO_ON && posterior.stage() >= horizon ? posterior.cheapestCause() : decision;
    }

    /**
     * With episodes, the display after a row, given the one before it: 0 for normal, or a cause. Call it once after each
     * row, with the stream's memory.
     *
     * @throws InvalidInputException if the rule shows a cause that the problem does not have
     */
    public int decide(Posterior posterior, int display, double[] memory) {
        return checked(rule.decide(posterior, display, memory), posterior);
    }

    /**
     * The columns to read in the next row, numbered from 0 and in rising order: all of them, unless the problem has {@link
     * Problem#sensing sensing}. Call it once after each decision to go on, with the stream's memory.
     *
     * @throws InvalidInputException if the rule asks for what the problem does not allow
     */
    public int[] read(Posterior posterior, double[] memory) {
        if (problem.sensing().isEmpty()) {
            return IntStream.range(0, problem.outcomes().size()).toArray();
        }
        Choices choices = Choices.of(PosteriorState.of(posterior).tables);
        int[] columns = rule.read(posterior, memory).clone();
        Arrays.sort(columns);
        if (Double.isNaN(choices.cost(columns))) {
            throw new InvalidInputException("the rule asked for the columns " + Arrays.toString(columns) + " at stage "
                    + posterior.stage() + ": return " + choices.allowed());
        }
        return columns;
    }

    private int checked(int decision, Posterior posterior) {
        if (decision < Rule.GO_ON || decision > problem.causeCount()) {
            throw new InvalidInputException("the rule decided " + decision + " at stage " + posterior.stage()
                    + ": return Rule.GO_ON (0), or a cause from 1 to " + problem.causeCount());
        }
        return decision;
    }
}
