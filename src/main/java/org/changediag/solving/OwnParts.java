package org.changediag.solving;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.changediag.InvalidInputException;
import org.changediag.baseline.RivalSolver;
import org.changediag.baseline.RuleStatistics;
import org.changediag.baseline.internal.RuleSettings;
import org.changediag.basis.Basis;
import org.changediag.policy.Solver;
import org.changediag.regression.Regressor;

/**
 * Solvers, rules, bases and regressors of your own, each with the name by which a {@link MethodSpec} or a study's spec asks for it. A name
 * is lower-case letters, digits, hyphens and underscores, and starts with a letter. Immutable.
 */
public final class OwnParts {
    private static final OwnParts NONE = new OwnParts(Map.of(), Map.of(), Map.of(), Map.of());

    /** The keys that a study gives to every method, or to its columns. */
    private static final List<String> RESERVED = List.of(
            "paths",
            "horizon",
            "detection",
            "isolation",
            "method",
            "label",
            "certify",
            "model",
            "causes",
            "states",
            "seed",
            "p",
            "p0");

    private final Map<String, Solver> solvers;
    private final Map<String, Basis> bases;
    private final Map<String, Regressor> regressors;
    private final Map<String, String> versions;

    private OwnParts(
            Map<String, Solver> solvers,
            Map<String, Basis> bases,
            Map<String, Regressor> regressors,
            Map<String, String> versions) {
        this.solvers = solvers;
        this.bases = bases;
        this.regressors = regressors;
        this.versions = versions;
    }

    public static OwnParts none() {
        return NONE;
    }

    /** Adds a method, which takes no settings unless it is a {@link RivalSolver}. */
    public OwnParts withSolver(String name, Solver solver) {
        return new OwnParts(with(solvers, name, solver, MethodSpec.methods()), bases, regressors, versions);
    }

    /**
     * Adds a rule whose thresholds are tuned and calibrated as those of the built-in rivals are. The numbers among the
     * components of its record are its settings, and the given ones are their defaults.
     *
     * @param version a study stores the rule's cells under this, so change it whenever the rule's code changes
     */
    public OwnParts withRule(String name, String version, RuleStatistics statistics) {
        for (String key : RuleSettings.of(statistics).keySet()) {
            if (RESERVED.contains(key)) {
                throw new InvalidInputException(
                        "the rule '" + name + "' has a setting '" + key + "', which has another meaning: rename it");
            }
        }
        Map<String, String> more = new HashMap<>(versions);
        more.put(name, version);
        return new OwnParts(
                withSolver(name, RivalSolver.of(name, statistics)).solvers, bases, regressors, Map.copyOf(more));
    }

    /** The version that was given with a rule. */
    public Optional<String> version(String name) {
        return Optional.ofNullable(versions.get(name));
    }

    /** Adds a basis, which may be joined to others by a plus sign. */
    public OwnParts withBasis(String name, Basis basis) {
        return new OwnParts(solvers, with(bases, name, basis, DesignSpec.BASES), regressors, versions);
    }

    /** Adds a regressor, which takes no settings. */
    public OwnParts withRegressor(String name, Regressor regressor) {
        return new OwnParts(solvers, bases, with(regressors, name, regressor, DesignSpec.REGRESSORS), versions);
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
