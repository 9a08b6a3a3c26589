package org.changediag.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.changediag.InvalidInputException;
import org.changediag.policy.Policy;
import org.changediag.risk.Estimate;

/** One method on one model, with one value for each parameter and setting, and one seed: a row of results.csv. */
public final class CellResult {
    private final Cell cell;
    private final List<String> columns;
    private final Supplier<Optional<Policy>> policy;

    CellResult(Cell cell, List<String> columns, Supplier<Optional<Policy>> policy) {
        this.cell = cell;
        this.columns = columns;
        this.policy = policy;
    }

    /** The name of the model. */
    public String model() {
        return cell.design("model");
    }

    /** The method's label, with the settings in which it differs from others of that label. */
    public String label() {
        return cell.method().name();
    }

    public long seed() {
        return cell.scenario().seed();
    }

    /** The text in a column that says which cell this is, such as "p" or "basis". It is empty for a default. */
    public String column(String name) {
        if (!columns.contains(name)) {
            throw new InvalidInputException(
                    "the study has no column '" + name + "': choose from " + String.join(", ", columns));
        }
        return cell.design(name);
    }

    /** What was measured, with its standard error; empty where the cell failed or has no such figure. */
    public Optional<Estimate> get(Measure measure) {
        return cell.get(measure);
    }

    /** The label of the method whose risk the differences subtract. */
    public String reference() {
        return cell.reference();
    }

    /** Why the cell failed, if it did. */
    public Optional<String> failure() {
        return cell.result() == null ? Optional.of(cell.failure()) : Optional.empty();
    }

    public List<String> warnings() {
        return cell.result() == null ? List.of() : cell.result().warnings();
    }

    /** The cell's policy; empty where the cell failed, or where its file was removed from the study's folder. */
    public Optional<Policy> policy() {
        return policy.get();
    }

    String nameAndFailure() {
        return cell.name() + ": " + cell.failure();
    }

    @Override
    public String toString() {
        return cell.name() + ": " + cell.outcome();
    }
}
