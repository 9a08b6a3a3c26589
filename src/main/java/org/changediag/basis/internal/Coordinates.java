package org.changediag.basis.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.model.Posterior;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.PosteriorState;

/**
 * A few numbers that sum up a posterior at any M, as the inputs of a basis. For the cheapest declaration, they are the
 * roots of its expected loss by false alarm and by misdiagnosis, its distance from the law before the change, the mean
 * distance and the concentration of its rivals, and the logs of its false alarm cost and of its rivals' mean cost.
 * With hidden states, the last three give way to the nearness of the change and to the delay costs.
 *
 * @param used which of those are taken
 * @param centres what is subtracted from each
 * @param scales what each is then multiplied by
 */
@SuppressWarnings("ArrayRecordComponent")
public record Coordinates(int[] used, double[] centres, double[] scales) implements Serializable {
    /** The first two summaries measure the loss, and matter most. */
    static final int MAIN = 2;

    private static final int SUMMARIES = 7;
    private static final double TINY = 1e-12;

    /** Every summary, unscaled: the coordinates of a basis that is not yet adapted. */
    public static Coordinates plain() {
        return new Coordinates(
                IntStream.range(0, SUMMARIES).toArray(),
                new double[SUMMARIES],
                IntStream.range(0, SUMMARIES).mapToDouble(k -> 1).toArray());
    }

    /** The main summaries and the others that vary, scaled so that the sample runs from -1 to 1. */
    static Coordinates spanning(List<Posterior> sample) {
        List<double[]> rows = sample.stream()
                .filter(state -> !state.sureToGoOn())
                .map(Coordinates::summaries)
                .toList();
        List<Integer> used = new ArrayList<>();
        double[] centres = new double[SUMMARIES];
        double[] scales = new double[SUMMARIES];
        for (int summary = 0; summary < SUMMARIES; summary++) {
            int k = summary;
            DoubleSummaryStatistics range =
                    rows.stream().mapToDouble(row -> row[k]).summaryStatistics();
            boolean varies = range.getMax() - range.getMin() > 1e-3;
            if (varies || summary < MAIN) {
                centres[used.size()] = varies ? (range.getMax() + range.getMin()) / 2 : range.getAverage();
                scales[used.size()] = varies ? 2 / (range.getMax() - range.getMin()) : 1;
                used.add(summary);
            }
        }
        return new Coordinates(
                used.stream().mapToInt(Integer::intValue).toArray(),
                Arrays.copyOf(centres, used.size()),
                Arrays.copyOf(scales, used.size()));
    }

    int count() {
        return used.length;
    }

    double[] of(Posterior posterior) {
        double[] summaries = summaries(posterior);
        double[] point = new double[used.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = (summaries[used[k]] - centres[k]) * scales[k];
        }
        return point;
    }

    /** Writes 1 and the point, the linear part of a basis, and returns where the rest starts. */
    static int linear(double[] point, double[] features, int offset) {
        features[offset] = 1;
        System.arraycopy(point, 0, features, offset + 1, point.length);
        return offset + 1 + point.length;
    }

    /** With the lesser coordinates shrunk, so that distances depend mostly on the main ones. */
    Coordinates weighted() {
        double[] weighted = scales.clone();
        for (int k = MAIN; k < weighted.length; k++) {
            weighted[k] *= 0.25;
        }
        return new Coordinates(used, centres, weighted);
    }

    private static double[] summaries(Posterior posterior) {
        PosteriorState current = PosteriorState.of(posterior);
        CompiledProblem tables = current.tables;
        double[] costs = tables.losses.of(current.cheapestCause());
        if (!tables.plain) {
            double falseAlarm = current.pi[0] * costs[0];
            StateSummary states = StateSummary.of(current);
            return new double[] {
                Math.sqrt(falseAlarm / tables.delayCost),
                Math.sqrt(Math.max(0, current.stoppingCost() - falseAlarm) / tables.delayCost),
                states.fromNormal(),
                states.fromRivals(),
                states.hazard(),
                Math.sqrt(states.cost()),
                Math.sqrt(states.rivalCost())
            };
        }
        double[] apart = Separations.from(current.cheapestCause(), tables);
        double loss = 0;
        double distance = 0;
        double squares = 0;
        double mass = 0;
        for (int i = 1; i <= tables.causes; i++) {
            // Ratios stay what they tend to where the rivals have died out.
            double probability = costs[i] > 0 ? current.pi[i] + TINY : 0;
            double share = probability * costs[i] / tables.delayCost;
            loss += share;
            distance += share * apart[i];
            squares += share * share;
            mass += probability;
        }
        double falseAlarm = costs[0] / tables.delayCost;
        boolean rivals = squares > 0;
        return new double[] {
            Math.sqrt(current.pi[0] * falseAlarm),
            Math.sqrt(loss),
            apart[0],
            rivals ? distance / loss : 0,
            rivals ? squares / (loss * loss) : 0,
            Math.log1p(falseAlarm),
            rivals ? Math.log1p(loss / mass) : 0
        };
    }
}
