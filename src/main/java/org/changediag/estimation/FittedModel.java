package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.NormalFit;
import org.changediag.estimation.internal.laws.LawFit;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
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
        leads = IntStream.rangeClosed(0, problem.causeCount())
                .mapToObj(regime -> problem.hasOwnEvidence()
                        ? heldOutLeads(problem.recorded().orElseThrow(), regime)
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

    /** The lead that two runs in three reach, since a pair that one run in three confuses is not told apart. */
    private static double[] heldOutLeads(Recorded recorded, int regime) {
        int states = recorded.traces().get(0).states();
        List<double[]> means = new ArrayList<>();
        double[] row = new double[states];
        for (Trace trace : recorded.traces()) {
            int from = regime == 0 ? 0 : trace.onset();
            int to = regime == 0 ? trace.onset() : trace.cause() == regime ? trace.rows() : from;
            double[] mean = new double[states];
            for (int t = from; t < to; t++) {
                trace.logLikelihoods(t, row);
                Arrays.setAll(mean, rival -> mean[rival] + (row[regime] - row[rival]) / (to - from));
            }
            if (to > from) {
                means.add(mean);
            }
        }
        return IntStream.range(0, states)
                .mapToDouble(rival -> means.stream()
                        .mapToDouble(mean -> mean[rival])
                        .sorted()
                        .skip(Math.max(0, means.size() - 1) / 3)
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
