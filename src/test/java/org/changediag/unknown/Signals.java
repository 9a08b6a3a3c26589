package org.changediag.unknown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.changediag.monitor.Event;
import org.changediag.monitor.Monitor;
import org.changediag.policy.Policy;

/** Synthetic readings, and what a policy shows on them. */
final class Signals {
    /** The display from a row on, counted from 0. */
    record Shown(int row, String cause) {}

    private Signals() {}

    /** Gaussian noise with standard deviation 1. */
    static double[] noise(Random random, int rows, double correlation) {
        double[] values = new double[rows];
        double value = random.nextGaussian();
        for (int t = 0; t < rows; t++) {
            value = correlation * value + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            values[t] = value;
        }
        return values;
    }

    static double[] series(int rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows).mapToDouble(value).toArray();
    }

    static double poisson(Random random, double mean) {
        int count = 0;
        for (double product = random.nextDouble(); product > Math.exp(-mean); product *= random.nextDouble()) {
            count++;
        }
        return count;
    }

    static double[] shifted(double[] values, int from, int to, double size) {
        return series(values.length, t -> values[t] + (t >= from && t < to ? size : 0));
    }

    static double[][] rows(double[]... columns) {
        return IntStream.range(0, columns[0].length)
                .mapToObj(t ->
                        Arrays.stream(columns).mapToDouble(column -> column[t]).toArray())
                .toArray(double[][]::new);
    }

    /** The names a, b, c and so on. */
    static List<String> names(int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> Character.toString('a' + k))
                .toList();
    }

    static List<Shown> shown(Policy policy, double[][] rows) {
        List<Shown> shown = new ArrayList<>();
        int[] row = {0};
        Monitor monitor = Monitor.of(policy, event -> {
            if (event.kind() == Event.Kind.RAISE || event.kind() == Event.Kind.CLEAR) {
                shown.add(new Shown(row[0], event.kind() == Event.Kind.RAISE ? event.cause() : "normal"));
            }
        });
        for (; row[0] < rows.length; row[0]++) {
            monitor.observe(rows[row[0]]);
        }
        return shown;
    }

    /** Whether the display changes just as expected, each time within a delay. The cause "*" is any. */
    static boolean follows(List<Shown> shown, List<Shown> expected, int mostDelay) {
        return shown.size() == expected.size()
                && IntStream.range(0, shown.size()).allMatch(k -> {
                    int delay = shown.get(k).row - expected.get(k).row;
                    String cause = expected.get(k).cause;
                    return delay >= 0 && delay <= mostDelay && (cause.equals("*") || cause.equals(shown.get(k).cause));
                });
    }

    static List<Shown> episode(int from, int to, String cause) {
        return List.of(new Shown(from, cause), new Shown(to, "normal"));
    }
}
