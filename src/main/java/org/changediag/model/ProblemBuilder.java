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
import org.changediag.model.Recorded.Trace;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.FreeStates;
import org.jspecify.annotations.Nullable;

/**
 * Collects the parts of a {@link Problem}. Give either the change, the law before it and the causes, or hidden states.
 * Errors name the keys of the model file.
 */
@SuppressWarnings("deprecation")
public final class ProblemBuilder {
    String name = "model";
    List<String> columns = List.of();
    List<String> missing = List.of();
    double timeStep = Double.NaN;
    Correction correction = Correction.none();
    final PlainModel plain = new PlainModel();
    final List<HiddenState> states = new ArrayList<>();

    @Nullable
    Evidence evidence;

    @Nullable
    Recorded recorded;

    @Nullable
    Alarms alarms;

    @Nullable
    Sensing sensing;

    double alarmCost;
    double staleCost = Double.NaN;

    private double delayCost = Double.NaN;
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
     * Sets the time between rows, by which a monitor notices input of another pace: in seconds for dates and times of
     * day, and otherwise in the unit of the column of times. The default is NaN, for not known.
     */
    public ProblemBuilder timeStep(double step) {
        timeStep = Double.isNaN(step) ? step : Checks.positive("time_step", step);
        return this;
    }

    /** Sets further words or numbers that mean a missing value in this problem's data files. */
    public ProblemBuilder missing(List<String> words) {
        missing = List.copyOf(words);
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
        plain.initialProbability = Checks.probability("change.p0", p0);
        plain.stages = new double[] {Checks.probability("change.p", p)};
        require(p > 0 || p0 > 0, "change.p is 0, and so is p0, so the change can never come: give a number above 0");
        return this;
    }

    /**
     * Makes the change time a sum of geometric waits. The law before the change holds in all of them.
     *
     * @param p0 the probability of a change before the first observation
     * @param stages for each stage in turn, the probability that it ends at a step
     */
    public ProblemBuilder changeInStages(double p0, double... stages) {
        Checks.between("change.stages: the number of stages", stages.length, 1, Chain.MAX_NORMAL_STATES);
        for (double p : stages) {
            require(p > 0 && p <= 1, "change.stages has " + p + ": give probabilities above 0, at most 1");
        }
        plain.initialProbability = Checks.probability("change.p0", p0);
        plain.stages = stages.clone();
        return this;
    }

    public ProblemBuilder before(Law law) {
        plain.before = law;
        return recorded(null);
    }

    /** Adds a cause. Where no cause has a prior, they are equally likely. */
    public ProblemBuilder cause(String name, Law after) {
        return causeOfSeveralLaws(name, List.of(after));
    }

    /** Adds a cause with its prior probability. */
    public ProblemBuilder cause(String name, double prior, Law after) {
        return causeOfSeveralLaws(name, prior, List.of(after));
    }

    /**
     * Adds a cause whose law is not known, such as one of unknown size. One of the laws is drawn at the change, and
     * stays.
     *
     * @param weights in proportion to the laws' probabilities; with none, the laws are equally likely
     */
    public ProblemBuilder causeOfSeveralLaws(String name, List<Law> after, double... weights) {
        plain.causes.add(PlainModel.cause(name, after, weights));
        return recorded(null);
    }

    /** As {@link #causeOfSeveralLaws(String, List, double...)}, with the cause's prior probability. */
    public ProblemBuilder causeOfSeveralLaws(String name, double prior, List<Law> after, double... weights) {
        plain.givenPriors.add(Checks.probability("the prior of cause '" + name + "'", prior));
        return causeOfSeveralLaws(name, after, weights);
    }

    /** Lets the faults of a cause end, with this probability at each step, after which normal running returns. */
    public ProblemBuilder ends(String cause, double probability) {
        if (Checks.probability("the ends of cause '" + cause + "'", probability) > 0) {
            plain.ends.put(cause, probability);
        } else {
            plain.ends.remove(cause);
        }
        return this;
    }

    /** Sets how often a rule may raise an alarm. The default is repeated where a fault can end or turn into another. */
    public ProblemBuilder alarms(Alarms alarms) {
        this.alarms = alarms;
        return this;
    }

    /** With repeated alarms, sets the cost of any raise, right or wrong. The default is 0. */
    public ProblemBuilder alarmCost(double cost) {
        alarmCost = Checks.nonNegative("costs.alarm", cost);
        return this;
    }

    /** With repeated alarms, sets the cost of a normal row under a standing alarm. The default is the delay cost. */
    public ProblemBuilder staleCost(double cost) {
        staleCost = Checks.nonNegative("costs.stale", cost);
        return this;
    }

    /** Adds a hidden state. States are numbered from 0 as they are added, and causes from 1 as they first appear. */
    public ProblemBuilder state(HiddenState state) {
        states.add(state);
        return recorded(null);
    }

    /** Sets the cost of each step after the change, for every cause or state that has none of its own. */
    public ProblemBuilder delayCost(double cost) {
        delayCost = Checks.positive("costs.delay", cost);
        return this;
    }

    /** Gives one cause its own cost of each step after the change. */
    public ProblemBuilder delayCost(String cause, double cost) {
        plain.delayCosts.put(cause, Checks.nonNegative("the delay of cause '" + cause + "'", cost));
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

    /** Lets a rule choose what to read. Null goes back to reading every column for nothing. */
    public ProblemBuilder sensing(@Nullable Sensing sensing) {
        this.sensing = sensing;
        return this;
    }

    /** Sets how observations are treated before the laws weigh them. */
    public ProblemBuilder correction(Correction correction) {
        this.correction = correction;
        return recorded(null);
    }

    /** Sets evidence that weighs observations in place of the laws and their correction. Null goes back to the laws. */
    public ProblemBuilder evidence(@Nullable Evidence evidence) {
        this.evidence = evidence;
        return recorded(null);
    }

    /**
     * Sets held-out runs, from which the problem then takes its paths. Null goes back to simulating the laws, and so
     * does any later change to the laws, the correction or the evidence, of which the runs would say nothing.
     */
    public ProblemBuilder recorded(@Nullable Recorded recorded) {
        this.recorded = recorded;
        return this;
    }

    /** Checks that the parts fit together. */
    public Problem build() {
        if (states.isEmpty()) {
            plain.check();
        } else {
            require(plain.isEmpty(), "states stands in place of change, before and causes: give one or the other");
            for (int i = 1; i < states.size(); i++) {
                String key = "states[" + (i + 1) + "].law ('" + states.get(i).name() + "')";
                requireSameColumns(
                        key,
                        states.get(i).law(),
                        "the first state",
                        states.get(0).law());
            }
        }
        List<HiddenState> all = states.isEmpty() ? plain.states() : states;
        double usual = usualDelayCost(all);
        Chain chain = new Chain(all, usual);
        checkColumns(chain.law(0).outcomes());
        checkRecorded(chain);
        require(
                alarms != Alarms.REPEATED || chain.leavesCauses(),
                "alarms is repeated, but no fault ever ends: give a cause ends, or a move out of a cause's state");
        require(
                falseAlarm.length > 0 || (chain.onset().initialProbability == 1 && !chain.leavesCauses()),
                "costs.false_alarm is missing: give the cost of an alarm before the change");
        CostTable costs = new CostTable(chain.causeNames().size(), falseAlarm, misdiagnosis, misdiagnosisMatrix);
        Problem problem = new Problem(this, chain, usual, costs);
        problem.sensing().ifPresent(given -> Choices.check(problem, given));
        require(
                sensing == null || !FreeStates.of(problem).any,
                "sensing needs a change that is sure to come and to cost: give every state a way to a delay cost, or remove sensing");
        return problem;
    }

    /** Where every cause's state has its own delay cost, the largest stands in for one that was not given. */
    private double usualDelayCost(List<HiddenState> all) {
        if (!Double.isNaN(delayCost)) {
            return delayCost;
        }
        double[] own = all.stream()
                .filter(state -> state.cause().isPresent())
                .mapToDouble(state -> state.delayCost().orElse(Double.NaN))
                .toArray();
        double largest = Arrays.stream(own).max().orElse(1);
        require(!Double.isNaN(largest), "costs.delay is missing: give the cost of each step after the change");
        return largest;
    }

    private void checkColumns(List<Outcome> outcomes) {
        requireDistinct("columns", columns);
        require(
                columns.isEmpty() || columns.size() == outcomes.size(),
                "columns has " + columns.size() + " names, but the laws have " + outcomes.size()
                        + " columns: give one name a column");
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
    }

    private void checkRecorded(Chain chain) {
        for (Trace trace : recorded == null ? List.<Trace>of() : recorded.traces()) {
            require(
                    trace.states() == chain.stateCount()
                            && trace.cause() <= chain.causeNames().size(),
                    "recorded holds runs for " + trace.states() + " states, but the model has " + chain.stateCount()
                            + ": keep the fitted causes and states, or fit the model again");
        }
    }

    static void requireSameColumns(String key, Law law, String firstKey, Law first) {
        List<Outcome> own = law.outcomes();
        List<Outcome> outcomes = first.outcomes();
        require(
                own.size() == outcomes.size(),
                key + " has " + own.size() + " columns, but " + firstKey + " has " + outcomes.size()
                        + ": give every law the same columns");
        for (int k = 0; k < own.size(); k++) {
            if (!own.get(k).equals(outcomes.get(k))) {
                throw new InvalidInputException(key + " gives " + own.get(k) + ", but " + firstKey + " gives "
                        + outcomes.get(k) + ": use laws of one kind of outcome");
            }
        }
    }

    static void requireDistinct(String key, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            require(!name.isBlank(), key + " has an empty name: give each a name");
            require(seen.add(name), key + " has the name '" + name + "' twice: give each its own");
        }
    }

    static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }
}
