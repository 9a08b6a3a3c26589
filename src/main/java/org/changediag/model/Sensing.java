package org.changediag.model;

import java.io.Serializable;
import java.util.List;
import org.changediag.internal.Checks;
import org.changediag.model.internal.SensingSpec;

/**
 * What a rule may read at each step: one of some listed choices, or any so many columns. A rule that goes on pays for its
 * choice, and sees those columns of the next row. Immutable. Only this library implements the interface.
 */
public interface Sensing extends Serializable {
    /**
     * One thing that may be read.
     *
     * @param columns by their names, or by their numbers from 1 in a problem that names none; perhaps empty
     */
    record Choice(String name, List<String> columns, double cost) implements Serializable {
        public Choice {
            columns = List.copyOf(columns);
            Checks.nonNegative("the cost of the choice '" + name + "'", cost);
        }
    }

    /** One of these choices at each step. */
    static Sensing of(List<Choice> choices) {
        ProblemBuilder.require(!choices.isEmpty(), "sensing.choices is empty: list at least one choice");
        ProblemBuilder.requireDistinct(
                "sensing.choices", choices.stream().map(Choice::name).toList());
        return new SensingSpec(List.copyOf(choices), 0, 0, null);
    }

    /** Exactly so many columns at each step, whichever the rule likes, at a cost for each. */
    static Sensing any(int count, double columnCost) {
        Checks.between("sensing.read", count, 1, Problem.MAX_COLUMNS);
        return new SensingSpec(List.of(), count, Checks.nonNegative("sensing.cost", columnCost), null);
    }

    /** The listed choices; empty where any {@link #count} columns may be read. */
    List<Choice> choices();

    /** How many columns are read at each step; 0 where the choices are listed. */
    int count();

    /** The cost of each of those columns. */
    double columnCost();
}
