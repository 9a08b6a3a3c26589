package org.changediag.evidence.internal;

import static org.changediag.evidence.internal.NoveltyStatistics.LARGEST_VALUE;
import static org.changediag.evidence.internal.NoveltyStatistics.SPAN;
import static org.changediag.evidence.internal.NoveltyStatistics.TRAITS;
import static org.changediag.evidence.internal.NoveltyStatistics.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.internal.Series;
import org.changediag.model.Familiarity;
import org.changediag.model.Familiarity.Sensor;

/** Learns a {@link Familiarity} from recorded runs, in time proportional to their rows. */
@SuppressWarnings("deprecation")
public final class NoveltyFitter {
    private static final int MOST_SAMPLES = 2000;
    private static final int MOST_EXAMPLES = 128;

    /** A column's partner is sought among this many columns on each side of it. */
    private static final int NEIGHBOURS = 64;

    /** A tolerance is this many standard deviations of a trait, within runs and between them. */
    private static final double DEVIATIONS = 5;

    /** The median of the absolute difference of two standard Gaussian draws. */
    private static final double MEDIAN_GAP = 0.954;

    private final List<Sensor> sensors;
    private final double[] low;
    private final double[] high;

    /** For each run, its traits at even intervals. */
    private final List<List<double[]>> samples = new ArrayList<>();

    private NoveltyFitter(List<double[][]> runs, List<Sensor> sensors) {
        this.sensors = sensors;
        low = new double[TRAITS * sensors.size()];
        high = new double[low.length];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        long rows = runs.stream().mapToLong(run -> run.length).sum();
        runs.forEach(run -> walk(run, (int) Math.max(2 * SPAN, rows / MOST_SAMPLES)));
        for (int trait = 0; trait < low.length; trait++) {
            if (low[trait] > high[trait]) {
                low[trait] = -LARGEST_VALUE;
                high[trait] = LARGEST_VALUE;
            }
        }
    }

    public static Familiarity of(List<double[][]> runs) {
        int[] widths = runs.stream()
                .flatMap(Arrays::stream)
                .mapToInt(row -> row.length)
                .distinct()
                .toArray();
        if (widths.length != 1) {
            throw new InvalidInputException("runs must hold at least one row, and all rows the same number of values");
        }
        NoveltyFitter alone = new NoveltyFitter(
                runs,
                IntStream.range(0, widths[0]).mapToObj(c -> sensor(runs, c)).toList());
        double[][] levels = IntStream.range(0, widths[0])
                .mapToObj(c -> alone.moves(TRAITS * c + NoveltyStatistics.LEVEL))
                .toArray(double[][]::new);
        return new NoveltyFitter(
                        runs,
                        IntStream.range(0, widths[0])
                                .mapToObj(c -> alone.withPartner(c, levels))
                                .toList())
                .familiarity();
    }

    /** A column with no partner yet. One that never had three readings in a run allows anything. */
    private static Sensor sensor(List<double[][]> runs, int column) {
        DoubleStream.Builder steps = DoubleStream.builder();
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double longest = 0;
        for (double[][] run : runs) {
            double[] values =
                    Series.map(Series.present(run, column), value -> within(value, -LARGEST_VALUE, LARGEST_VALUE));
            int repeats = 0;
            for (int i = 2; i < values.length; i++) {
                double median = NoveltyStatistics.median(values[i], values[i - 1], values[i - 2]);
                least = Math.min(least, median);
                most = Math.max(most, median);
                repeats = values[i] == values[i - 1] ? repeats + 1 : 0;
                // A sensor that stayed frozen to the end of a recording might have stayed so for ever.
                longest = Math.max(longest, i == values.length - 1 && repeats > 2 * SPAN ? LARGEST_VALUE : repeats);
                if (repeats == 0) {
                    steps.add(Math.abs(values[i] - values[i - 1]));
                }
            }
        }
        if (least > most) {
            return new Sensor(1, -LARGEST_VALUE, LARGEST_VALUE, LARGEST_VALUE, column, 0);
        }
        double step =
                Math.max(median(steps.build()), 1e-9 * Math.max(Math.abs(least), Math.abs(most)) + 1 / LARGEST_VALUE);
        double margin = 2 * (most - least) + DEVIATIONS * step;
        return new Sensor(step, least - margin, most + margin, 4 * longest + SPAN, column, 0);
    }

    private void walk(double[][] run, int stride) {
        double[] memory = new double[NoveltyStatistics.SIZE * sensors.size()];
        List<double[]> taken = new ArrayList<>();
        int first = Math.min(2 * SPAN, run.length - 1);
        for (int row = 0; row < run.length; row++) {
            NoveltyStatistics.observe(sensors, run[row], memory);
            if (row >= first) {
                double[] traits = NoveltyStatistics.traits(sensors, memory);
                for (int trait = 0; trait < traits.length; trait++) {
                    low[trait] = traits[trait] < low[trait] ? traits[trait] : low[trait];
                    high[trait] = traits[trait] > high[trait] ? traits[trait] : high[trait];
                }
                if ((row - first) % stride == 0 || row == run.length - 1) {
                    taken.add(traits);
                }
            }
        }
        if (!taken.isEmpty()) {
            samples.add(taken);
        }
    }

    /** The changes of a trait from each sample of a run to the next. */
    private double[] moves(int trait) {
        return samples.stream()
                .flatMapToDouble(run ->
                        IntStream.range(1, run.size()).mapToDouble(i -> run.get(i)[trait] - run.get(i - 1)[trait]))
                .toArray();
    }

    /** Finds the column whose level moves most closely with this one's, if any explains most of its movement. */
    private Sensor withPartner(int column, double[][] moves) {
        Sensor best = sensors.get(column);
        double explained = 0.8;
        for (int other = Math.max(0, column - NEIGHBOURS);
                other < Math.min(moves.length, column + NEIGHBOURS + 1);
                other++) {
            double xx = 0;
            double xy = 0;
            double yy = 0;
            int pairs = 0;
            for (int i = 0; i < moves[column].length && other != column; i++) {
                double x = moves[other][i];
                double y = moves[column][i];
                if (!Double.isNaN(x + y)) {
                    xx += x * x;
                    xy += x * y;
                    yy += y * y;
                    pairs++;
                }
            }
            double share = xy / xx * (xy / yy);
            if (pairs >= SPAN && share > explained && share < 2) {
                explained = share;
                best = new Sensor(best.step(), best.floor(), best.ceiling(), best.repeats(), other, xy / xx);
            }
        }
        return best;
    }

    /** Runs are compared at their starts, where most are still normal. */
    private double tolerance(int trait) {
        double inRuns = median(Arrays.stream(moves(trait)).map(Math::abs)) / MEDIAN_GAP;
        double[] starts = samples.stream()
                .mapToDouble(run -> run.get(0)[trait])
                .filter(value -> !Double.isNaN(value))
                .limit(200)
                .toArray();
        double between = median(IntStream.range(0, starts.length)
                        .boxed()
                        .flatMapToDouble(i -> Arrays.stream(starts, 0, i).map(start -> Math.abs(start - starts[i]))))
                / MEDIAN_GAP;
        Sensor sensor = sensors.get(trait / TRAITS);
        double least = trait % TRAITS == NoveltyStatistics.ACTIVITY
                ? 1
                : sensor.step() * (trait % TRAITS == NoveltyStatistics.RELATION && sensor.slope() != 0 ? 0.5 : 1);
        return Math.max(least, DEVIATIONS * Math.max(inRuns, between));
    }

    /** Of the values that are there, or 0 if there is none. */
    private static double median(DoubleStream values) {
        double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }

    /** Takes as the next example the sample that is furthest from those taken, until all are close to one. */
    private Familiarity familiarity() {
        double[] tolerance =
                IntStream.range(0, low.length).mapToDouble(this::tolerance).toArray();
        List<double[]> points = samples.stream().flatMap(List::stream).toList();
        double[] distances = new double[points.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        List<double[]> examples = new ArrayList<>();
        int furthest = 0;
        while (examples.size() < MOST_EXAMPLES && distances[furthest] > 0.25) {
            double[] example = points.get(furthest);
            examples.add(example);
            for (int i = 0; i < distances.length; i++) {
                distances[i] = distance(example, points.get(i), tolerance, distances[i]);
            }
            for (int i = 0; i < distances.length; i++) {
                furthest = distances[i] > distances[furthest] ? i : furthest;
            }
        }
        return new Familiarity(sensors, low, high, tolerance, encode(examples), 1 + 2 * distances[furthest]);
    }

    /** The largest difference in tolerances, or the limit if that is less. A trait that only one has differs by 1/2. */
    private static double distance(double[] a, double[] b, double[] tolerance, double limit) {
        double most = 0;
        for (int trait = 0; trait < a.length && most < limit; trait++) {
            double gap = Double.isNaN(a[trait]) == Double.isNaN(b[trait])
                    ? Math.abs(a[trait] - b[trait]) / tolerance[trait]
                    : 0.5;
            most = gap > most ? gap : most;
        }
        return Math.min(most, limit);
    }

    private byte[] encode(List<double[]> examples) {
        byte[] codes = new byte[examples.size() * low.length];
        for (int at = 0; at < codes.length; at++) {
            int trait = at % low.length;
            double value = examples.get(at / low.length)[trait];
            double range = Math.max(high[trait] - low[trait], Double.MIN_NORMAL);
            codes[at] = (byte) (Double.isNaN(value) ? 0 : 1 + Math.round(254 * ((value - low[trait]) / range)));
        }
        return codes;
    }
}
