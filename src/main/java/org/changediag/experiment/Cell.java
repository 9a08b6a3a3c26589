package org.changediag.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.changediag.internal.Moments;
import org.changediag.risk.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * One method in one scenario, after it has run.
 *
 * @param id names its files; it changes with anything that would change the result
 * @param reference the name of the method whose risk its differences subtract
 * @param result null where the cell failed
 * @param failure why it failed, or empty
 */
record Cell(
        String id,
        Scenario scenario,
        Method method,
        String reference,
        @Nullable Measurements result,
        String failure) {
    Optional<Estimate> get(Measure measure) {
        return result == null ? Optional.empty() : result.get(measure);
    }

    /** The value in a column that says which cell this is, or empty where the column does not apply to it. */
    String design(String column) {
        return scenario.design(method, column);
    }

    List<Measurements.Cause> causes() {
        return result == null ? List.of() : result.causes();
    }

    /** Why it failed, or else its solver's warnings. */
    String message() {
        return result == null ? failure : String.join("; ", result.warnings());
    }

    String outcome() {
        Measure shown = scenario.hasLimits() ? Measure.DELAY : Measure.RISK;
        return get(shown).map(figure -> shown.key() + " " + figure).orElse("failed: " + failure);
    }

    String name() {
        return scenario.name() + ", " + method.name() + ", seed " + scenario.seed();
    }

    /** The cells with each key, in the order in which the keys first appear. */
    static List<List<Cell>> grouped(List<Cell> cells, Function<Cell, ?> key) {
        return List.copyOf(cells.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The mean over seeds. Its error is from their spread, which includes the training's, unless that is too small. */
    static Estimate overSeeds(List<Cell> cells, Measure measure) {
        Moments means = new Moments(1);
        double variance = 0;
        for (Cell cell : cells) {
            Estimate estimate = cell.get(measure).orElseThrow();
            means.add(estimate.mean());
            variance += estimate.standardError() * estimate.standardError();
        }
        return new Estimate(means.mean(0), Math.max(means.standardError(1), Math.sqrt(variance) / cells.size()));
    }
}
