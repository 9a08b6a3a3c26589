package org.changediag.policy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a solver found on its way to a policy. A finding is empty where the solver has none of that kind. Findings are
 * saved with the policy, as its {@link Policy#diagnostics() diagnostics}. Immutable.
 */
public final class Findings {
    private final Map<String, Object> data;

    /**
     * One sweep of the regression.
     *
     * @param rows the states that it added to the fit
     * @param residual the root mean square error of the fit, in units of cost
     * @param change how far it moved the fit, in units of cost
     */
    public record SweepSummary(long paths, long rows, double residual, double change) {}

    /**
     * The regression against the threshold on recorded runs. Each run is scored by a regression that was fitted without
     * it, and the standard error treats a run as one draw.
     *
     * @param folds the number of groups of runs that were left out in turn
     * @param standardError that of the difference between the two risks
     * @param regressionWon whether the regression was better by more than chance explains
     */
    public record CrossValidation(
            int runs,
            int folds,
            double thresholdRisk,
            double regressionRisk,
            double standardError,
            boolean regressionWon) {}

    Findings(Map<String, Object> data) {
        this.data = data;
    }

    /** Reasons to doubt the policy, each with its remedy. */
    public List<String> warnings() {
        return list("warnings").stream().map(String::valueOf).toList();
    }

    /** The best single threshold on the stopping cost h, where the solver tuned one. */
    public OptionalDouble threshold() {
        return number("threshold");
    }

    /** The grid's lower bound on the least risk. */
    public OptionalDouble lowerBound() {
        return number("lower_bound");
    }

    /** An estimate of how far the spacing of the grid lowers its bound. */
    public OptionalDouble gridError() {
        return number("grid_error");
    }

    /** An estimate of how far the grid's sum over observations lowers its bound. */
    public OptionalDouble quadratureError() {
        return number("quadrature_error");
    }

    /** The most that the horizon adds to the least risk. */
    public OptionalDouble truncationBound() {
        return number("truncation_bound");
    }

    /** The number of points of the grid. */
    public OptionalInt gridPoints() {
        return count("grid_points");
    }

    /** The number of outcomes of one observation that the grid sums over. */
    public OptionalInt outcomes() {
        return count("outcomes");
    }

    /** How the grid integrates over an observation: "exact", or the name of the approximation. */
    public Optional<String> integration() {
        return Optional.ofNullable(data.get("integration")).map(String::valueOf);
    }

    /** The condition number of the design of a linear regression. */
    public OptionalDouble conditionNumber() {
        return number("condition_number");
    }

    /** The sweeps of the regression, in order. */
    public List<SweepSummary> sweeps() {
        return list("sweeps").stream().map(Findings::summary).toList();
    }

    /** The second fit near the boundary, where the regression returned its last sweep's rule with that correction. */
    public Optional<SweepSummary> refinement() {
        return Optional.ofNullable(data.get("refinement")).map(Findings::summary);
    }

    private static SweepSummary summary(@Nullable Object value) {
        Map<?, ?> sweep = fields(value);
        return new SweepSummary(
                (long) field(sweep, "paths"),
                (long) field(sweep, "rows"),
                field(sweep, "residual"),
                field(sweep, "change"));
    }

    /** The sweep, from 1 on, whose rule the regression returned, or 0 where it returned the threshold. */
    public OptionalInt chosenSweep() {
        return count("chosen_sweep");
    }

    /** How the regression did against the threshold, where the model has recorded runs. */
    public Optional<CrossValidation> crossValidation() {
        return Optional.ofNullable(data.get("cross_validation"))
                .map(Findings::fields)
                .map(race -> new CrossValidation(
                        (int) field(race, "runs"),
                        (int) field(race, "folds"),
                        field(race, "threshold_risk"),
                        field(race, "regression_risk"),
                        field(race, "difference_se"),
                        Boolean.TRUE.equals(race.get("regression_won"))));
    }

    private OptionalDouble number(String key) {
        return data.get(key) instanceof Number value ? OptionalDouble.of(value.doubleValue()) : OptionalDouble.empty();
    }

    private OptionalInt count(String key) {
        return data.get(key) instanceof Number value ? OptionalInt.of(value.intValue()) : OptionalInt.empty();
    }

    private List<?> list(String key) {
        return data.get(key) instanceof List<?> items ? items : List.of();
    }

    private static Map<?, ?> fields(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    private static double field(Map<?, ?> fields, String key) {
        return fields.get(key) instanceof Number value ? value.doubleValue() : Double.NaN;
    }

    @Override
    public String toString() {
        return data.toString();
    }
}
