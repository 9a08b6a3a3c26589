package org.changediag.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.changediag.law.Law;
import org.jspecify.annotations.Nullable;

/**
 * One state of a hidden chain, as it is given to {@link ProblemBuilder#state}. Immutable: each method that sets a part
 * returns a new state. The parts are checked when the problem is built.
 */
public final class HiddenState implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final @Nullable String cause;
    private final Law law;
    private final @Nullable Double start;
    private final @Nullable Double delayCost;
    private final Map<String, Double> moves;

    private HiddenState(
            String name,
            @Nullable String cause,
            Law law,
            @Nullable Double start,
            @Nullable Double delayCost,
            Map<String, Double> moves) {
        this.name = name;
        this.cause = cause;
        this.law = law;
        this.start = start;
        this.delayCost = delayCost;
        this.moves = moves;
    }

    /** A state before the change. */
    public static HiddenState normal(String name, Law law) {
        return new HiddenState(name, null, law, null, null, Map.of());
    }

    /** A state in which an alarm should declare this cause. */
    public static HiddenState faulty(String name, String cause, Law law) {
        return new HiddenState(name, cause, law, null, null, Map.of());
    }

    /** Sets the probability at stage 0. Where no state has one, the chain starts in its first state. */
    public HiddenState withStart(double probability) {
        return new HiddenState(name, cause, law, probability, delayCost, moves);
    }

    /** Sets the cost of a step in this state. The default is the problem's delay cost, or 0 in a normal state. */
    public HiddenState withDelayCost(double cost) {
        return new HiddenState(name, cause, law, start, cost, moves);
    }

    /** Sets the probability of moving to another state at a step. With the rest of the probability, the chain stays. */
    public HiddenState to(String state, double probability) {
        return to(Map.of(state, probability));
    }

    /** Sets the probabilities of moving to several other states. */
    public HiddenState to(Map<String, Double> probabilities) {
        Map<String, Double> more = new LinkedHashMap<>(moves);
        more.putAll(probabilities);
        return new HiddenState(name, cause, law, start, delayCost, Collections.unmodifiableMap(more));
    }

    public String name() {
        return name;
    }

    /** The name of its cause, or nothing for a normal state. */
    public Optional<String> cause() {
        return Optional.ofNullable(cause);
    }

    public Law law() {
        return law;
    }

    /** The probability at stage 0, where one was given. */
    public OptionalDouble start() {
        return start == null ? OptionalDouble.empty() : OptionalDouble.of(start);
    }

    /** The cost of a step, where the state has its own. */
    public OptionalDouble delayCost() {
        return delayCost == null ? OptionalDouble.empty() : OptionalDouble.of(delayCost);
    }

    /** The probability of moving to each other state, by name. */
    public Map<String, Double> moves() {
        return moves;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof HiddenState that
                && name.equals(that.name)
                && Objects.equals(cause, that.cause)
                && law.equals(that.law)
                && Objects.equals(start, that.start)
                && Objects.equals(delayCost, that.delayCost)
                && moves.equals(that.moves);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, cause, start, delayCost);
    }

    @Override
    public String toString() {
        return name;
    }
}
