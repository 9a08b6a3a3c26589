package org.changediag.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.changediag.policy.Solver;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the solvers owe to a user's regressor. */
class RegressorContractTest {
    private record Call(int[] causes, Fit previous, Fit returned) {}

    private record Recorder(int budget, List<Call> calls) implements Regressor {
        @Override
        public Fit fit(double[][] features, double[] targets, double[] weights, long seed) {
            return Regressors.ridge(1e-3).fit(features, targets, weights, seed);
        }

        @Override
        public Fit fit(double[][] features, int[] causes, double[] targets, double[] weights, Fit previous, long seed) {
            Fit fit = fit(features, targets, weights, seed);
            calls.add(new Call(causes, previous, fit));
            return fit;
        }

        @Override
        public int mostRows(int features) {
            return budget;
        }
    }

    static Stream<Function<Regressor, Solver>> solvers() {
        return Stream.of(
                RegressionSolver.defaults().withPaths(1000).withSweeps(3)::withRegressor,
                BackwardSolver.defaults().withPaths(1000).withHorizon(20)::withRegressor);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void itGetsTheCausesItsPreviousFitAndNoMoreRowsThanItsBudget(Function<Regressor, Solver> solver) {
        List<Call> calls = new ArrayList<>();
        solver.apply(new Recorder(150, calls)).solve(Cases.named("fig2b"));

        assertThat(calls).hasSizeGreaterThan(2);
        for (int k = 0; k < calls.size(); k++) {
            assertThat(calls.get(k).previous).isSameAs(k == 0 ? null : calls.get(k - 1).returned);
        }
        assertThat(calls.stream().mapToInt(call -> call.causes.length).max()).hasValue(150);
        assertThat(calls.stream()
                        .flatMapToInt(call -> Arrays.stream(call.causes))
                        .distinct())
                .containsOnly(1, 2);
    }

    @Test
    void aBudgetOfNoRowsIsRefused() {
        Solver solver = RegressionSolver.defaults().withRegressor(new Recorder(0, List.of()));
        assertThatThrownBy(() -> solver.solve(Cases.named("fig2b"))).hasMessageContaining("most rows");
    }
}
