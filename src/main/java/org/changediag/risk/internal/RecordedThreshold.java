package org.changediag.risk.internal;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Tasks;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;

/**
 * The best threshold on h for held-out runs, and the best factor on their evidence. The runs are few, so the setting with
 * the least cost may sit just beside an error. Each setting is therefore judged by the mean cost of its neighbours, over
 * the recordings' doubt about the strength of the evidence.
 *
 * @param risk that mean cost
 */
public record RecordedThreshold(double factor, double threshold, double risk, double steps) {
    /** Factors are this far apart, in logs. */
    private static final double SPACING = 0.25;

    private static final int LEVELS = 40;

    /** The standard deviation of a threshold's neighbours, in log odds. */
    private static final double NEIGHBOURS = 0.6;

    /** Tunes the threshold alone. */
    static RecordedThreshold of(Problem problem, long horizon, Execution execution) {
        return of(problem, horizon, 1, 1, execution);
    }

    /** Tunes the threshold, and a factor from the least to the most. */
    public static RecordedThreshold of(Problem problem, long horizon, double least, double most, Execution execution) {
        double doubt = problem.recorded().orElseThrow().doubt();
        int margin = (int) Math.round(2 * doubt / SPACING);
        int count = 1 + (int) Math.round(Math.log(most / least) / SPACING);
        double first = new PosteriorState(problem).stoppingCost();
        double lowest = Math.min(-2, Math.log(problem.delayCost() / first));
        double step = (1 - lowest) / (LEVELS - 1);
        double[] levels = IntStream.range(0, LEVELS)
                .mapToDouble(k -> first / (1 + StrictMath.exp(k * step - 1)))
                .toArray();
        List<RiskCurve> curves = Tasks.map(
                execution,
                "tuning on held-out runs",
                IntStream.range(-margin, count + margin).boxed().toList(),
                k -> RiskCurve.replay(problem, most * factor(k), LEVELS, new Thresholds(levels, horizon)));
        double[][] risks = curves.stream()
                .map(curve ->
                        IntStream.range(0, LEVELS).mapToDouble(curve::risk).toArray())
                .toArray(double[][]::new);
        RecordedThreshold best = null;
        for (int k = 0; k < count; k++) {
            for (int level = LEVELS - 1; level >= 0; level--) {
                double risk = smoothed(risks, k + margin, margin, doubt / SPACING, level, NEIGHBOURS / step);
                if (best == null || risk < best.risk) {
                    best = new RecordedThreshold(
                            most * factor(k),
                            levels[level],
                            risk,
                            curves.get(k + margin).steps(level));
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    private static double factor(int index) {
        return StrictMath.exp(-SPACING * index);
    }

    private static double smoothed(double[][] risks, int row, int margin, double rowSpread, int level, double spread) {
        double sum = 0;
        double weights = 0;
        for (int k = row - margin; k <= row + margin; k++) {
            for (int other = 0; other < LEVELS; other++) {
                double weight = bell(k - row, rowSpread) * bell(other - level, spread);
                sum += weight * risks[k][other];
                weights += weight;
            }
        }
        return sum / weights;
    }

    private static double bell(int distance, double spread) {
        return distance == 0 ? 1 : StrictMath.exp(-0.5 * distance * distance / (spread * spread));
    }
}
