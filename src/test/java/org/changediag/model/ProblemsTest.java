package org.changediag.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.changediag.InvalidInputException;
import org.changediag.law.Law;
import org.changediag.law.Laws;
import org.changediag.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProblemsTest {
    private static final double[] FAILURE = {0.1, 0.3, 0.2};
    private static final Law NORMAL = Laws.gaussian(0, 1);

    @Test
    void theSpecialCasesAreTheExampleModels() {
        Problem detection = Problems.shiryaev(0, 0.01, NORMAL, Laws.gaussian(1, 1), 0.01);
        Problem test = Problems.sequentialTest(1.25)
                .name("wald")
                .cause("flat", Laws.beta(1, 1))
                .cause("skewed", Laws.beta(3, 1.2))
                .misdiagnosisCost(25)
                .build();
        Problem system = Problems.suspendedAnimation(
                        Components.first(0.01, 0.02), NORMAL, List.of(Laws.gaussian(-1, 1), Laws.gaussian(1, 1)))
                .delayCost(1)
                .falseAlarmCost(100)
                .misdiagnosisCost(50)
                .build();

        assertSameButForNames(detection, "shiryaev");
        assertSameButForNames(test, "wald");
        assertSameButForNames(system, "suspended-first");
    }

    private static void assertSameButForNames(Problem problem, String example) {
        assertThat(problem)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .ignoringFields("name")
                .ignoringFieldsMatchingRegexes("chain.causeNames.*", "chain.states.*(name|cause|moves)")
                .isEqualTo(Cases.named(example));
    }

    @Test
    void twoComponentsFollowThePapersFormula() {
        Components two = Components.first(0.01, 0.02);

        assertThat(two.changeProbability()).isCloseTo(0.01 + 0.02 - 0.01 * 0.02, within(1e-15));
        assertThat(two.prior(1)).isCloseTo(0.01 / 0.0298, within(1e-15));
    }

    static Stream<Arguments> indexFunctions() {
        ToIntFunction<SortedSet<Integer>> last = SortedSet::last;
        return Stream.of(
                indexed(Components.first(FAILURE), SortedSet::first, 3),
                indexed(Components.count(FAILURE), SortedSet::size, 3),
                indexed(
                        Components.which(FAILURE),
                        set -> set.stream().mapToInt(k -> 1 << (k - 1)).sum(),
                        7),
                indexed(Components.indexedBy(last, FAILURE), last, 3));
    }

    private static Arguments indexed(Components components, ToIntFunction<SortedSet<Integer>> index, int causes) {
        return arguments(components, index, causes);
    }

    /** The joint law is checked, so this also shows that the cause is independent of the time. */
    @ParameterizedTest
    @MethodSource("indexFunctions")
    void simulatedLifetimesGiveTheSameTimeAndCause(
            Components components, ToIntFunction<SortedSet<Integer>> index, int causes) {
        int systems = 100_000;
        Random random = new Random(1);
        int[][] seen = new int[200][causes + 1];
        for (int system = 0; system < systems; system++) {
            int[] lifetimes = Arrays.stream(FAILURE)
                    .mapToInt(p -> 1 + (int) (Math.log(1 - random.nextDouble()) / Math.log(1 - p)))
                    .toArray();
            int time = Arrays.stream(lifetimes).min().orElseThrow();
            SortedSet<Integer> failed = new TreeSet<>();
            for (int k = 0; k < lifetimes.length; k++) {
                if (lifetimes[k] == time) {
                    failed.add(k + 1);
                }
            }
            seen[time][index.applyAsInt(failed)]++;
        }

        assertThat(components.causeCount()).isEqualTo(causes);
        double p = components.changeProbability();
        for (int time = 1; time <= 4; time++) {
            for (int cause = 1; cause <= causes; cause++) {
                double expected = systems * Math.pow(1 - p, time - 1) * p * components.prior(cause);
                assertThat((double) seen[time][cause]).isCloseTo(expected, within(4 * Math.sqrt(expected)));
            }
        }
    }

    @Test
    void badComponentsAreRefused() {
        assertThatThrownBy(() -> Components.first(0, 0)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> Components.count(0.1, 1.5)).hasMessageContaining("components.failure is 1.5");
        assertThatThrownBy(() -> Components.which(new double[13])).hasMessageContaining("from 1 to 12");
        assertThatThrownBy(() -> Components.indexedBy(set -> set.size() - 1, 0.1, 0.1))
                .hasMessageContaining("the index of the components [1] is 0");
        assertThatThrownBy(() -> Problems.suspendedAnimation(Components.which(0.1, 0.1), NORMAL, List.of(NORMAL)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("3 causes");
    }
}
