package org.changediag.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.grid.GridSolver;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Sensing;
import org.changediag.model.Sensing.Choice;
import org.changediag.policy.Solver;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;
import org.changediag.testing.RandomChains;
import org.changediag.testing.RandomProblems;

class SensingPropertiesTest {
    private static final Execution ONE_THREAD = Execution.defaults().withThreads(1);
    private static final List<String> COLUMNS = List.of("x", "y", "z");

    /** Three columns of symbols, which may have zeros, may be shared between states, and may tell nothing. */
    private static Problem chain(long seed, int states) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L >>> 8);
        Problem chain = RandomChains.of(seed, states);
        ProblemBuilder builder = Problem.builder().columns(COLUMNS);
        Law[] parts = new Law[COLUMNS.size()];
        for (HiddenState state : chain.chain().states()) {
            for (int k = 0; k < parts.length; k++) {
                int kind = random.nextInt(8);
                parts[k] = kind == 0
                        ? Laws.categorical(0, 1)
                        : kind < 4 && parts[k] != null ? parts[k] : Laws.categorical(RandomProblems.simplex(random, 2));
            }
            Law law = Laws.independent(parts.clone());
            HiddenState own = state.cause()
                    .map(cause -> HiddenState.faulty(state.name(), cause, law)
                            .withDelayCost(state.delayCost().orElseThrow()))
                    .orElseGet(() -> HiddenState.normal(state.name(), law));
            builder.state(own.to(state.moves()));
        }
        return builder.delayCost(1)
                .falseAlarmCost(chain.cost(0, 1))
                .misdiagnosisCost(25)
                .build();
    }

    private static List<Choice> choices(long seed, int count) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToObj(k -> new Choice(
                        "choice " + k,
                        COLUMNS.stream().filter(column -> random.nextInt(5) < 2).toList(),
                        random.nextBoolean() ? 0 : random.nextDouble(0.5)))
                .toList();
    }

    private static Problem with(Problem problem, Sensing sensing) {
        return problem.toBuilder().sensing(sensing).build();
    }

    private static double bound(Problem problem) {
        return GridSolver.defaults()
                .withPoints(1500)
                .solve(problem, ONE_THREAD)
                .findings()
                .lowerBound()
                .orElseThrow();
    }

    private static Estimate risk(Solver solver, Problem problem) {
        return Evaluator.defaults()
                .withPaths(1000)
                .evaluate(solver.solve(problem, ONE_THREAD), ONE_THREAD)
                .risk();
    }

    @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
    void moreChoicesNeverRaiseTheLeastRisk(@ForAll long seed) {
        Problem problem = chain(seed, 3);
        double few = bound(with(problem, Sensing.of(choices(seed, 2))));
        double more = bound(with(problem, Sensing.of(choices(seed, 4))));
        assertThat(more).isLessThanOrEqualTo(few * (1 + 1e-4));
        assertThat(bound(problem)).isLessThanOrEqualTo(more * (1 + 1e-4));
        assertThat(bound(with(problem, Sensing.any(2, 0))))
                .isLessThanOrEqualTo(bound(with(problem, Sensing.any(1, 0))) * (1 + 1e-4));
    }

    @Property(tries = 3, seed = "2", shrinking = ShrinkingMode.OFF)
    void oneFreeChoiceOfAllColumnsGivesThePlainProblem(@ForAll long seed) {
        Problem problem = chain(seed, 3);
        Solver regression = RegressionSolver.defaults().withPaths(500).withSweeps(2);
        Estimate plain = risk(regression, problem);
        for (Sensing all : List.of(Sensing.any(3, 0), Sensing.of(List.of(new Choice("all", COLUMNS, 0))))) {
            assertThat(bound(with(problem, all))).isCloseTo(bound(problem), within(1e-9));
            assertThat(risk(regression, with(problem, all))).isEqualTo(plain);
        }
    }

    @Tag("slow")
    @Property(tries = 6, seed = "3", shrinking = ShrinkingMode.OFF)
    void everyMethodLiesAboveTheGridsBoundAndTheRegressionNearItsRule(@ForAll long seed) {
        Problem problem = with(chain(seed, 3), seed % 3 == 0 ? Sensing.any(1, 0.1) : Sensing.of(choices(seed, 3)));
        double bound = bound(problem);
        Estimate grid = risk(GridSolver.defaults().withPoints(5000), problem);
        Estimate regression = risk(RegressionSolver.defaults().withEffort(0.1), problem);
        assertThat(regression.mean())
                .isLessThan(1.02 * grid.mean() + 4 * Math.hypot(grid.standardError(), regression.standardError()));
        List<Estimate> risks = new ArrayList<>(List.of(grid, regression));
        for (String method : List.of("threshold", "cusum", "pair-thresholds")) {
            risks.add(risk(MethodSpec.of(method).with("paths", "300").solver(), problem));
        }
        assertThat(risks).allMatch(risk -> risk.mean() + 4 * risk.standardError() >= bound * (1 - 1e-9));
    }

    @Tag("slow")
    @Property(tries = 3, seed = "4", shrinking = ShrinkingMode.OFF)
    void withManyStatesTheRegressionIsNoWorseThanTheRivals(@ForAll long seed) {
        Problem problem = with(chain(seed, 9), Sensing.of(choices(seed, 4)));
        Estimate regression = risk(RegressionSolver.defaults().withEffort(0.1), problem);
        Estimate rival = risk(ThresholdSolver.defaults().withPaths(1000), problem);
        assertThat(regression.mean())
                .isLessThan(1.01 * rival.mean() + 4 * Math.hypot(rival.standardError(), regression.standardError()));
    }
}
