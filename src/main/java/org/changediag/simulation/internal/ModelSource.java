package org.changediag.simulation.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.changediag.InvalidInputException;
import org.changediag.model.Alarms;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.internal.GenerativeEvidence;
import org.changediag.simulation.Source;

/** The observations of a model's laws. */
public record ModelSource(Problem model) implements Source {
    @Override
    public Observations open(UniformRandomProvider random) {
        Recording recording = new Recording(model, random.nextLong());
        recording.start(0);
        return recording;
    }

    /**
     * The model with the causes of another problem in that problem's order, and with its costs. A model with states
     * keeps their own delay costs, which the other problem could not know.
     */
    Problem alignedWith(Problem problem) {
        List<String> names = causeNames(problem);
        if (!Set.copyOf(names).equals(Set.copyOf(causeNames(model)))) {
            throw new InvalidInputException("the true model has the causes " + causeNames(model)
                    + ", but the policy has " + names + ": give both the same names");
        }
        boolean named = !model.columns().isEmpty() && !problem.columns().isEmpty();
        if (!model.outcomes().equals(problem.outcomes())
                || (named && !model.columns().equals(problem.columns()))) {
            throw new InvalidInputException(
                    "the true model's columns are not the policy's: give both the same columns and symbols, in one order");
        }
        Chain chain = model.chain();
        ProblemBuilder builder = Problem.builder().name(model.name()).correction(model.correction());
        IntStream.range(0, chain.stateCount())
                .mapToObj(state -> chain.states().get(state).withStart(chain.start(state)))
                .sorted(Comparator.comparingInt(
                        state -> state.cause().map(names::indexOf).orElse(-1)))
                .map(state -> state.delayCost().isPresent() || state.cause().isEmpty() || !problem.hasStates()
                        ? state
                        : state.withDelayCost(
                                problem.delayCost(names.indexOf(state.cause().get()) + 1)))
                .forEach(builder::state);
        if (chain.leavesCauses() && !problem.hasEpisodes()) {
            builder.alarms(Alarms.ONCE);
        }
        GenerativeEvidence.of(model).ifPresent(builder::evidence);
        return builder.delayCost(problem.delayCost())
                .alarmCost(problem.alarmCost())
                .staleCost(problem.staleCost())
                .falseAlarmCost(costs(problem, 0))
                .misdiagnosisCost(IntStream.rangeClosed(1, names.size())
                        .mapToObj(regime -> costs(problem, regime))
                        .toArray(double[][]::new))
                .build();
    }

    private static List<String> causeNames(Problem problem) {
        return IntStream.rangeClosed(1, problem.causeCount())
                .mapToObj(problem::causeName)
                .toList();
    }

    private static double[] costs(Problem problem, int regime) {
        return IntStream.rangeClosed(1, problem.causeCount())
                .mapToDouble(declared -> problem.cost(regime, declared))
                .toArray();
    }
}
