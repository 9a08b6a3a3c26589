package org.changediag.unknown.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.changediag.internal.ArrayRecords;

/**
 * A weighted sum of columns, each less its cycle or mode, that keeps nearly constant in normal running.
 *
 * @param columns from 0. The first has the weight 1, and the others are earlier columns
 * @param floor the least standard deviation that the sum is taken to have
 */
public record Relation(int[] columns, double[] weights, double floor) implements Serializable {
    /** The sum, which is NaN where one of its columns is missing. */
    double value(double[] row) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += weights[k] * row[columns[k]];
        }
        return sum;
    }

    boolean fits(int width) {
        return columns.length > 1
                && columns.length == weights.length
                && columns[0] < width
                && Arrays.stream(columns).skip(1).allMatch(column -> column >= 0 && column < columns[0]);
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
