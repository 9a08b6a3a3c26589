package org.changediag.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;
import org.changediag.law.Law;
import org.changediag.law.internal.LikelihoodKernel;
import org.changediag.law.internal.Marginals;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A problem as padded primitive arrays, made once and shared among threads. Nobody may change the arrays. In a plain
 * problem the states are the regimes.
 */
public final class CompiledProblem {
    private static final Map<Problem, CompiledProblem> MADE = new WeakHashMap<>();

    /** The number M of causes. */
    public final int causes;

    /** The padded length of an array with one entry a regime. */
    public final int width;

    public final int states;

    /** The padded length of an array with one entry a state. */
    public final int stateWidth;

    public final Chain chain;
    public final boolean plain;
    public final boolean star;
    public final boolean episodes;

    /** Whether state j is the only state of regime j. */
    public final boolean oneStateEach;

    public final int[] causeOf;

    /** By regime, its states. */
    public final int[][] statesOf;

    public final int[] normalStates;

    /** The states whose moves change the cost of a single stop: the normal ones, and those that leave a cause. */
    public final int[] leavingStates;

    /** The usual cost of a step after the change, which is the unit of features and fits. */
    public final double delayCost;

    /** By state. */
    public final double[] delayCosts;

    /** The states' probabilities at stage 0. */
    public final double[] start;

    /** What one step adds to each state of a star for each unit of pi_0: -p, then p nu_i. Otherwise zeros. */
    public final double[] inflow;

    public final Transitions transitions;

    /** By state. */
    public final List<Law> laws;

    /** The laws of the states together. */
    public final LikelihoodKernel regimes;

    public final Losses losses;
    public final Prices prices;
    public final LawGroups groups;
    public final FreeStates free;
    public final UnavoidableLoss unavoidable;

    /** What may be read, where the problem has sensing. */
    public final @Nullable Choices choices;

    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

    private CompiledProblem(Problem problem) {
        chain = problem.chain();
        causes = problem.causeCount();
        width = Kernels.padded(causes + 1);
        states = chain.stateCount();
        stateWidth = Kernels.padded(states);
        plain = chain.isPlain();
        star = chain.isStar();
        causeOf = IntStream.range(0, states).map(chain::cause).toArray();
        statesOf = IntStream.rangeClosed(0, causes).mapToObj(chain::statesOf).toArray(int[][]::new);
        normalStates = statesOf[0];
        episodes = problem.hasEpisodes();
        oneStateEach = IntStream.range(0, states).allMatch(state -> causeOf[state] == state);
        leavingStates = IntStream.range(0, states)
                .filter(state -> causeOf[state] == 0 || (!episodes && leavesRegime(state)))
                .toArray();
        delayCost = problem.delayCost();
        delayCosts = byState(chain::delayCost);
        start = byState(chain::start);
        inflow = byState(state -> !star ? 0 : state == 0 ? -problem.changeProbability() : chain.transition(0, state));
        transitions = new Transitions(chain);
        laws = IntStream.range(0, states).mapToObj(chain::law).toList();
        regimes = LikelihoodKernel.of(laws);
        losses = new Losses(
                problem, Arrays.stream(leavingStates).mapToObj(this::exits).toArray(double[][]::new));
        prices = new Prices(problem, losses);
        choices = problem.sensing().isPresent() ? new Choices(problem) : null;
        groups = new LawGroups(plain ? laws : List.of(), causes);
        free = new FreeStates(chain);
        unavoidable = new UnavoidableLoss(problem, losses, free, this::look);
    }

    public static CompiledProblem of(Problem problem) {
        synchronized (MADE) {
            return MADE.computeIfAbsent(problem, CompiledProblem::new);
        }
    }

    /** A padded array with one value a state. */
    public double[] byState(IntToDoubleFunction value) {
        double[] values = new double[stateWidth];
        Arrays.setAll(values, state -> state < states ? value.applyAsDouble(state) : 0);
        return values;
    }

    private boolean leavesRegime(int state) {
        return Arrays.stream(chain.targets(state)).anyMatch(target -> causeOf[target] != causeOf[state]);
    }

    /** What one step adds to each regime for each unit of probability in a state. */
    private double[] exits(int state) {
        if (plain) {
            return inflow;
        }
        double[] exits = new double[width];
        for (int move = transitions.first[state]; move < transitions.first[state + 1]; move++) {
            exits[causeOf[transitions.targets[move]]] += transitions.probabilities[move];
        }
        exits[causeOf[state]] = 0;
        exits[causeOf[state]] = -Arrays.stream(exits).sum();
        return exits;
    }

    /** Further tables of another layer, made on first use. They must not refer to the problem. */
    public <T> T derived(Class<T> type, Function<CompiledProblem, T> make) {
        Object known = derived.get(type);
        if (known == null) {
            // Making one table may ask for another, which computeIfAbsent forbids.
            derived.putIfAbsent(type, make.apply(this));
            known = derived.get(type);
        }
        return type.cast(known);
    }

    /** A state's law, or its law under each choice where those are listed or are single columns. */
    private Object look(int state) {
        return (choices == null || choices.count > 1)
                ? laws.get(state)
                : Arrays.stream(choices.all())
                        .map(columns -> marginals().of(columns).lawOf()[state])
                        .toList();
    }

    /** The laws of the states on some of the columns. */
    public Marginals marginals() {
        return derived(Marginals.class, own -> new Marginals(laws));
    }

    /** A rough cost of one simulated step, in nanoseconds: a formula, so budgets made from it repeat. */
    public double work() {
        double chainWork = plain ? 0 : 1.5 * states + (star ? 0 : 1.5 * transitions.sources.length);
        double rowWork =
                choices == null || choices.size == 1 ? regimes.work() : choices.work(states, marginals().independent);
        return 15 + rowWork + 0.6 * stateWidth + losses.work() + chainWork;
    }
}
