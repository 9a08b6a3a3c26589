package org.changediag.solving;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.InvalidInputException;
import org.changediag.basis.Basis;
import org.changediag.policy.Solver;
import org.changediag.regression.Regressor;

/**
 * Solvers, bases and regressors of your own, each with the name by which a {@link MethodSpec} or a study's spec asks for it. A name
 * is lower-case letters, digits, hyphens and underscores, and starts with a letter. Immutable.
 */
public final class OwnParts {
    private static final OwnParts NONE = new OwnParts(Map.of(), Map.of(), Map.of());

    private final Map<String, Solver> solvers;
    private final Map<String, Basis> bases;
    private final Map<String, Regressor> regressors;

    private OwnParts(Map<String, Solver> solvers, Map<String, Basis> bases, Map<String, Regressor> regressors) {
        this.solvers = solvers;
        this.bases = bases;
        this.regressors = regressors;
    }

    public static OwnParts none() {
        return NONE;
    }

    /** Adds a method, which takes no settings. */
    public OwnParts withSolver(String name, Solver solver) {
        return new OwnParts(with(solvers, name, solver, MethodSpec.methods()), bases, regressors);
    }

    /** Adds a basis, which may be joined to others by a plus sign. */
    public OwnParts withBasis(String name, Basis basis) {
        return new OwnParts(solvers, with(bases, name, basis, DesignSpec.BASES), regressors);
    }

    /** Adds a regressor, which takes no settings. */
    public OwnParts withRegressor(String name, Regressor regressor) {
        return new OwnParts(solvers, bases, with(regressors, name, regressor, DesignSpec.REGRESSORS));
    }

    public Map<String, Solver> solvers() {
        return solvers;
    }

    public Map<String, Basis> bases() {
        return bases;
    }

    public Map<String, Regressor> regressors() {
        return regressors;
    }

    private static <T> Map<String, T> with(Map<String, T> parts, String name, T part, List<String> builtIn) {
        if (!name.matches("[a-z][a-z0-9_-]*")) {
            throw new InvalidInputException(
                    "the name '" + name + "' cannot be used: give lower-case letters, digits, - and _, a letter first");
        }
        if (parts.containsKey(name) || builtIn.contains(name)) {
            throw new InvalidInputException("the name '" + name + "' is taken: choose another");
        }
        Map<String, T> more = new LinkedHashMap<>(parts);
        more.put(name, part);
        return Collections.unmodifiableMap(more);
    }
}
