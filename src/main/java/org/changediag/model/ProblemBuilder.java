package org.changediag.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.changediag.law.Outcome;
import org.jspecify.annotations.Nullable;

/** Collects the parts of a {@link Problem}. Its errors name the keys of the model file. */
public final class ProblemBuilder {
    String name = "model";
    List<String> columns = List.of();
    double initialProbability;
    double changeProbability = Double.NaN;
    double delayCost = Double.NaN;
    final List<String> causeNames = new ArrayList<>();
    private final List<Double> priors = new ArrayList<>();
    private final List<Law> after = new ArrayList<>();
    private @Nullable Law before;
    private Correction correction = Correction.none();
    private double[] falseAlarm = {};
    private double misdiagnosis = Double.NaN;
    private double @Nullable [][] misdiagnosisMatrix;

    ProblemBuilder() {}

    public ProblemBuilder name(String name) {
        this.name = name;
        return this;
    }

    /** Names the data columns that make one observation. */
    public ProblemBuilder columns(List<String> columns) {
        this.columns = List.copyOf(columns);
        return this;
    }

    /**
     * Sets the law of the change time.
     *
     * @param p0 the probability of a change before the first observation; with 1, the problem is a sequential test,
     *     which needs no law before the change and no false alarm cost
     * @param p the probability of a change at each step
     */
    public ProblemBuilder change(double p0, double p) {
        initialProbability = Checks.probability("change.p0", p0);
        changeProbability = Checks.probability("change.p", p);
        if (p == 0 && p0 < 1) {
            throw new InvalidInputException("change.p is 0, so the change may never come: give a number above 0");
        }
        return this;
    }

    public ProblemBuilder before(Law law) {
        before = law;
        return this;
    }

    /** Adds a cause. Where no cause has a prior, they are equally likely. */
    public ProblemBuilder cause(String name, Law after) {
        causeNames.add(name);
        this.after.add(after);
        return this;
    }

    /** Adds a cause with its prior probability. */
    public ProblemBuilder cause(String name, double prior, Law after) {
        priors.add(Checks.probability("the prior of cause '" + name + "'", prior));
        return cause(name, after);
    }

    public ProblemBuilder delayCost(double cost) {
        delayCost = Checks.positive("costs.delay", cost);
        return this;
    }

    /** Sets the cost of a false alarm: one number, or one for each cause that may be declared. */
    public ProblemBuilder falseAlarmCost(double... costs) {
        falseAlarm = Arrays.stream(costs)
                .map(cost -> Checks.nonNegative("costs.false_alarm", cost))
                .toArray();
        return this;
    }

    /** Sets one cost for every wrong cause. */
    public ProblemBuilder misdiagnosisCost(double cost) {
        misdiagnosis = Checks.nonNegative("costs.misdiagnosis", cost);
        misdiagnosisMatrix = null;
        return this;
    }

    /** Sets the costs of wrong causes: a row for each true cause, a column for each declared one. */
    public ProblemBuilder misdiagnosisCost(double[][] costs) {
        misdiagnosisMatrix = Arrays.stream(costs).map(double[]::clone).toArray(double[][]::new);
        return this;
    }

    /** Sets how real observations are treated before they move the posterior. */
    public ProblemBuilder correction(Correction correction) {
        this.correction = correction;
        return this;
    }

    /** Checks that the parts fit together. */
    public Problem build() {
        require(
                !Double.isNaN(changeProbability),
                "change is missing: give p, the probability of a change at each step");
        require(!Double.isNaN(delayCost), "costs.delay is missing: give the cost of each step after the change");
        Checks.between("the number of causes", after.size(), 1, Problem.MAX_CAUSES);
        requireDistinct("causes", causeNames);
        requireDistinct("columns", columns);
        return new Problem(this);
    }

    double[] priors() {
        if (priors.isEmpty()) {
            return after.stream().mapToDouble(law -> 1.0 / after.size()).toArray();
        }
        require(priors.size() == after.size(), "causes: only some have a prior: give one for each, or for none");
        return Checks.distribution(
                "causes: the priors",
                priors.stream().mapToDouble(Double::doubleValue).toArray());
    }

    List<Law> laws() {
        require(before != null || initialProbability == 1, "before is missing: give the law before the change");
        List<Law> laws = new ArrayList<>(after);
        laws.add(0, before == null ? after.get(0) : before);
        List<Outcome> outcomes = laws.get(0).outcomes();
        String first = before == null ? "the first cause" : "before";
        for (int i = 0; i < after.size(); i++) {
            List<Outcome> own = after.get(i).outcomes();
            String key = "causes[" + (i + 1) + "].after ('" + causeNames.get(i) + "')";
            require(
                    own.size() == outcomes.size(),
                    key + " has " + own.size() + " columns, but " + first + " has " + outcomes.size()
                            + ": give every law the same columns");
            for (int k = 0; k < own.size(); k++) {
                if (!own.get(k).equals(outcomes.get(k))) {
                    throw new InvalidInputException(key + " gives " + own.get(k) + ", but " + first + " gives "
                            + outcomes.get(k) + ": use laws of one kind of outcome");
                }
            }
        }
        require(
                columns.isEmpty() || columns.size() == outcomes.size(),
                "columns has " + columns.size() + " names, but the laws have " + outcomes.size()
                        + " columns: give one name a column");
        return List.copyOf(laws);
    }

    Correction correctionOf(List<Outcome> outcomes) {
        for (int lag = 1; lag <= correction.lags(); lag++) {
            require(
                    correction.columns() == outcomes.size(),
                    "correction.autoregression has " + correction.columns() + " columns, but the laws have "
                            + outcomes.size() + ": give one value a column");
            for (int k = 0; k < outcomes.size(); k++) {
                require(
                        correction.coefficient(lag, k) == 0 || outcomes.get(k).equals(Outcome.REAL),
                        "correction.autoregression changes column " + (k + 1)
                                + ", which holds counts or symbols: make its coefficients 0");
            }
        }
        return correction;
    }

    double[][] costs() {
        int count = after.size();
        double[][] costs = new double[count + 1][count];
        require(
                falseAlarm.length > 0 || initialProbability == 1,
                "costs.false_alarm is missing: give the cost of an alarm before the change");
        require(
                falseAlarm.length <= 1 || falseAlarm.length == count,
                "costs.false_alarm has " + falseAlarm.length + " values: give one, or one for each of the " + count
                        + " causes");
        if (falseAlarm.length > 0) {
            Arrays.setAll(costs[0], j -> falseAlarm[j % falseAlarm.length]);
        }
        double[][] matrix = misdiagnosisMatrix;
        require(
                matrix != null || count == 1 || !Double.isNaN(misdiagnosis),
                "costs.misdiagnosis is missing: give the cost of declaring a wrong cause");
        if (matrix != null && matrix.length != count) {
            throw new InvalidInputException(
                    "costs.misdiagnosis has " + matrix.length + " rows: give one for each of the " + count + " causes");
        }
        for (int i = 0; i < count; i++) {
            if (matrix == null) {
                Arrays.fill(costs[i + 1], misdiagnosis);
                costs[i + 1][i] = 0;
            } else {
                costs[i + 1] = checkedRow(matrix[i], i);
            }
        }
        return costs;
    }

    private double[] checkedRow(double[] row, int index) {
        String key = "costs.misdiagnosis, row " + (index + 1);
        require(
                row.length == after.size(),
                key + ", has " + row.length + " values: give one for each of the " + after.size() + " causes");
        for (int j = 0; j < row.length; j++) {
            if (!(row[j] >= 0 && Double.isFinite(row[j]))) {
                Checks.nonNegative(key + ", column " + (j + 1) + ",", row[j]);
            }
        }
        require(
                row[index] == 0,
                key + ", has " + row[index] + " on the diagonal: a right diagnosis costs nothing, so make it 0");
        return row.clone();
    }

    private static void requireDistinct(String key, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            require(!name.isBlank(), key + " has an empty name: give each a name");
            require(seen.add(name), key + " has the name '" + name + "' twice: give each its own");
        }
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }
}
