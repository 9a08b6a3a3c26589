package org.changediag.baseline;

import java.util.IntSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.changediag.baseline.internal.CusumRule;
import org.changediag.baseline.internal.CusumStatistics;
import org.changediag.model.internal.PosteriorState;
import org.changediag.risk.internal.RiskCurve;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * A square of CUSUM rules, which all run on one path for the price of one: their statistics are the same. Rule
 * d SIDE + i has the d-th detection threshold and the i-th isolation threshold.
 *
 * @param hopeless the cost of delay at which a path is given up
 */
record CusumGrid(double[] detection, double[] isolation, long horizon, double hopeless) implements RiskCurve.Rules {
    private static final int SIDE = 40;
    static final int RULES = SIDE * SIDE;

    static CusumGrid upTo(double detection, double isolation, long horizon, double hopeless) {
        return new CusumGrid(axis(0, detection), axis(0, isolation), horizon, hopeless);
    }

    /** Even in the cube root, because laws that are nearly alike need thresholds near 0. */
    private static double[] axis(double from, double to) {
        double low = StrictMath.cbrt(from);
        double step = (StrictMath.cbrt(to) - low) / (SIDE - 1);
        return IntStream.range(0, SIDE)
                .mapToDouble(k -> low + k * step)
                .map(root -> root * root * root)
                .toArray();
    }

    CusumRule rule(int index) {
        return new CusumRule(detection[index / SIDE], isolation[index % SIDE]);
    }

    /** A finer grid around these rules. */
    CusumGrid around(int[] rules) {
        return new CusumGrid(
                span(detection, rules, rule -> rule / SIDE),
                span(isolation, rules, rule -> rule % SIDE),
                horizon,
                hopeless);
    }

    private static double[] span(double[] axis, int[] rules, IntUnaryOperator place) {
        IntSummaryStatistics places = IntStream.of(rules).map(place).summaryStatistics();
        return axis(axis[Math.max(0, places.getMin() - 1)], axis[Math.min(SIDE - 1, places.getMax() + 1)]);
    }

    @Override
    public void follow(PosteriorPath path, RiskCurve curve) {
        PosteriorState posterior = path.posterior();
        CusumStatistics statistics = CusumStatistics.of(posterior.tables);
        double[] memory = new double[statistics.memorySize()];
        int[] stopped =
                new int[SIDE]; // For each detection threshold, how many rules have stopped. It never rises with d.
        while (true) {
            statistics.update(posterior, memory);
            int isolated = reached(isolation, CusumStatistics.lead(memory));
            for (int d = reached(detection, CusumStatistics.height(memory)) - 1; d >= 0 && stopped[d] < isolated; d--) {
                curve.alarm(path, CusumStatistics.leader(memory), d * SIDE + stopped[d], d * SIDE + isolated);
                stopped[d] = isolated;
            }
            if (stopped[SIDE - 1] == SIDE
                    || posterior.stage() >= horizon
                    || path.delayCost() > hopeless
                    || path.ended()) {
                break;
            }
            path.step();
        }
        for (int d = SIDE - 1; d >= 0 && stopped[d] < SIDE; d--) {
            curve.leave(path, path.delayCost() > hopeless, d * SIDE + stopped[d], (d + 1) * SIDE);
        }
    }

    private static int reached(double[] thresholds, double statistic) {
        int count = 0;
        while (count < SIDE && statistic >= thresholds[count]) {
            count++;
        }
        return count;
    }
}
