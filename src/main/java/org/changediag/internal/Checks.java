package org.changediag.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.changediag.InvalidInputException;

/** Argument checks that name the argument and its value, and let no NaN through. */
public final class Checks {
    /** How far from 1 a sum of rounded probabilities may be. */
    public static final double SUM_TOLERANCE = 0.011;

    /** The most causes that a model or a set of recordings may have. */
    public static final int MAX_CAUSES = 4096;

    private static final double USABLE_HEAP = 0.75;

    private Checks() {}

    public static double finite(String name, double value) {
        return require(Double.isFinite(value), name, value, "a finite number");
    }

    public static double positive(String name, double value) {
        return require(value > 0 && Double.isFinite(value), name, value, "a finite number above 0");
    }

    public static double nonNegative(String name, double value) {
        return require(value >= 0 && Double.isFinite(value), name, value, "a finite number, 0 or more");
    }

    public static double probability(String name, double value) {
        return require(value >= 0 && value <= 1, name, value, "a number from 0 to 1");
    }

    public static void between(String name, long value, long least, long most) {
        if (value < least || value > most) {
            throw new InvalidInputException(name + " is " + value + ": give a number from " + least + " to " + most);
        }
    }

    /** A copy scaled to sum to 1. Scaling a scaled copy changes no bit, so a saved model reads back equal. */
    public static double[] distribution(String name, double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += probability(name, value);
        }
        if (!(Math.abs(sum - 1) <= SUM_TOLERANCE + 1e-12)) {
            throw new InvalidInputException(name + " sum to " + (float) sum + ": make them sum to 1");
        }
        double total = Math.abs(sum - 1) < 1e-12 ? 1 : sum;
        return Arrays.stream(values).map(value -> value / total).toArray();
    }

    /** Refuses work that would not fit in the heap, before any of it is done. */
    public static void fitsInHeap(String what, double bytes, String remedy) {
        stillFits(what, bytes, () -> 1, remedy);
    }

    /**
     * Refuses work whose memory grows as it goes, once that would not fit in the heap, and says what heap would do.
     *
     * @param shareDone the share of the work that took these bytes, or NaN where the end is not known
     */
    public static void stillFits(String what, double bytes, DoubleSupplier shareDone, String remedy) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (bytes > USABLE_HEAP * heap) {
            double all = bytes / Math.min(1, shareDone.getAsDouble());
            boolean known = Double.isFinite(all);
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "%s needs %s %,.0f MB, too much for a heap of %,.0f MB: %s, or raise the heap (%s)",
                    what,
                    known ? "about" : "more than",
                    (known ? all : bytes) / (1 << 20),
                    heap / (1 << 20),
                    remedy,
                    known ? heapOption(1.2 * all / USABLE_HEAP) : "try " + heapOption(4 * heap)));
        }
    }

    /** The setting for a heap of at least this size. */
    public static String heapOption(double bytes) {
        double megabytes = bytes / (1 << 20);
        return "JAVA_OPTS=-Xmx"
                + (megabytes <= 2000
                        ? 100 * (long) Math.ceil(megabytes / 100) + "m"
                        : (long) Math.ceil(megabytes / 1024) + "g");
    }

    private static double require(boolean holds, String name, double value, String wanted) {
        if (!holds) {
            throw new InvalidInputException(name + " is " + value + ": give " + wanted);
        }
        return value;
    }

    /** Checks a multiple of the default work, which may be at most 10,000. */
    public static double effort(double effort) {
        if (positive("effort", effort) > 10_000) {
            throw new InvalidInputException(
                    "effort is " + effort + ": give a multiple of the default work, up to 10000");
        }
        return effort;
    }
}
