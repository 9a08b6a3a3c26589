package org.changediag.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.changediag.InvalidInputException;
import org.junit.jupiter.api.Test;

class NormalEquationsTest {
    @Test
    void weightedLineByHand() {
        // Points (0, 0), (1, 2) twice and (2, 1): the line is 0.75 + 0.5 x, and each residual is 0.75 in size.
        NormalEquations equations = new NormalEquations(2, 0, 0);
        equations.add(new double[] {1, 0}, 0, 0, 1);
        equations.add(new double[] {1, 2}, 0, 1, 1);
        NormalEquations more = new NormalEquations(2, 0, 0);
        more.add(new double[] {1, 1}, 0, 2, 4);
        NormalEquations.Solution solution = equations.merge(more, 0.5).solve(0, 0);
        assertThat(solution.shared()).containsExactly(new double[] {0.75, 0.5}, within(1e-9));
        assertThat(solution.residual()).isCloseTo(0.75, within(1e-9));
    }

    @Test
    void singularDesignSharesTheSlopeAndIgnoresTheEmptyColumn() {
        NormalEquations equations = new NormalEquations(4, 0, 0);
        for (int x = 0; x < 100; x++) {
            equations.add(new double[] {1, x, x, 0}, 0, 3 + 2 * x, 1);
        }
        assertThat(equations.solve(0, 0).shared()).containsExactly(new double[] {3, 1, 1, 0}, within(1e-4));
        assertThat(equations.condition()).isGreaterThan(1e5);
    }

    @Test
    void groupMeansAreShrunkByHalfWhenImaginaryRowsWeighAsMuchAsRealOnes() {
        NormalEquations equations = new NormalEquations(1, 1, 3);
        equations.add(new double[] {1}, 0, 2, 10);
        equations.add(new double[] {1}, 2, 6, 10);
        NormalEquations.Solution solution = equations.solve(0, 10);
        assertThat(solution.shared()).containsExactly(new double[] {4}, within(1e-6));
        assertThat(solution.byGroup()).containsExactly(new double[] {-1, 0, 1}, within(1e-6));
    }

    @Test
    void featureThatIsNotFiniteIsNamed() {
        NormalEquations equations = new NormalEquations(2, 0, 0);
        equations.add(new double[] {1, Double.NaN}, 0, 1, 1);
        assertThatThrownBy(() -> equations.solve(0, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("feature 2");
    }
}
