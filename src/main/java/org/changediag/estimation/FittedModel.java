package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.estimation.internal.laws.LawFit;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.model.Recorded.Trace;

/** A problem fitted to recordings, and what was found on the way. */
@SuppressWarnings("deprecation")
public final class FittedModel {
    private final Problem problem;
    private final LawFit fit;
    private final List<Entrant> race;
    private final List<String> warnings;

    /** By regime and rival, the log likelihood ratio that a held-out row adds, as the monitor weighs it. */
    private final double[][] leads;

    FittedModel(Problem problem, LawFit fit, List<Entrant> race, List<String> caveats) {
        this.problem = problem;
        this.fit = fit;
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
                        .orElse(0))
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
        return fit.description();
    }

    /** The number of rows that the law of a regime from 0 to M was fitted to. */
    public int rows(int regime) {
        return fit.rows()[checked(regime)];
    }

    /** The autocorrelation time of the laws' evidence in rows, after any autoregression: 1 where no dependence is left. */
    public double correlationTime() {
        return fit.correlationTime();
    }

    /**
     * About how many rows it takes to reach odds of 100 to 1 between two regimes, in the harder direction. It comes from
     * rows held out of the fit, and is infinite where those favour the wrong one.
     */
    public double rowsToTellApart(int regime, int other) {
        double lead = Math.min(leads[checked(regime)][checked(other)], leads[other][regime]);
        return lead > 0 ? Math.log(100) / lead : Double.POSITIVE_INFINITY;
    }

    private int checked(int regime) {
        Checks.between("the regime", regime, 0, problem.causeCount());
        return regime;
    }

    public List<String> warnings() {
        return warnings;
    }
}
