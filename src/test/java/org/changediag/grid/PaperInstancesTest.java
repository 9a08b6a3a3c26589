package org.changediag.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.changediag.policy.Rule;
import org.changediag.testing.Cases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default grid against least risks that independent code computed, and against the paper's claims on regions. */
class PaperInstancesTest {
    private static final int DIVISIONS = 150;
    private static final int[][] NEIGHBOURS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, -1}, {-1, 1}};

    @ParameterizedTest
    @CsvSource({
        "fig2a,  7.896206, 1, 1",
        "fig2b, 19.880542, 1, 1",
        "fig3a,  8.180112, 2, 1",
        "fig3b,  8.118105, 2, 1",
        "fig4a, 11.277510, 2, 1",
        "fig4b, 12.666195, 1, 2"
    })
    void twoCauses(String name, double leastRisk, int stoppingPieces, int continuationPieces) {
        Solution solution = Solution.of(Cases.named(name), GridSolver.defaults());

        assertThat(solution.lowerBound()).isBetween(leastRisk * (1 - 1e-4), leastRisk);
        assertThat(pieces(solution, true)).as("pieces of the stopping region").isEqualTo(stoppingPieces);
        assertThat(pieces(solution, false))
                .as("pieces of the continuation region")
                .isEqualTo(continuationPieces);
    }

    @ParameterizedTest
    @CsvSource({"fig5, 22.962, 0.0013", "shiryaev, 0.13321, 0.00001", "wald, 7.6427, 0.001", "gauss-2, 19.332, 0.006"})
    void theOthers(String name, double leastRisk, double uncertainty) {
        Solution solution = Solution.of(Cases.named(name), GridSolver.defaults());

        assertThat(solution.lowerBound()).isBetween(leastRisk * (1 - 1e-3), leastRisk + uncertainty);
        assertThat(solution.lowerBound()
                        + 1.5 * solution.diagnostic("grid_error")
                        + solution.diagnostic("quadrature_error"))
                .as("the stated errors account for the gap")
                .isGreaterThan(leastRisk - uncertainty);
    }

    /** Counts connected pieces on a triangular lattice. */
    private static int pieces(Solution solution, boolean stopping) {
        Set<List<Integer>> region = new HashSet<>();
        for (int i = 0; i <= DIVISIONS; i++) {
            for (int j = 0; i + j <= DIVISIONS; j++) {
                double n = DIVISIONS;
                if ((solution.decision((n - i - j) / n, i / n, j / n) != Rule.GO_ON) == stopping) {
                    region.add(List.of(i, j));
                }
            }
        }
        int pieces = 0;
        for (; !region.isEmpty(); pieces++) {
            Deque<List<Integer>> front =
                    new ArrayDeque<>(List.of(region.iterator().next()));
            while (!front.isEmpty()) {
                List<Integer> point = front.pop();
                if (region.remove(point)) {
                    for (int[] step : NEIGHBOURS) {
                        front.push(List.of(point.get(0) + step[0], point.get(1) + step[1]));
                    }
                }
            }
        }
        return pieces;
    }
}
