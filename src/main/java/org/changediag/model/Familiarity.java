package org.changediag.model;

import java.io.Serializable;
import java.util.List;
import org.changediag.InvalidInputException;
import org.changediag.evidence.internal.NoveltyCheck;
import org.changediag.evidence.internal.NoveltyFitter;
import org.changediag.evidence.internal.NoveltyStatistics;
import org.changediag.internal.ArrayRecords;

/**
 * What the recordings covered, in all regimes together. Immutable, so long as nobody changes its arrays.
 *
 * @param columns what was recorded of each column
 * @param low the least recorded value of each trait, with the three traits of a column side by side
 * @param high the greatest
 * @param tolerance how far each trait may be from what was recorded
 * @param examples recorded combinations of traits, each a byte from 1 at {@code low} to 255 at {@code high}, or 0
 * @param reach how many tolerances a stream may be from the nearest example
 * @deprecated It is a part of the model file. A monitor reports the unfamiliar columns of its stream.
 */
@Deprecated(since = "0.3.0")
public record Familiarity(
        List<Sensor> columns, double[] low, double[] high, double[] tolerance, byte[] examples, double reach)
        implements Serializable {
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

    public double[] newMemory() {
        return new NoveltyCheck(this).newMemory();
    }

    /** Moves a stream's memory on by one observation, and says whether the stream is now unfamiliar. */
    public boolean observe(double[] observation, double[] memory) {
        return new NoveltyCheck(this).observe(observation, memory);
    }

    public int[] unfamiliar(double[] memory) {
        return new NoveltyCheck(this).unfamiliar(memory);
    }

    public int[] unfamiliarOrOutlying(double[] memory) {
        return new NoveltyCheck(this).unfamiliarOrOutlying(memory);
    }

    @Override
    public boolean equals(Object other) {
        return ArrayRecords.equal(this, other);
    }

    @Override
    public int hashCode() {
        return ArrayRecords.hash(this);
    }
}
