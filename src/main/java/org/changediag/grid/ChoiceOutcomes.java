package org.changediag.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Numbers;
import org.changediag.law.internal.Quadrature;
import org.changediag.model.internal.Choices;
import org.changediag.model.internal.CompiledProblem;

/** The outcomes and the cost of each thing that may be read. A problem without sensing has one: every column, for nothing. */
final class ChoiceOutcomes {
    private static final int MOST_CHOICES = 32;

    private final List<Quadrature> quadratures = new ArrayList<>();
    private final List<Double> costs = new ArrayList<>();

    ChoiceOutcomes(CompiledProblem tables, long seed) {
        Choices choices = tables.choices;
        if (choices == null) {
            quadratures.add(Quadrature.of(tables.laws, seed));
            costs.add(0.0);
            return;
        } else if (choices.fixed != null) {
            throw new InvalidInputException("the grid finds what to read itself: do not fix the reading");
        } else if (choices.size > MOST_CHOICES) {
            throw new InvalidInputException(Numbers.format(
                    "a grid takes at most %d choices of what to read, and this model has %,.0f: use `RegressionSolver`",
                    MOST_CHOICES, choices.size));
        }
        for (int[] columns : choices.all()) {
            quadratures.add(Quadrature.of(tables.marginals().of(columns).stateLaws(), seed));
            costs.add(choices.cost(columns));
        }
    }

    /** The outcomes of all choices together, for a mesh of this size. */
    int count(double nodes, int dimension) {
        return quadratures.stream()
                .mapToInt(quadrature -> OutcomeTable.size(quadrature, nodes, dimension))
                .sum();
    }

    List<OutcomeTable> tables(double nodes, int dimension) {
        return quadratures.stream()
                .map(quadrature -> new OutcomeTable(quadrature, nodes, dimension))
                .toList();
    }

    /** The choices, with the outcomes of their tables. */
    List<Bellman.Choice> choices(List<OutcomeTable> tables) {
        return IntStream.range(0, costs.size())
                .mapToObj(k -> new Bellman.Choice(tables.get(k).outcomes, costs.get(k)))
                .toList();
    }

    /** Adds up the errors of the tables, given a quick way to find the least risk under any choices. */
    OutcomeTable.Errors errors(List<OutcomeTable> tables, ToDoubleFunction<List<Bellman.Choice>> leastRisk) {
        double spreading = 0;
        double integration = 0;
        for (int k = 0; k < tables.size(); k++) {
            int varied = k;
            OutcomeTable.Errors own = tables.get(k).errors(outcomes -> {
                List<Bellman.Choice> choices = new ArrayList<>(choices(tables));
                choices.set(varied, new Bellman.Choice(outcomes, costs.get(varied)));
                return leastRisk.applyAsDouble(choices);
            });
            spreading += own.spreading();
            integration += own.integration();
        }
        return new OutcomeTable.Errors(spreading, integration);
    }
}
