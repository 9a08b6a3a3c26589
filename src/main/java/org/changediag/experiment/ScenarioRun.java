package org.changediag.experiment;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.changediag.Execution;
import org.changediag.internal.Numbers;
import org.changediag.policy.Policy;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;

/** Runs the methods of one scenario in turn. The first that succeeds is the reference, beside which the others are run. */
final class ScenarioRun {
    private static final Pattern SOLVER = Pattern.compile("`(\\w+)Solver`");

    private final Scenario scenario;
    private final OptionalLong testPaths;
    private final List<Long> changeRows;
    private final CellStore store;
    private final Execution execution;
    private final Map<String, Policy> unstored = new HashMap<>();
    private @Nullable Cell reference;
    private @Nullable Policy referencePolicy;

    ScenarioRun(Scenario scenario, Plan plan, CellStore store, Execution execution) {
        this.scenario = scenario;
        testPaths = plan.testPaths();
        changeRows = plan.changeRowsFor(scenario);
        this.store = store;
        this.execution = execution.withSeed(scenario.seed());
    }

    /** The method's cell, if an earlier run finished it. */
    Optional<Cell> resume(Method method) {
        return isStored(method) ? store.result(id(method)).map(result -> finished(method, result)) : Optional.empty();
    }

    /** Finds a cell's policy when it is asked for, so that a large study need not hold them all. */
    Supplier<Optional<Policy>> policy(Cell cell) {
        Optional<Policy> held = Optional.ofNullable(unstored.get(cell.id()));
        CellStore files = store;
        return () -> cell.result() == null ? Optional.empty() : held.or(() -> files.policy(cell.id()));
    }

    private boolean isStored(Method method) {
        return method.isStorable() && (reference == null || reference.method().isStorable());
    }

    /** Runs and stores a cell. One that fails is not stored, so the next run tries it again. */
    Cell run(Method method) {
        try {
            CellWork work = new CellWork(scenario, method, execution);
            Measurements result = work.measure(
                    evaluator(), reference == null || scenario.hasLimits() ? null : policyOf(reference), changeRows);
            if (isStored(method)) {
                store.save(id(method), work.policy(), result);
            } else {
                unstored.put(id(method), work.policy());
            }
            if (reference == null) {
                referencePolicy = work.policy();
            }
            return finished(method, result);
        } catch (CancellationException | UncheckedIOException e) {
            throw e; // The run was stopped, or cannot keep its results: neither is this cell's fault.
        } catch (RuntimeException e) {
            // The library names a solver by its class, and a spec by its method.
            return failed(
                    method,
                    SOLVER.matcher(Objects.requireNonNullElse(e.getMessage(), e.toString()))
                            .replaceAll(
                                    solver -> "the method " + solver.group(1).toLowerCase(Locale.ROOT)));
        } catch (OutOfMemoryError e) {
            return failed(method, "out of memory: ask for less work, or raise the heap (JAVA_OPTS=-Xmx...)");
        }
    }

    private Evaluator evaluator() {
        Model truth = scenario.truth();
        Evaluator evaluator =
                truth == null ? Evaluator.defaults() : Evaluator.defaults().withTruth(truth.problem());
        return testPaths.isPresent() ? evaluator.withPaths(testPaths.getAsLong()) : evaluator;
    }

    private Policy policyOf(Cell cell) {
        if (referencePolicy == null) {
            referencePolicy = store.policy(cell.id()).orElseGet(() -> scenario.solve(cell.method(), execution));
        }
        return referencePolicy;
    }

    private Cell finished(Method method, Measurements result) {
        Cell cell = new Cell(
                id(method), scenario, method, (reference == null ? method : reference.method()).name(), result, "");
        reference = Objects.requireNonNullElse(reference, cell);
        return cell;
    }

    private Cell failed(Method method, String why) {
        return new Cell(id(method), scenario, method, "", null, why);
    }

    /** A digest of all that the result depends on. Stored cells are found by it, so its recipe must not change. */
    private String id(Method method) {
        List<Object> parts = new ArrayList<>(List.of(
                scenario.fingerprint(),
                scenario.parametersWithout(List.of()).sorted().toList(),
                scenario.seed(),
                testPaths.orElse(0),
                method.spec().method(),
                new TreeMap<>(method.spec().settings()),
                Numbers.exact(method.certifyEffort()),
                reference == null ? "" : reference.id()));
        if (!changeRows.isEmpty()) {
            parts.add(changeRows);
        }
        method.ownVersion().ifPresent(parts::add);
        return CellStore.digest(parts.toString().getBytes(StandardCharsets.UTF_8));
    }
}
