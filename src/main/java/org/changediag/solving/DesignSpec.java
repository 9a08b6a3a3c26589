package org.changediag.solving;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.basis.Bases;
import org.changediag.basis.Basis;
import org.changediag.regression.Regressor;
import org.changediag.regression.Regressors;
import org.changediag.regression.Target;

/** The basis, regressor and target that a method's settings name. Each is empty where the solver's default holds. */
record DesignSpec(MethodSpec spec) {
    static final List<String> BASES = List.of("loss", "polynomial", "monomial", "legendre", "radial", "random");
    static final List<String> REGRESSORS = List.of("least-squares", "ridge", "boosting", "forest", "neural");

    /** Refuses a setting of a basis or regressor that was not chosen. */
    void refuseIdleSettings() {
        requireUser("degree", "basis", basisNames(), "polynomial", "legendre");
        requireUser("features", "basis", basisNames(), "radial", "random");
        requireUser("penalty", "regressor", regressorName().stream().toList(), "ridge");
        requireUser("trees", "regressor", regressorName().stream().toList(), "boosting", "forest");
        requireUser("units", "regressor", regressorName().stream().toList(), "neural");
    }

    private void requireUser(String key, String part, List<String> chosen, String... users) {
        if (spec.text(key).isPresent() && Collections.disjoint(chosen, List.of(users))) {
            throw new InvalidInputException("--" + key + " has no effect with this " + part
                    + ": leave it out, or give --" + part + " " + String.join(" or ", users));
        }
    }

    Optional<Basis> basis() {
        Basis[] parts = basisNames().stream().map(this::basis).toArray(Basis[]::new);
        return parts.length == 0 ? Optional.empty() : Optional.of(Bases.combined(parts));
    }

    /** A degree alone asks for monomials. */
    private List<String> basisNames() {
        return spec.text("basis").or(() -> spec.text("degree").map(degree -> "polynomial")).stream()
                .flatMap(names -> Arrays.stream(names.split("\\s*\\+\\s*", -1)))
                .map(name -> name.equals("monomial") ? "polynomial" : name)
                .toList();
    }

    private Basis basis(String name) {
        return switch (name) {
            case "loss" -> Bases.loss();
            case "polynomial" -> Bases.polynomial(spec.whole("degree").orElse(2));
            case "legendre" -> Bases.legendre(spec.whole("degree").orElse(3));
            case "radial" -> Bases.radial(spec.whole("features").orElse(30));
            case "random" -> Bases.random(spec.whole("features").orElse(30));
            default -> ownBasis(name);
        };
    }

    private Basis ownBasis(String name) {
        Basis basis = spec.own().bases().get(name);
        if (basis == null) {
            String choices = Stream.concat(BASES.stream(), spec.own().bases().keySet().stream())
                    .filter(choice -> !choice.equals("monomial"))
                    .collect(Collectors.joining(", "));
            throw unknown("basis", name, choices + ", or several joined by +");
        }
        return basis;
    }

    boolean usesOwnParts() {
        return !Collections.disjoint(basisNames(), spec.own().bases().keySet())
                || regressorName().filter(spec.own().regressors()::containsKey).isPresent();
    }

    Optional<Regressor> regressor() {
        return regressorName().map(this::regressor);
    }

    /** A penalty alone asks for ridge. */
    private Optional<String> regressorName() {
        return spec.text("regressor").or(() -> spec.text("penalty").map(penalty -> "ridge"));
    }

    private Regressor regressor(String name) {
        return switch (name) {
            case "least-squares" -> Regressors.leastSquares();
            case "ridge" -> Regressors.ridge(spec.number("penalty").orElse(1e-6));
            case "boosting" -> Regressors.boosting(spec.whole("trees").orElse(40));
            case "forest" -> Regressors.forest(spec.whole("trees").orElse(20));
            case "neural" -> Regressors.neural(spec.whole("units").orElse(15));
            default -> ownRegressor(name);
        };
    }

    private Regressor ownRegressor(String name) {
        Regressor regressor = spec.own().regressors().get(name);
        if (regressor == null) {
            Stream<String> choices = Stream.concat(REGRESSORS.stream(), spec.own().regressors().keySet().stream());
            throw unknown("regressor", name, choices.collect(Collectors.joining(", ")));
        }
        return regressor;
    }

    Optional<Target> target() {
        return spec.text("target").map(name -> switch (name) {
            case "realised", "realized" -> Target.REALISED;
            case "fitted" -> Target.FITTED;
            default -> throw unknown("target", name, "realised, fitted");
        });
    }

    private static InvalidInputException unknown(String key, String name, String choices) {
        return new InvalidInputException("there is no " + key + " '" + name + "': choose from " + choices);
    }
}
