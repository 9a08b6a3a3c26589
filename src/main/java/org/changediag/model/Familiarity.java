package org.changediag.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.model.internal.NoveltyFitter;
import org.changediag.model.internal.NoveltyStatistics;

/**
 * What the recordings covered, in all regimes together. It says when a stream is unlike all of them, and in which
 * columns. Immutable, so long as nobody changes its arrays.
 *
 * <p>A stream is described by three traits a column, averaged over about 16 rows: the level, the size of the steps from
 * row to row, and the level less what the most closely related column predicts. A column is unfamiliar if two readings
 * in a row are far outside the recorded range, if a trait is outside its recorded range by more than its tolerance, if
 * the reading is frozen for far longer than was recorded, or if the traits together have long been near no recorded
 * example. A tolerance covers both the noise within runs and the differences between runs.
 *
 * @param columns what was recorded of each column
 * @param low the least recorded value of each trait, with the three traits of a column side by side
 * @param high the greatest
 * @param tolerance how far each trait may be from what was recorded
 * @param examples recorded combinations of traits, each a byte from 1 at {@code low} to 255 at {@code high}, or 0
 * @param reach how many tolerances a stream may be from the nearest example
 */
public record Familiarity(
        List<Sensor> columns, double[] low, double[] high, double[] tolerance, byte[] examples, double reach)
        implements Serializable {
    /** A combination must be new for this many rows, so that the passage from one regime to another does not count. */
    private static final int PATIENCE = 64;

    /** A column stays unfamiliar for this many rows after its last unfamiliar trait. */
    private static final int HOLD = 16;

    /**
     * What was recorded of one column.
     *
     * @param step the median size of a change from one reading to the next
     * @param floor a reading below this, or above {@code ceiling}, is far outside the recorded range
     * @param repeats the most times in a row that a reading may be repeated
     * @param partner the most closely related column, from 0, and {@code slope} the regression on its level
     */
    public record Sensor(double step, double floor, double ceiling, double repeats, int partner, double slope)
            implements Serializable {}

    public Familiarity {
        columns = List.copyOf(columns);
        int count = columns.size();
        int traits = NoveltyStatistics.TRAITS * count;
        if (count == 0
                || low.length != traits
                || high.length != traits
                || tolerance.length != traits
                || examples.length % traits != 0
                || columns.stream().anyMatch(column -> column.partner < 0 || column.partner >= count)) {
            throw new InvalidInputException("the parts of the familiarity do not fit together: fit the model again");
        }
    }

    /** Learns from runs, each a table of rows in order of time, with NaN for a missing value. */
    public static Familiarity of(List<double[][]> runs) {
        return NoveltyFitter.of(runs);
    }

    /** The memory of a stream that has seen nothing: its habits, a countdown a column, and two numbers more. */
    public double[] newMemory() {
        return new double[countdowns() + columns.size() + 2];
    }

    private int countdowns() {
        return NoveltyStatistics.SIZE * columns.size();
    }

    /** Moves a stream's memory on by one observation, and says whether the stream is now unfamiliar. */
    public boolean observe(double[] observation, double[] memory) {
        if (observation.length != columns.size()) {
            throw new InvalidInputException("the observation has " + observation.length
                    + " values, but the recordings had " + columns.size() + " columns");
        }
        NoveltyStatistics.observe(columns, observation, memory);
        double[] traits = NoveltyStatistics.traits(columns, memory);
        int stranger = strangerInCombination(traits, memory);
        boolean any = false;
        for (int column = 0; column < columns.size(); column++) {
            int countdown = countdowns() + column;
            boolean lasting = NoveltyStatistics.repeats(memory, column) > columns.get(column).repeats
                    || isOutOfRange(column, traits, memory);
            memory[countdown] = lasting ? HOLD : Math.max(0, memory[countdown] - 1);
            any |= isUnfamiliar(column, memory);
        }
        if (!any && stranger >= 0) {
            memory[countdowns() + stranger] = HOLD;
        }
        return any || stranger >= 0;
    }

    /** The columns, from 0, in which a stream is unlike all that was recorded. */
    public int[] unfamiliar(double[] memory) {
        return IntStream.range(0, columns.size())
                .filter(column -> isUnfamiliar(column, memory))
                .toArray();
    }

    /** Those columns, and any whose latest reading alone is far outside the recorded range, as a spike is. */
    public int[] unfamiliarOrOutlying(double[] memory) {
        return IntStream.range(0, columns.size())
                .filter(column ->
                        isUnfamiliar(column, memory) || NoveltyStatistics.farReadings(columns, memory, column) > 0)
                .toArray();
    }

    private boolean isUnfamiliar(int column, double[] memory) {
        return memory[countdowns() + column] > 0 || NoveltyStatistics.farReadings(columns, memory, column) > 1;
    }

    /** A broken relation counts only where the levels themselves are in range, as it is otherwise no news. */
    private boolean isOutOfRange(int column, double[] traits, double[] memory) {
        int first = NoveltyStatistics.TRAITS * column;
        int partner = columns.get(column).partner;
        double slack = NoveltyStatistics.slack(memory, column);
        return isOutside(first + NoveltyStatistics.LEVEL, traits, slack)
                || isOutside(first + NoveltyStatistics.ACTIVITY, traits, slack)
                || (isOutside(
                                first + NoveltyStatistics.RELATION,
                                traits,
                                Math.max(slack, NoveltyStatistics.slack(memory, partner)))
                        && !isOutside(NoveltyStatistics.TRAITS * partner + NoveltyStatistics.LEVEL, traits, 0));
    }

    private boolean isOutside(int trait, double[] traits, double slack) {
        return Math.max(low[trait] - traits[trait], traits[trait] - high[trait]) > slack * tolerance[trait];
    }

    /** The column that is furthest from the nearest example, once none has been near for long; otherwise -1. */
    private int strangerInCombination(double[] traits, double[] memory) {
        int count = examples.length / traits.length;
        int latest = memory.length - 2;
        int rowsAway = memory.length - 1;
        double least = Double.POSITIVE_INFINITY;
        int stranger = -1;
        int start = (int) memory[latest];
        for (int i = 0; i < count && least > reach; i++) {
            int example = (start + i) % count;
            double most = 0;
            int furthest = 0;
            for (int trait = 0; trait < traits.length && most < least; trait++) {
                double gap = gap(example * traits.length + trait, trait, traits[trait]);
                furthest = gap > most ? trait : furthest;
                most = gap > most ? gap : most;
            }
            if (most < least) {
                least = most;
                stranger = furthest / NoveltyStatistics.TRAITS;
                memory[latest] = example;
            }
        }
        memory[rowsAway] = least > reach ? memory[rowsAway] + 1 : 0;
        return memory[rowsAway] > PATIENCE ? stranger : -1;
    }

    /** In tolerances, beyond the rounding of the example. It is NaN where either value is absent. */
    private double gap(int at, int trait, double value) {
        int code = Byte.toUnsignedInt(examples[at]);
        double unit = (high[trait] - low[trait]) / 254;
        return code == 0 ? Double.NaN : (Math.abs(value - low[trait] - (code - 1) * unit) - unit) / tolerance[trait];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Familiarity that
                && columns.equals(that.columns)
                && Arrays.equals(low, that.low)
                && Arrays.equals(high, that.high)
                && Arrays.equals(tolerance, that.tolerance)
                && Arrays.equals(examples, that.examples)
                && reach == that.reach;
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns, Arrays.hashCode(examples), reach);
    }
}
