package org.changediag.evidence.internal;

import java.util.List;
import org.changediag.model.Familiarity.Sensor;

/** The running averages by which a stream is compared with the recordings. A memory of zeros has seen nothing. */
public final class NoveltyStatistics {
    /** The numbers that a column takes in the memory. */
    public static final int SIZE = 6;

    public static final int TRAITS = 3;
    public static final int LEVEL = 0;
    public static final int ACTIVITY = 1;
    public static final int RELATION = 2;

    /** The rows that an average spans. */
    static final int SPAN = 16;

    /** ColumnSummary are cut to this size, so that no square of them overflows. */
    static final double LARGEST_VALUE = 1e100;

    private static final int COUNT = 2;
    private static final int LATEST = 3;
    private static final int PREVIOUS = 4;
    private static final int REPEATS = 5;

    /** One step counts as at most this many doublings from the average step, so that a spike counts for little. */
    private static final double MOST_DOUBLINGS = 3;

    private NoveltyStatistics() {}

    /** Takes in the values that are there. The level averages medians of three readings, which ignore a lone spike. */
    public static void observe(List<Sensor> sensors, double[] observation, double[] memory) {
        for (int column = 0; column < observation.length; column++) {
            if (Double.isNaN(observation[column])) {
                continue;
            }
            Sensor sensor = sensors.get(column);
            int at = SIZE * column;
            double value = within(observation[column], -LARGEST_VALUE, LARGEST_VALUE);
            double latest = memory[at + LATEST];
            double count = ++memory[at + COUNT];
            if (count > 2) {
                double weight = 1 / Math.min(count - 2, SPAN);
                double median = median(value, latest, memory[at + PREVIOUS]);
                memory[at + LEVEL] += weight * (within(median, sensor.floor(), sensor.ceiling()) - memory[at + LEVEL]);
                double surprise = RunningFeatures.roughLog2(Math.abs(value - latest) / sensor.step() + 0.125)
                        - memory[at + ACTIVITY];
                memory[at + ACTIVITY] += weight * within(surprise, -MOST_DOUBLINGS, MOST_DOUBLINGS);
            }
            memory[at + REPEATS] = count > 1 && value == latest ? memory[at + REPEATS] + 1 : 0;
            memory[at + PREVIOUS] = count > 1 ? latest : value;
            memory[at + LATEST] = value;
        }
    }

    static double median(double a, double b, double c) {
        return within(a, Math.min(b, c), Math.max(b, c));
    }

    static double within(double value, double least, double most) {
        return Math.max(least, Math.min(value, most));
    }

    /** The traits of each column side by side, with NaN for those that have had too few readings. */
    public static double[] traits(List<Sensor> sensors, double[] memory) {
        double[] traits = new double[TRAITS * sensors.size()];
        for (int column = 0; column < sensors.size(); column++) {
            Sensor sensor = sensors.get(column);
            double level = average(memory, column, LEVEL);
            traits[TRAITS * column + LEVEL] = level;
            traits[TRAITS * column + ACTIVITY] = average(memory, column, ACTIVITY);
            traits[TRAITS * column + RELATION] = level - sensor.slope() * average(memory, sensor.partner(), LEVEL);
        }
        return traits;
    }

    private static double average(double[] memory, int column, int which) {
        return memory[SIZE * column + COUNT] > 2 ? memory[SIZE * column + which] : Double.NaN;
    }

    /** How many times noisier a column's averages are than they will be once the stream is long. */
    public static double slack(double[] memory, int column) {
        double averaged = memory[SIZE * column + COUNT] - 2;
        return averaged >= 2 * SPAN ? 1 : Math.sqrt(2 * SPAN / Math.max(1, averaged));
    }

    /** How many times in a row the latest reading has been repeated. */
    public static double repeats(double[] memory, int column) {
        return memory[SIZE * column + REPEATS];
    }

    /** How many of the latest readings in a row, up to 2, are far out of range. A stream's only reading counts twice. */
    public static int farReadings(List<Sensor> sensors, double[] memory, int column) {
        Sensor sensor = sensors.get(column);
        int at = SIZE * column;
        if (memory[at + COUNT] == 0 || !isFar(sensor, memory[at + LATEST])) {
            return 0;
        }
        return isFar(sensor, memory[at + PREVIOUS]) ? 2 : 1;
    }

    private static boolean isFar(Sensor sensor, double value) {
        return value < sensor.floor() || value > sensor.ceiling();
    }
}
