package org.changediag.data.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds, among the values of one column, numbers such as -999 that loggers write where they have no reading. */
public final class Sentinels {
    /** Their sizes, in rising order: nines, the marks of some loggers, and the ends of 16-bit and 32-bit integers. */
    private static final double[] USUAL = Stream.of(
                    new double[] {99, 99.9, 99.99, 99.999, 999, 999.25, 999.9, 999.99, 999.999, 6999, 7999, 8888},
                    new double[] {9999, 9999.9, 9999.99, 32767, 32768, 65535, 99999, 99999.9, 999999, 9999999},
                    new double[] {99999999, 999999999, 2147483647, 2147483648.0, 4294967295.0})
            .flatMapToDouble(Arrays::stream)
            .toArray();

    /** Beyond this lie the marks of meters and of floating-point formats, such as 9.9e37. */
    private static final double LEAST_OVERFLOW_MARK = 1e20;

    private static final int MOST_FOUND = 20;

    private final Set<Double> found = new TreeSet<>();
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    public static boolean isUsual(double value) {
        double size = Math.abs(value);
        return size >= USUAL[0]
                && Double.isFinite(size)
                && (size >= LEAST_OVERFLOW_MARK || Arrays.binarySearch(USUAL, size) >= 0);
    }

    /** The number as a user would declare it missing. */
    public static String text(double value) {
        BigDecimal number = new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros();
        return Math.abs(value) < LEAST_OVERFLOW_MARK ? number.toPlainString() : number.toString();
    }

    public void add(double value) {
        if (!isUsual(value)) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        } else if (found.size() < MOST_FOUND) {
            found.add(value);
        }
    }

    /** Those that lie further from the other values than the others' whole range. */
    public List<String> suspects() {
        double range = most - least;
        return found.stream()
                .filter(value ->
                        range >= 0 && found.size() < MOST_FOUND && (value < least - range || value > most + range))
                .map(Sentinels::text)
                .toList();
    }
}
