package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.NormalFit;
import org.changediag.estimation.internal.laws.LawFit;
import org.changediag.internal.Checks;
import org.changediag.internal.Kernels;
import org.changediag.internal.Series;
import org.changediag.model.Problem;
import org.changediag.model.Recorded.Trace;

/** A problem fitted to recordings, and what was found on the way. */
@SuppressWarnings("deprecation")
public final class FittedModel {
    private final Problem problem;
    private final String law;
    private final int[] rows;
    private final double correlationTime;
    private final List<Entrant> race;
    private final List<String> warnings;

    /** By regime and rival, the log likelihood ratio that a held-out row adds, as the monitor weighs it. */
    private final double[][] leads;

    FittedModel(Problem problem, LawFit fit, List<Entrant> race, List<String> caveats) {
        this.problem = problem;
        law = fit.description();
        rows = Arrays.copyOf(fit.rows(), problem.causeCount() + 1);
        correlationTime = fit.correlationTime();
        this.race = race;
        warnings = Stream.concat(fit.warnings().stream(), caveats.stream()).toList();
        Map<Integer, List<double[]>> means = problem.hasOwnEvidence() ? heldOutMeans(problem) : Map.of();
        leads = IntStream.rangeClosed(0, problem.causeCount())
                .mapToObj(regime -> problem.hasOwnEvidence()
                        ? heldOutLeads(means, regime)
                        : Arrays.stream(fit.leads()[regime])
                                .map(lead -> lead * problem.correction().tempering())
                                .toArray())
                .toArray(double[][]::new);
    }

    /** No fault was recorded, so nothing is known of how soon regimes are told apart. */
    FittedModel(NormalFit fit, Runs runs) {
        problem = fit.problem();
        law = "a model of normal running";
        rows = Arrays.copyOf(new int[] {(int) runs.rowCount()}, problem.causeCount() + 1);
        correlationTime = Double.NaN;
        race = List.of();
        warnings = fit.warnings();
        double[] unknown = new double[rows.length];
        Arrays.fill(unknown, Double.NaN);
        leads = Collections.nCopies(rows.length, unknown).toArray(double[][]::new);
    }

    /** By regime and held-out run, the mean log likelihood of each regime's likeliest state in the first one's rows. */
    private static Map<Integer, List<double[]>> heldOutMeans(Problem problem) {
        Map<Integer, List<double[]>> means = new HashMap<>();
        double[] row = new double[problem.chain().stateCount()];
        double[] best = new double[problem.causeCount() + 1];
        for (Trace trace : problem.recorded().orElseThrow().traces()) {
            int[] regimes = trace.regimes();
            Map<Integer, double[]> sums = new HashMap<>();
            int[] counts = new int[best.length];
            for (int t = 0; t < trace.rows(); t++) {
                trace.logLikelihoods(t, row);
                Arrays.fill(best, Double.NEGATIVE_INFINITY);
                for (int state = 0; state < row.length; state++) {
                    best[problem.chain().cause(state)] =
                            Math.max(best[problem.chain().cause(state)], row[state]);
                }
                int regime = regimes[(int) ((t + 0.5) * regimes.length / trace.rows())];
                Kernels.BEST.addScaled(
                        1, best, sums.computeIfAbsent(regime, key -> new double[best.length]), 0, best.length);
                counts[regime]++;
            }
            sums.forEach((regime, sum) -> means.computeIfAbsent(regime, key -> new ArrayList<>())
                    .add(Series.map(sum, value -> value / counts[regime])));
        }
        return means;
    }

    /** The lead that two runs in three reach, since a pair that one run in three confuses is not told apart. */
    private double[] heldOutLeads(Map<Integer, List<double[]>> means, int regime) {
        List<double[]> own = means.getOrDefault(regime, List.of());
        return IntStream.rangeClosed(0, problem.causeCount())
                .mapToDouble(rival -> own.stream()
                        .mapToDouble(mean -> mean[regime] - mean[rival])
                        .sorted()
                        .skip(Math.max(0, own.size() - 1) / 3)
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
    }

    /** The problem, with starting costs, the evidence that won the race, and that evidence on held-out runs. */
    public Problem problem() {
        return problem;
    }

    /** The kinds of evidence that were raced, the simplest first; none where no runs could be held out. */
    public List<Entrant> race() {
        return race;
    }

    /** The form of the laws, in words. */
    public String law() {
        return law;
    }

    /** The number of rows that the law of a regime from 0 to M was fitted to. */
    public int rows(int regime) {
        return rows[checked(regime)];
    }

    /** The autocorrelation time of the laws' evidence in rows, after any autoregression: 1 where no dependence is left. */
    public double correlationTime() {
        return correlationTime;
    }

    /**
     * About how many rows it takes to reach odds of 100 to 1 between two regimes, in the harder direction. It comes from
     * rows held out of the fit, and is infinite where those favour the wrong one. It is NaN where one of the two was never recorded.
     */
    public double rowsToTellApart(int regime, int other) {
        double lead = Math.min(leads[checked(regime)][checked(other)], leads[other][regime]);
        return lead <= 0 ? Double.POSITIVE_INFINITY : Math.log(100) / lead;
    }

    private int checked(int regime) {
        Checks.between("the regime", regime, 0, problem.causeCount());
        return regime;
    }

    public List<String> warnings() {
        return warnings;
    }
}
