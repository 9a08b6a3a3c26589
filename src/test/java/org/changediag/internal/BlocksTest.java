package org.changediag.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.junit.jupiter.api.Test;

class BlocksTest {
    private static List<Long> draws(Execution execution, String purpose) {
        List<Long> draws = new ArrayList<>();
        Blocks.forEach(execution, purpose, 95, 2, (random, paths) -> random.nextLong(), draws::add);
        return draws;
    }

    @Test
    void resultsComeInOneOrderOnAnyThreads() {
        assertThat(draws(Execution.defaults().withThreads(7), "a"))
                .hasSize(48)
                .isEqualTo(draws(Execution.defaults().withThreads(1), "a"));
    }

    @Test
    void seedsPurposesAndBlocksNeverShareAStream() {
        Execution first = Execution.defaults();
        assertThat(Stream.of(draws(first, "a"), draws(first, "b"), draws(first.withSeed(2), "a"))
                        .flatMap(List::stream))
                .doesNotHaveDuplicates();
    }

    @Test
    void lastBlockTakesThePathsThatRemain() {
        assertThat(Blocks.reduce(Execution.defaults(), "a", 1001, 100, (random, paths) -> paths, Integer::sum))
                .isEqualTo(1001);
    }

    @Test
    void failureInABlockReachesTheCallerAsItIs() {
        Block<Integer> failing = index -> {
            throw new InvalidInputException("bad");
        };
        assertThatThrownBy(() -> new ThreadRunner(3).run(10, failing, result -> {}))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void mergedMomentsByHand() {
        // x = 1, 2, 3, 6 has mean 3 and variance 14/3; y = 2x, so 2x - y has no error.
        Moments first = new Moments(2);
        Moments second = new Moments(2);
        first.add(1, 2);
        Stream.of(2, 3, 6).forEach(x -> second.add(x, 2 * x));
        first.merge(second);
        assertThat(first.mean(0)).isCloseTo(3, within(1e-14));
        assertThat(first.standardErrorOf(0)).isCloseTo(Math.sqrt(14.0 / 3 / 4), within(1e-14));
        assertThat(first.standardError(2, -1)).isCloseTo(0, within(1e-7));
    }
}
