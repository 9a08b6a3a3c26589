package org.changediag.unknown.internal;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed about one column in normal running. It has several modes, or a cycle, or neither.
 *
 * @param floor the least standard deviation that it is taken to have, which allows for coarse readings
 */
public record Column(
        double floor, @Nullable Modes modes, @Nullable Cycle cycle) implements Serializable {
    /** The standard deviation of a rounding error, in steps of the reading. */
    private static final double ROUNDING = 0.3;

    /** So many of the smallest steps are passed over in finding the resolution, as a few spikes make some too. */
    private static final int ODD_STEPS = 9;

    /** From the column in each run. The cycle is that of the longest. */
    static Column fit(List<double[]> runs) {
        double[] longest = Collections.max(runs, Comparator.comparingInt(run -> run.length));
        List<double[]> readings = runs.stream().map(Trimming::present).toList();
        double[] present = Trimming.joined(readings);
        double resolution = IntStream.range(1, present.length)
                .mapToDouble(t -> Math.abs(present[t] - present[t - 1]))
                .filter(step -> step > 0)
                .sorted()
                .skip(ODD_STEPS)
                .findFirst()
                .orElse(0);
        double size = present.length == 0 ? 0 : Math.abs(Trimming.clipped(present)[0]);
        Modes modes = Modes.fit(readings).orElse(null);
        return new Column(
                Math.max(ROUNDING * resolution, 1e-12 * size + 1 / NormalRunning.LARGEST),
                modes,
                modes != null
                        ? null
                        : CycleFitter.fit(Trimming.clipped(longest)).orElse(null));
    }

    int memorySize() {
        return cycle == null ? 0 : cycle.memorySize();
    }

    /** A reading less what its mode or cycle explains. A faulty channel does not move the phase of its cycle. */
    double residual(double reading, Channel channel, int at) {
        if (cycle != null) {
            double limit =
                    channel.isWatched() ? 2 * channel.baseline().deviations().scale() : Double.MAX_VALUE;
            return cycle.residual(reading, channel.odds() > 1 ? 0 : limit, channel.memory(), at);
        }
        return modes == null ? reading : modes.residual(reading);
    }

    /** The reading with a residual, so many rows into the cycle, or in the mode that lies this far up their list. */
    double reading(double residual, double rows, double mode) {
        if (modes != null) {
            int index = (int) (mode * modes.levels().length);
            return modes.levels()[index] + residual / modes.weights()[index];
        }
        return cycle == null ? residual : cycle.valueAfter(rows) + residual;
    }
}
