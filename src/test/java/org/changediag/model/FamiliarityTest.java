package org.changediag.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Four sensors with noise of 1. The last follows the third, and the recorded faults add 8 to the first or the second. */
@SuppressWarnings("deprecation")
class FamiliarityTest {
    private final Random random = new Random(1);
    private final Familiarity familiarity = Familiarity.of(IntStream.range(0, 8)
            .mapToObj(run -> run((row, n) -> row[run % 2] += n >= 200 ? 8 : 0))
            .toList());

    private double[][] run(ObjIntConsumer<double[]> change) {
        double[][] rows = new double[400][];
        for (int n = 0; n < rows.length; n++) {
            double wave = 10 * Math.sin(n / 30.0);
            rows[n] = new double[] {noise(), noise(), wave + noise(), wave + noise()};
            change.accept(rows[n], n);
        }
        return rows;
    }

    private double noise() {
        return random.nextGaussian();
    }

    private static List<Integer> everUnfamiliar(Familiarity familiarity, double[][] rows) {
        double[] memory = familiarity.newMemory();
        return List.of(rows).stream()
                .filter(row -> familiarity.observe(row, memory))
                .flatMap(row -> IntStream.of(familiarity.unfamiliar(memory)).boxed())
                .distinct()
                .sorted()
                .toList();
    }

    private List<Integer> after(int start, ObjIntConsumer<double[]> change) {
        return everUnfamiliar(familiarity, run((row, n) -> change.accept(n >= start ? row : row.clone(), n)));
    }

    @Test
    void recordedRegimesSpikesAndGapsAreFamiliar() {
        assertThat(after(0, (row, n) -> {})).isEmpty();
        assertThat(after(77, (row, n) -> row[1] += 8)).isEmpty();
        assertThat(after(1, (row, n) -> row[0] += n % 100 == 1 ? 1e12 : 0)).isEmpty();
        assertThat(after(0, (row, n) -> row[n % 2] = Double.NaN)).isEmpty();
        assertThat(after(0, (row, n) -> row[2] = Double.NaN)).isEmpty();
    }

    @Test
    void aNewLevelSpreadOrFrozenSensorIsUnfamiliarInItsColumn() {
        assertThat(after(100, (row, n) -> row[1] -= 4)).containsExactly(1);
        assertThat(after(398, (row, n) -> row[0] = 1e300)).containsExactly(0);
        assertThat(after(100, (row, n) -> row[0] *= 6)).containsExactly(0);
        assertThat(after(370, (row, n) -> row[1] = 0.1)).containsExactly(1);
    }

    @Test
    void aNewCombinationOfRecordedValuesIsUnfamiliar() {
        assertThat(after(100, (row, n) -> row[3] *= -1)).containsExactly(2, 3);
        assertThat(after(100, (row, n) -> {
                    row[0] += 8;
                    row[1] += 8;
                }))
                .isNotEmpty()
                .isSubsetOf(0, 1);
    }

    @Test
    void aNewBaselineIsFamiliarWhereRunsHadTheirOwn() {
        Familiarity varied = Familiarity.of(IntStream.range(0, 8)
                .mapToObj(run -> run((row, n) -> row[0] += 10 * run))
                .toList());
        assertThat(everUnfamiliar(varied, run((row, n) -> row[0] += 95))).isEmpty();
        assertThat(everUnfamiliar(varied, run((row, n) -> row[0] += 400))).containsExactly(0);
    }
}
