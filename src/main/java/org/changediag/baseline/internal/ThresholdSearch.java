package org.changediag.baseline.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.baseline.RuleStatistics;
import org.changediag.risk.internal.RiskCurve;

/**
 * Finds a rule's two thresholds, on ever finer grids and ever more paths.
 *
 * @param detection a threshold that is fixed, or NaN; the isolation threshold is alike
 * @param count the paths of the last grid, or 0 for the default
 */
public record ThresholdSearch(
        TrainingPaths paths, TuningGoal goal, double detection, double isolation, long count, Execution execution) {
    /**
     * A round that narrows the grid.
     *
     * @param slack how far above the least a rule's loss may be, as a share of it, for the rule to stay in
     * @param doubt the factor by which so few paths may misjudge an error probability
     */
    private record Round(int paths, double slack, double doubt) {}

    private static final List<Round> ROUNDS =
            List.of(new Round(200, 0.25, 3), new Round(400, 0.12, 2), new Round(2000, 0.025, 1.3));

    /** A grid around the best rules of one form, and the least loss that was seen on the way to it. */
    private record Narrowed(ThresholdGrid grid, double loss) {}

    /** The best rule of the last grid, with its loss there, which is infinite where no rule keeps to the limits. */
    public record Found(RivalRule rule, double loss, long paths) {}

    /** Tunes a table's thresholds one by one too, where nothing is fixed and the paths are not just a few recorded ones. */
    public Found tune(List<RuleStatistics> forms) {
        Found found = search(forms);
        if (!(found.rule.statistics() instanceof OddsTable table)
                || !Double.isNaN(detection)
                || !Double.isNaN(isolation)) {
            return found;
        }
        if (paths.problem().recorded().isEmpty()) {
            OddsTable start = table.raised(found.rule.detection(), found.rule.isolation());
            Found finer = search(List.of(OddsTuning.tune(paths, start, count, execution)));
            found = finer.loss < found.loss ? finer : found;
        }
        OddsTable whole = ((OddsTable) found.rule.statistics()).raised(found.rule.detection(), found.rule.isolation());
        return new Found(new RivalRule(whole, 0, 0), found.loss, found.paths);
    }

    private Found search(List<RuleStatistics> forms) {
        ThresholdGrid grid = forms.stream()
                .map(this::narrow)
                .min(Comparator.comparingDouble(Narrowed::loss))
                .orElseThrow()
                .grid;
        long last = count > 0
                ? count
                : goal.hasLimits()
                        ? paths.affordable(grid.statistics(), 1, 20_000, 100_000)
                        : paths.affordable(grid.statistics(), 0.4, 4000, 50_000);
        RiskCurve curve = curve(grid, last, "tuning thresholds");
        int best = best(curve, grid, 1);
        return new Found(grid.rule(best), goal.loss(curve, best, 1), last);
    }

    private Narrowed narrow(RuleStatistics statistics) {
        StatisticRange range = StatisticRange.of(paths, statistics, execution);
        ThresholdGrid grid = new ThresholdGrid(
                paths,
                statistics,
                Double.isNaN(detection) ? range.detection() : new double[] {detection},
                Double.isNaN(isolation) && statistics.isolates()
                        ? range.isolation()
                        : new double[] {Double.isNaN(isolation) ? 0 : isolation});
        double loss = Double.POSITIVE_INFINITY;
        for (Round round : ROUNDS) {
            RiskCurve curve = curve(grid, round.paths, "ranging thresholds on " + round.paths);
            double strict = goal.loss(curve, best(curve, grid, 1 / round.doubt), 1 / round.doubt);
            double bar = Math.min(Double.MAX_VALUE, strict + round.slack * Math.abs(strict));
            int[] good = IntStream.range(0, grid.size())
                    .filter(rule -> goal.loss(curve, rule, round.doubt) <= bar)
                    .toArray();
            loss = goal.loss(curve, best(curve, grid, 1), 1);
            if (good.length == 0) {
                break;
            }
            grid = grid.around(good);
        }
        return new Narrowed(grid, loss);
    }

    private RiskCurve curve(ThresholdGrid grid, long number, String purpose) {
        return RiskCurve.of(paths.problem(), paths.cut(), grid.size(), grid, number, purpose, execution);
    }

    private int best(RiskCurve curve, ThresholdGrid grid, double factor) {
        return IntStream.range(0, grid.size())
                .boxed()
                .min(Comparator.comparingDouble(rule -> goal.loss(curve, rule, factor)))
                .orElseThrow();
    }
}
