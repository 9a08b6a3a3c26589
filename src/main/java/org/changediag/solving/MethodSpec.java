package org.changediag.solving;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.baseline.RivalSolver;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.baseline.internal.RuleSettings;
import org.changediag.grid.GridSolver;
import org.changediag.policy.Solver;
import org.changediag.regression.BackwardSolver;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.internal.RivalReadings;

/**
 * A method and its settings by name, as the command line and a study's spec give them. A setting's key is its flag
 * without the dashes.
 */
public record MethodSpec(String method, Map<String, String> settings, OwnParts own) {
    /** A method's settings, and how they make its solver. */
    private record Kind(Function<MethodSpec, Solver> solver, List<String> takes) {}

    private static final double MOST_EFFORT = 10_000;
    private static final Map<String, Kind> KINDS = new LinkedHashMap<>();

    static {
        String design = "basis degree features regressor penalty trees units target";
        add("regression", MethodSpec::regression, "paths sweeps effort reading " + design);
        add("backward", MethodSpec::backward, "paths horizon " + design);
        add("grid", MethodSpec::grid, "grid-points horizon");
        add("threshold", MethodSpec::threshold, "paths horizon reading");
        RivalSolver.names().forEach(name -> KINDS.put(name, rival(RivalSolver.of(name))));
    }

    private static void add(String name, Function<MethodSpec, Solver> solver, String takes) {
        KINDS.put(name, new Kind(solver, List.of(takes.split(" "))));
    }

    private static Kind rival(RivalSolver solver) {
        List<String> takes = new ArrayList<>(List.of("paths", "horizon", "reading", "detection"));
        if (solver.statistics().isolates()) {
            takes.add("isolation");
        }
        takes.addAll(RuleSettings.of(solver.statistics()).keySet());
        return new Kind(spec -> spec.rivalWithSettings(solver), List.copyOf(takes));
    }

    private static Kind kind(String method, OwnParts own) {
        Solver solver = own.solvers().get(method);
        Kind kind = solver instanceof RivalSolver rule
                ? rival(rule)
                : solver == null ? KINDS.get(method) : new Kind(spec -> solver, List.of());
        if (kind == null) {
            throw new InvalidInputException(
                    "there is no method '" + method + "': choose from " + String.join(", ", methods(own)));
        }
        return kind;
    }

    public MethodSpec {
        method = method.strip().toLowerCase(Locale.ROOT);
        kind(method, own);
        settings = Map.copyOf(settings);
    }

    public MethodSpec(String method, Map<String, String> settings) {
        this(method, settings, OwnParts.none());
    }

    /** The method with its default settings. */
    public static MethodSpec of(String method) {
        return new MethodSpec(method, Map.of());
    }

    /** The names of the methods that are built in. */
    public static List<String> methods() {
        return List.copyOf(KINDS.keySet());
    }

    /** The names of the methods that are built in, and then of your own. */
    public static List<String> methods(OwnParts own) {
        return Stream.concat(KINDS.keySet().stream(), own.solvers().keySet().stream())
                .toList();
    }

    /** The keys of the settings that the method takes. */
    public List<String> keys() {
        return kind(method, own).takes();
    }

    public boolean takes(String key) {
        return keys().contains(key);
    }

    /** Whether the method, its regressor or a part of its basis is one of your own. */
    public boolean usesOwnParts() {
        return own.solvers().containsKey(method) || new DesignSpec(this).usesOwnParts();
    }

    public MethodSpec with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(key, value);
        return new MethodSpec(method, more, own);
    }

    /** With a multiple of its own effort. */
    MethodSpec harder(int times) {
        double effort = Math.min(MOST_EFFORT, times * number("effort").orElse(1.0));
        return times == 1 ? this : with("effort", Double.toString(effort));
    }

    /** Without the settings that are for other methods, as when one list of settings serves several methods. */
    public MethodSpec relevant() {
        Map<String, String> kept = new LinkedHashMap<>(settings);
        kept.keySet().removeIf(key -> !takes(key));
        return new MethodSpec(method, kept, own);
    }

    /** The solver. A setting that the method would ignore is an error. */
    public Solver solver() {
        settings.keySet().stream()
                .sorted()
                .filter(key -> !takes(key))
                .findFirst()
                .ifPresent(this::refuse);
        Solver solver = kind(method, own).solver().apply(this);
        return text("reading").map(name -> RivalReadings.named(name, solver)).orElse(solver);
    }

    /** As {@link #solver}, but also refuses a setting of a part that was not chosen, which a study must allow. */
    public Solver strictSolver() {
        Solver solver = solver();
        new DesignSpec(this).refuseIdleSettings();
        return solver;
    }

    private void refuse(String key) {
        List<String> others =
                methods().stream().filter(other -> of(other).takes(key)).toList();
        throw new InvalidInputException("method " + method + " takes no " + key + ": leave it out"
                + (others.isEmpty() ? "" : ", or use the method " + String.join(" or ", others)));
    }

    private Solver regression() {
        DesignSpec design = new DesignSpec(this);
        RegressionSolver solver = RegressionSolver.defaults();
        solver = design.basis().map(solver::withBasis).orElse(solver);
        solver = design.regressor().map(solver::withRegressor).orElse(solver);
        solver = design.target().map(solver::withTarget).orElse(solver);
        solver = whole("paths").map(solver::withPaths).orElse(solver);
        solver = number("effort").map(solver::withEffort).orElse(solver);
        return whole("sweeps").map(solver::withSweeps).orElse(solver);
    }

    private Solver backward() {
        DesignSpec design = new DesignSpec(this);
        BackwardSolver solver = BackwardSolver.defaults();
        solver = design.basis().map(solver::withBasis).orElse(solver);
        solver = design.regressor().map(solver::withRegressor).orElse(solver);
        solver = design.target().map(solver::withTarget).orElse(solver);
        solver = whole("paths").map(solver::withPaths).orElse(solver);
        return whole("horizon").map(solver::withHorizon).orElse(solver);
    }

    private Solver grid() {
        GridSolver solver = GridSolver.defaults();
        solver = whole("grid-points").map(solver::withPoints).orElse(solver);
        return whole("horizon").map(solver::withHorizon).orElse(solver);
    }

    private Solver threshold() {
        ThresholdSolver solver = ThresholdSolver.defaults();
        solver = whole("paths").map(solver::withPaths).orElse(solver);
        return whole("horizon").map(solver::withHorizon).orElse(solver);
    }

    private Solver rivalWithSettings(RivalSolver defaults) {
        RivalSolver solver = whole("paths").map(defaults::withPaths).orElse(defaults);
        solver = number("detection").map(solver::withDetection).orElse(solver);
        solver = number("isolation").map(solver::withIsolation).orElse(solver);
        for (String key : RuleSettings.of(solver.statistics()).keySet()) {
            Optional<Double> value = number(key);
            solver = value.isPresent() ? solver.withSetting(key, value.get()) : solver;
        }
        return whole("horizon").map(solver::withHorizon).orElse(solver);
    }

    Optional<String> text(String key) {
        return Optional.ofNullable(settings.get(key)).map(value -> value.strip().toLowerCase(Locale.ROOT));
    }

    Optional<Double> number(String key) {
        return text(key).map(value -> {
            try {
                return new BigDecimal(value).doubleValue();
            } catch (NumberFormatException e) {
                throw new InvalidInputException(key + " is '" + value + "': give a number", e);
            }
        });
    }

    Optional<Integer> whole(String key) {
        return text(key).map(value -> {
            try {
                return new BigDecimal(value).intValueExact();
            } catch (NumberFormatException | ArithmeticException e) {
                throw new InvalidInputException(key + " is '" + value + "': give a whole number below 2e9", e);
            }
        });
    }
}
