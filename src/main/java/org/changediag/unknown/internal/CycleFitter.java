package org.changediag.unknown.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.internal.Kernels;

/**
 * Finds a column's cycle. Peaks of the autocorrelation propose periods, and each is judged by how well the odd turns of
 * the cycle and the even ones predict each other.
 */
final class CycleFitter {
    private static final int MOST_PHASES = 512;
    private static final int SHORTEST_PERIOD = 4;

    /** Longer series are averaged in blocks before their autocorrelation is found. */
    private static final int MOST_POINTS = 8192;

    private static final double LEAST_CORRELATION = 0.3;

    /** A cycle must leave at most this share of the variance. */
    private static final double MOST_LEFT = 0.7;

    /** Wander can look like a few turns of a cycle, so each turn after the first must add to this log variance ratio. */
    private static final double LEAST_GAIN = 4;

    /** A longer period must leave under this share of the error of a shorter one. */
    private static final double LONGER = 0.85;

    private final double[] values;
    private final double mean;

    private record Trial(double period, int width, double error) {}

    private CycleFitter(double[] values) {
        this.values = values;
        mean = Arrays.stream(values).filter(x -> !Double.isNaN(x)).average().orElse(0);
    }

    /** The cycle of one unbroken series, in which NaN is a missing value. */
    static Optional<Cycle> fit(double[] values) {
        return new CycleFitter(values).fit();
    }

    private Optional<Cycle> fit() {
        double variance = error(1, new double[][] {{mean}, {mean}});
        Trial best = null;
        for (int lag : proposals()) {
            Trial trial = refined(lag);
            double left = trial.error / variance;
            if (left < MOST_LEFT
                    && (values.length / trial.period - 1) * -Math.log(left) > LEAST_GAIN
                    && (best == null || trial.error < LONGER * best.error)) {
                best = trial;
            }
        }
        return Optional.ofNullable(best).map(won -> new Cycle(won.period, profile(won.period, won.width, 0, 1)));
    }

    /** The highest peak of the autocorrelation after its first fall, and before it the first peak of half that height. */
    private int[] proposals() {
        int block = (values.length + MOST_POINTS - 1) / MOST_POINTS;
        double[] points = new double[values.length / block];
        for (int t = 0; t < points.length * block; t++) {
            points[t / block] += Double.isNaN(values[t]) ? 0 : values[t] - mean;
        }
        double[] covariance = new double[points.length / 2 + 1];
        double[] later = new double[points.length];
        for (int lag = 0; lag < covariance.length; lag++) {
            System.arraycopy(points, lag, later, 0, points.length - lag);
            covariance[lag] = Kernels.BEST.dot(points, later, points.length - lag) / (points.length - lag);
        }
        int[] peaks = peaks(covariance);
        double top =
                Arrays.stream(peaks).mapToDouble(lag -> covariance[lag]).max().orElse(0);
        return Arrays.stream(new double[] {0.5, 0.8, 0.95, 1})
                .mapToInt(share -> Arrays.stream(peaks)
                                .filter(lag -> covariance[lag] >= share * top)
                                .findFirst()
                                .orElse(0)
                        * block)
                .filter(lag -> lag >= SHORTEST_PERIOD)
                .distinct()
                .toArray();
    }

    /** The highest lag of each stretch of high correlation that follows a negative one. */
    private static int[] peaks(double[] covariance) {
        IntStream.Builder peaks = IntStream.builder();
        int peak = -1;
        for (int lag = 1; lag <= covariance.length; lag++) {
            if (lag == covariance.length || covariance[lag] < 0) {
                if (peak > 0 && covariance[peak] > LEAST_CORRELATION * covariance[0]) {
                    peaks.add(peak);
                }
                peak = 0;
            } else if (peak == 0 || (peak > 0 && covariance[lag] > covariance[peak])) {
                peak = lag;
            }
        }
        return peaks.build().toArray();
    }

    /** Searches near a lag for the period, which is a whole number of rows unless a fraction fits clearly better. */
    private Trial refined(int lag) {
        Trial best = smoothed(lag);
        for (double reach = 0.04 * lag; reach > 0.002 * lag * lag / values.length; reach /= 3) {
            Trial centre = best;
            for (int k = -3; k <= 3; k++) {
                Trial trial = trial(centre.period + k * reach / 3, centre.width);
                best = trial.error < best.error ? trial : best;
            }
        }
        Trial whole = smoothed(Math.rint(best.period));
        Trial fraction = smoothed(best.period);
        return fraction.error < 0.95 * whole.error ? fraction : whole;
    }

    private Trial smoothed(double period) {
        return IntStream.iterate(1, width -> width == 1 || 8 * width <= phases(period), width -> 2 * width)
                .mapToObj(width -> trial(period, width))
                .min(Comparator.comparingDouble(Trial::error))
                .orElseThrow();
    }

    private Trial trial(double period, int width) {
        double[][] others = {profile(period, width, 1, 2), profile(period, width, 0, 2)};
        return new Trial(period, width, error(period, others));
    }

    /** The mean squared error of one profile on the even turns and another on the odd ones. */
    private double error(double period, double[][] profiles) {
        double sum = 0;
        for (int t = 0; t < values.length; t++) {
            double turns = t / period;
            double[] profile = profiles[(int) turns % 2];
            double error = values[t] - Cycle.valueAt(profile, (turns - (int) turns) * profile.length);
            sum += Double.isNaN(error) ? 0 : error * error;
        }
        return sum / values.length;
    }

    private static int phases(double period) {
        return (int) Math.min(Math.round(period), MOST_PHASES);
    }

    /** The mean reading at each phase, over every so many turns from the first, under a triangular window. */
    private double[] profile(double period, int width, int first, int every) {
        int size = phases(period);
        double[] sums = new double[size];
        double[] counts = new double[size];
        for (int t = 0; t < values.length; t++) {
            double turns = t / period;
            if ((int) turns % every == first && !Double.isNaN(values[t])) {
                int phase = (int) ((turns - (int) turns) * size + 0.5) % size;
                sums[phase] += values[t];
                counts[phase]++;
            }
        }
        double[] profile = new double[size];
        for (int phase = 0; phase < size; phase++) {
            double sum = 0;
            double count = 0;
            for (int gap = 1 - width; gap < width; gap++) {
                int other = Math.floorMod(phase + gap, size);
                sum += (width - Math.abs(gap)) * sums[other];
                count += (width - Math.abs(gap)) * counts[other];
            }
            profile[phase] = count > 0 ? sum / count : phase > 0 ? profile[phase - 1] : mean;
        }
        return profile;
    }
}
