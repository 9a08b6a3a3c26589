package org.changediag.law;

import java.io.Serializable;
import java.util.List;

/**
 * What one column of an observation holds. All regimes of a problem agree on it, or their densities could not be
 * compared.
 *
 * @param symbols the names of the values 0, 1, ... of a {@link Kind#SYMBOL} column, and otherwise empty
 */
public record Outcome(Kind kind, List<String> symbols) implements Serializable {
    public static final Outcome REAL = new Outcome(Kind.REAL, List.of());
    public static final Outcome COUNT = new Outcome(Kind.COUNT, List.of());

    /** A real number, a whole number from 0, or one of a list of symbols. */
    public enum Kind {
        REAL,
        COUNT,
        SYMBOL
    }

    public Outcome {
        symbols = List.copyOf(symbols);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case REAL -> "a real number";
            case COUNT -> "a count";
            case SYMBOL -> "one of the symbols " + symbols;
        };
    }
}
