package org.changediag.evidence.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.model.Familiarity;
import org.changediag.model.Problem;

/**
 * Says when a stream is unlike all the recordings, and in which columns.
 *
 * <p>A stream is described by three traits a column, averaged over about 16 rows: the level, the size of the steps from
 * row to row, and the level less what the most closely related column predicts. A column is unfamiliar if two readings
 * in a row are far outside the recorded range, if a trait is outside its recorded range by more than its tolerance, if
 * the reading is frozen for far longer than was recorded, or if the traits together have long been near no recorded
 * example. A tolerance covers both the noise within runs and the differences between runs.
 */
@SuppressWarnings("deprecation")
public final class NoveltyCheck {
    /** A combination must be new for this many rows, so that the passage from one regime to another does not count. */
    private static final int PATIENCE = 64;

    /** A column stays unfamiliar for this many rows after its last unfamiliar trait. */
    private static final int HOLD = 16;

    private final Familiarity known;
    private final List<Familiarity.Sensor> columns;

    public NoveltyCheck(Familiarity known) {
        this.known = known;
        columns = known.columns();
    }

    /** That of a fitted problem. */
    public static Optional<NoveltyCheck> of(Problem problem) {
        return problem.recorded().map(recorded -> new NoveltyCheck(recorded.familiarity()));
    }

    /** The memory of a stream that has seen nothing: its statistics, a countdown a column, and two numbers more. */
    public double[] newMemory() {
        return new double[countdowns() + columns.size() + 2];
    }

    /** A reading of a column below this, or above its {@link #ceiling}, is far outside the recorded range. */
    public double floor(int column) {
        return columns.get(column).floor();
    }

    public double ceiling(int column) {
        return columns.get(column).ceiling();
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
        int furthestColumn = unfamiliarInCombination(traits, memory);
        boolean any = false;
        for (int column = 0; column < columns.size(); column++) {
            int countdown = countdowns() + column;
            boolean lasting = NoveltyStatistics.repeats(memory, column)
                            > columns.get(column).repeats()
                    || isOutOfRange(column, traits, memory);
            memory[countdown] = lasting ? HOLD : Math.max(0, memory[countdown] - 1);
            any |= isUnfamiliar(column, memory);
        }
        if (!any && furthestColumn >= 0) {
            memory[countdowns() + furthestColumn] = HOLD;
        }
        return any || furthestColumn >= 0;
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
        int partner = columns.get(column).partner();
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
        return Math.max(known.low()[trait] - traits[trait], traits[trait] - known.high()[trait])
                > slack * known.tolerance()[trait];
    }

    /** The column that is furthest from the nearest example, once none has been near for long; otherwise -1. */
    private int unfamiliarInCombination(double[] traits, double[] memory) {
        int count = known.examples().length / traits.length;
        int latest = memory.length - 2;
        int rowsAway = memory.length - 1;
        double least = Double.POSITIVE_INFINITY;
        int furthestColumn = -1;
        int start = (int) memory[latest];
        for (int i = 0; i < count && least > known.reach(); i++) {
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
                furthestColumn = furthest / NoveltyStatistics.TRAITS;
                memory[latest] = example;
            }
        }
        memory[rowsAway] = least > known.reach() ? memory[rowsAway] + 1 : 0;
        return memory[rowsAway] > PATIENCE ? furthestColumn : -1;
    }

    /** In tolerances, beyond the rounding of the example. It is NaN where either value is absent. */
    private double gap(int at, int trait, double value) {
        int code = Byte.toUnsignedInt(known.examples()[at]);
        double unit = (known.high()[trait] - known.low()[trait]) / 254;
        return code == 0
                ? Double.NaN
                : (Math.abs(value - known.low()[trait] - (code - 1) * unit) - unit) / known.tolerance()[trait];
    }
}
