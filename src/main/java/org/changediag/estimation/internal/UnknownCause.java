package org.changediag.estimation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.data.Runs;
import org.changediag.data.internal.labels.Log;
import org.changediag.model.Chain;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Recorded.Trace;
import org.changediag.unknown.internal.BesideUnknown;
import org.changediag.unknown.internal.Fault;
import org.changediag.unknown.internal.FaultModels;
import org.changediag.unknown.internal.NormalLearner;

/** Adds the cause {@code unknown} to a problem with learnt evidence, as its last state. */
@SuppressWarnings("deprecation")
public final class UnknownCause {
    /** Its prior probability. */
    private static final double PRIOR = 0.02;

    /** The held-out runs hold no unknown fault, and each of their rows is taken to say this much against one. */
    private static final double HELD_OUT_DEFICIT = 2;

    private UnknownCause() {}

    public static Problem addTo(Problem fitted, Runs runs) {
        if (runs.causes().contains(Fault.UNKNOWN)) {
            throw new InvalidInputException("a recorded cause is called '" + Fault.UNKNOWN
                    + "': rename it, or give `ModelFitter.withUnknown(false)`");
        }
        List<double[][]> normal =
                Log.of(runs).stream().map(UnknownCause::normalRows).toList();
        List<double[][]> all = Log.of(runs).stream().map(Log::rows).toList();
        BesideUnknown evidence = new BesideUnknown(
                fitted.evidence(),
                fitted.chain().stateCount(),
                NormalLearner.beyondRecordings(NormalFit.numbers(runs, normal), NormalFit.numbers(runs, all)));
        ProblemBuilder builder = Problem.builder()
                .name(fitted.name())
                .columns(fitted.columns())
                .missing(fitted.missing())
                .timeStep(fitted.timeStep())
                .correction(fitted.correction())
                .delayCost(fitted.delayCost())
                .falseAlarmCost(fitted.cost(0, 1))
                .misdiagnosisCost(fitted.cost(0, 1))
                .alarmCost(fitted.alarmCost())
                .staleCost(fitted.staleCost());
        if (fitted.hasStates()) {
            states(fitted).forEach(builder::state);
        } else {
            builder.change(fitted.initialProbability(), fitted.changeProbability())
                    .before(fitted.law(0));
            for (int cause = 1; cause <= fitted.causeCount(); cause++) {
                builder.cause(fitted.causeName(cause), (1 - PRIOR) * fitted.prior(cause), fitted.law(cause));
            }
            builder.cause(Fault.UNKNOWN, PRIOR, fitted.law(0));
        }
        builder.evidence(evidence);
        fitted.recorded()
                .ifPresent(old -> builder.recorded(
                        old.with(old.traces().stream().map(UnknownCause::padded).toList())));
        return builder.build();
    }

    /** The faulty rows are missing and not left out, so that cycles keep their time. */
    private static double[][] normalRows(Log log) {
        double[] missing = new double[log.rows()[0].length];
        Arrays.fill(missing, Double.NaN);
        return IntStream.range(0, log.rows().length)
                .mapToObj(t -> log.regimes()[t] == 0 ? log.rows()[t] : missing)
                .toArray(double[][]::new);
    }

    /** An unknown fault may begin in any normal state, and ends in the first. */
    private static List<HiddenState> states(Problem fitted) {
        Chain chain = fitted.chain();
        List<HiddenState> states = new ArrayList<>();
        for (int state = 0; state < chain.stateCount(); state++) {
            double onset = Math.min(PRIOR * fitted.changeProbability(), chain.transition(state, state) / 2);
            HiddenState given = chain.states().get(state);
            states.add(chain.cause(state) == 0 ? given.to(Fault.UNKNOWN, onset) : given);
        }
        states.add(HiddenState.faulty(Fault.UNKNOWN, Fault.UNKNOWN, chain.law(0))
                .to(chain.name(0), 1 / FaultModels.EPISODE_ROWS));
        return states;
    }

    private static Trace padded(Trace trace) {
        double[][] rows = new double[trace.rows()][trace.states() + 1];
        for (int row = 0; row < rows.length; row++) {
            trace.logLikelihoods(row, rows[row]);
            rows[row][trace.states()] = rows[row][0] - HELD_OUT_DEFICIT;
        }
        return trace.labels() != null
                ? Trace.ofLog(trace.run(), trace.labels(), rows)
                : Trace.of(trace.run(), trace.onset(), trace.cause(), trace.rest(), rows);
    }
}
