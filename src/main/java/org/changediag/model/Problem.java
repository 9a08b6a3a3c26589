package org.changediag.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.changediag.law.Outcome;
import org.changediag.model.internal.LawEvidence;
import org.jspecify.annotations.Nullable;

/**
 * A change diagnosis problem. In a plain one, observations follow the law of regime 0 until an unseen geometric time,
 * and then that of one of the causes 1 to M. In general a regime may have several hidden states: see {@link #chain}.
 * Immutable.
 */
@SuppressWarnings("deprecation")
public final class Problem implements Serializable {
    /** The most causes that a problem may have. */
    public static final int MAX_CAUSES = 4096;

    /** The most columns that a model file may have. */
    public static final int MAX_COLUMNS = 10_000;

    private static final long serialVersionUID = 2L;

    private final String name;
    private final List<String> columns;
    private final List<String> missing;
    private final double timeStep;
    private final Chain chain;
    private final boolean hasStates;
    private final double initialProbability;
    private final double changeProbability;
    private final double[] priors;
    private final double delayCost;
    private final CostTable costs;
    private final Alarms alarms;
    private final double alarmCost;
    private final double staleCost;
    private final @Nullable Sensing sensing;
    private final Correction correction;
    private final @Nullable Evidence evidence;
    private final @Nullable Recorded recorded;

    Problem(ProblemBuilder checked, Chain chain, double delayCost, CostTable costs) {
        name = checked.name;
        columns = checked.columns;
        missing = checked.missing;
        timeStep = checked.timeStep;
        this.chain = chain;
        hasStates = !checked.plain.isBasic();
        // The numbers that were given are kept to the last bit, which the chain's would not be.
        initialProbability = hasStates ? chain.onset().initialProbability : checked.plain.initialProbability;
        changeProbability = hasStates ? chain.onset().changeProbability : checked.plain.stages[0];
        priors = hasStates ? chain.onset().priors : checked.plain.priors();
        this.delayCost = delayCost;
        this.costs = costs;
        alarms = checked.alarms != null ? checked.alarms : chain.leavesCauses() ? Alarms.REPEATED : Alarms.ONCE;
        alarmCost = checked.alarmCost;
        staleCost = checked.staleCost;
        sensing = checked.sensing;
        correction = checked.correction;
        evidence = checked.evidence;
        recorded = checked.recorded;
    }

    public static ProblemBuilder builder() {
        return new ProblemBuilder();
    }

    /** A builder that starts from this problem. Where it {@link #hasStates}, the builder holds those. */
    public ProblemBuilder toBuilder() {
        ProblemBuilder builder = builder()
                .name(name)
                .columns(columns)
                .missing(missing)
                .timeStep(timeStep)
                .sensing(sensing)
                .correction(correction)
                .evidence(evidence)
                .delayCost(delayCost)
                .falseAlarmCost(costs.falseAlarm)
                .misdiagnosisCost(costs.misdiagnosis);
        builder.alarmCost = alarmCost;
        builder.staleCost = staleCost;
        builder.alarms = chain.leavesCauses() && alarms == Alarms.ONCE ? alarms : null;
        if (costs.matrix != null) {
            builder.misdiagnosisCost(costs.matrix);
        }
        if (hasStates) {
            chain.states().forEach(builder::state);
            return builder.recorded(recorded);
        }
        builder.change(initialProbability, changeProbability).before(law(0));
        for (int cause = 1; cause <= causeCount(); cause++) {
            builder.cause(causeName(cause), prior(cause), law(cause));
        }
        return builder.recorded(recorded);
    }

    public String name() {
        return name;
    }

    /** The names of the data columns that make one observation, or an empty list where they have none. */
    public List<String> columns() {
        return columns;
    }

    /** The time between the rows that the problem describes, or NaN where it is not known. See {@link ProblemBuilder#timeStep}. */
    public double timeStep() {
        return timeStep;
    }

    /** Further words or numbers that mean a missing value in this problem's data files. */
    public List<String> missing() {
        return missing;
    }

    /** What each column of an observation holds. */
    public List<Outcome> outcomes() {
        return chain.law(0).outcomes();
    }

    /** The hidden states and their transitions. A plain problem has one state a regime. */
    public Chain chain() {
        return chain;
    }

    /** Whether the problem was given with states, stages, faults that end, several laws under a cause, or a delay cost by cause. */
    public boolean hasStates() {
        return hasStates;
    }

    /** The probability p0 that the change came before the first observation. */
    public double initialProbability() {
        return initialProbability;
    }

    /** The probability p of a change at each step. Where that varies, it is one over the mean wait for the change. */
    public double changeProbability() {
        return changeProbability;
    }

    /** The mean number of steps until the change comes, or no longer can; 0 where it can only come before the start. */
    public double meanWait() {
        return initialProbability == 1 || changeProbability == 0 ? 0 : 1 / changeProbability;
    }

    /** The number M of causes. */
    public int causeCount() {
        return priors.length;
    }

    /** The name of a cause from 1 to M. */
    public String causeName(int cause) {
        return chain.causeNames().get(checked("the cause", cause, 1) - 1);
    }

    /** The prior probability nu that the change, when it comes, has a cause from 1 to M. */
    public double prior(int cause) {
        return priors[checked("the cause", cause, 1) - 1];
    }

    /**
     * The law f of a regime from 0 to M.
     *
     * @throws InvalidInputException if the regime's states have different laws; {@link Chain#law} gives those
     */
    public Law law(int regime) {
        if (!hasStates) {
            return chain.law(checked("the regime", regime, 0));
        }
        List<Law> laws = Arrays.stream(chain.statesOf(regime))
                .mapToObj(chain::law)
                .distinct()
                .toList();
        if (laws.size() > 1) {
            throw new InvalidInputException((regime == 0 ? "normal running" : "the cause '" + causeName(regime) + "'")
                    + " has " + laws.size() + " laws, not one: ask for each state's with chain().law(state)");
        }
        return laws.isEmpty() ? chain.law(0) : laws.get(0);
    }

    /** The cost c of each step after the change, in every state that has none of its own. */
    public double delayCost() {
        return delayCost;
    }

    /** The expected cost of the first step under a cause from 1 to M. {@link Chain#delayCost} gives each state's. */
    public double delayCost(int cause) {
        checked("the cause", cause, 1);
        return chain.isPlain()
                ? delayCost
                : Arrays.stream(chain.statesOf(cause))
                        .mapToDouble(state -> chain.share(state) * chain.delayCost(state))
                        .sum();
    }

    /** The cost a_ij of declaring a cause from 1 to M in a regime from 0 to M; in regime 0 it is a false alarm. */
    public double cost(int regime, int declared) {
        return costs.of(checked("the regime", regime, 0), checked("the declared cause", declared, 1));
    }

    /** Whether alarms are {@link Alarms#REPEATED repeated}: faults come and go, and a rule raises and clears each. */
    public boolean hasEpisodes() {
        return alarms == Alarms.REPEATED;
    }

    /** With episodes, the cost of any raise, right or wrong. */
    public double alarmCost() {
        return alarmCost;
    }

    /** With episodes, the cost of a normal row under a standing alarm. */
    public double staleCost() {
        return Double.isNaN(staleCost) ? delayCost : staleCost;
    }

    /** What a rule may read at each step, or empty where it sees every column for nothing. */
    public Optional<Sensing> sensing() {
        return Optional.ofNullable(sensing);
    }

    /** How observations are treated before the laws weigh them. */
    public Correction correction() {
        return correction;
    }

    /** What weighs the observations: the laws with their correction, unless the problem {@link #hasOwnEvidence}. */
    public Evidence evidence() {
        return evidence != null ? evidence : new LawEvidence(this);
    }

    /** Whether something other than the laws weighs the observations, such as evidence learnt from recordings. */
    public boolean hasOwnEvidence() {
        return evidence != null;
    }

    /** The held-out runs of a fitted model. Where there are any, rules are chosen and scored on them. */
    public Optional<Recorded> recorded() {
        return Optional.ofNullable(recorded);
    }

    /** The problem of the laws and their correction, without other evidence or recorded runs. */
    public Problem lawsAlone() {
        return evidence == null && recorded == null
                ? this
                : toBuilder().evidence(null).build();
    }

    /**
     * Whether the posterior is the true one on this problem's own paths. It is not where there is a correction, evidence of another kind than the laws, or recorded runs.
     */
    public boolean isExact() {
        return evidence == null && recorded == null && correction.equals(Correction.none());
    }

    private int checked(String what, int index, int least) {
        if (index < least || index > priors.length) {
            Checks.between(what, index, least, priors.length);
        }
        return index;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Problem that
                && name.equals(that.name)
                && columns.equals(that.columns)
                && missing.equals(that.missing)
                && Double.compare(timeStep, that.timeStep) == 0
                && hasStates == that.hasStates
                && initialProbability == that.initialProbability
                && changeProbability == that.changeProbability
                && Arrays.equals(priors, that.priors)
                && delayCost == that.delayCost
                && costs.equals(that.costs)
                && alarms == that.alarms
                && alarmCost == that.alarmCost
                && staleCost() == that.staleCost()
                && chain.equals(that.chain)
                && Objects.equals(sensing, that.sensing)
                && correction.equals(that.correction)
                && Objects.equals(evidence, that.evidence)
                && Objects.equals(recorded, that.recorded);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, priors.length, costs, changeProbability + delayCost);
    }

    @Override
    public String toString() {
        return name + " (M = " + causeCount() + (hasStates ? ", " + chain.stateCount() + " states)" : ")");
    }
}
