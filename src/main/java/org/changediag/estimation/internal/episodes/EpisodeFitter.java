package org.changediag.estimation.internal.episodes;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.data.internal.labels.Log;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.Regimes;
import org.changediag.evidence.internal.NoveltyFitter;
import org.changediag.evidence.internal.PhaseEvidence;
import org.changediag.internal.Series;
import org.changediag.law.Law;
import org.changediag.model.Familiarity;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Recorded;
import org.changediag.model.Recorded.Trace;
import org.changediag.monitor.internal.OnsetErrors;
import org.changediag.risk.internal.RecordedHysteresis;

/** Fits a problem with episodes, whose costs start from the mean length of the recorded ones. */
public final class EpisodeFitter {
    private static final int WEIGHTS = 5;

    /** The factors on the votes for normal running that are tried. */
    private static final double[] NORMAL_FACTORS = {1.5, 0.75, 0.4};

    private final Regimes regimes;
    private final Runs runs;
    private final EpisodeLengths lengths;

    public EpisodeFitter(Regimes regimes) {
        this.regimes = regimes;
        runs = regimes.runs();
        lengths = EpisodeLengths.of(runs);
    }

    /** The episodes for each normal row. */
    public static double onsetRate(Runs runs) {
        double episodes = runs.list().stream().filter(Run::hasFault).count();
        return Math.max(1, episodes)
                / (1 + episodes + runs.list().stream().mapToDouble(Run::onset).sum());
    }

    /** A plain problem with an end for each cause, and these costs. */
    public Problem withEnds(Problem plain) {
        ProblemBuilder builder = plain.toBuilder();
        IntStream.rangeClosed(1, plain.causeCount())
                .forEach(cause -> builder.ends(plain.causeName(cause), Series.round(1 / lengths.byCause()[cause], 4)));
        return priced(builder).build();
    }

    private ProblemBuilder priced(ProblemBuilder builder) {
        double error = Series.round(lengths.mean(), 6);
        return builder.delayCost(1)
                .falseAlarmCost(error)
                .misdiagnosisCost(error)
                .alarmCost(Series.round(error / 10, 6));
    }

    /**
     * Learns the evidence, and chooses its weight on the held-out logs.
     *
     * @param builder holds what the problem says of its columns, and no states
     * @param changeProbability that of an onset at a normal row, or none to count it in the logs
     */
    @SuppressWarnings("deprecation")
    public Problem learn(
            ProblemBuilder builder, List<Law> laws, OptionalDouble changeProbability, Execution execution) {
        List<TrainingLog> logs = TrainingLog.of(runs, execution.seed());
        PhaseChain.of(logs, lengths, runs.causes(), laws, changeProbability).forEach(priced(builder)::state);
        List<PhaseEvidence> byFold =
                new PhaseLearner(logs, FeatureDesign.of(logs, regimes, lengths), lengths, execution).learn();
        PhaseEvidence whole = PhaseLearner.together(byFold);
        HeldOutLogs heldOut = new HeldOutLogs(logs, byFold, lengths, execution);
        Familiarity familiarity =
                NoveltyFitter.of(Log.of(runs).stream().map(Log::rows).toList());
        double heaviest = Math.min(FitSettings.MOST_WEIGHT, FitSettings.MOST_WEIGHT_AN_EPISODE / lengths.mean());
        List<Problem> variants = new ArrayList<>();
        for (double factor : NORMAL_FACTORS) {
            List<Trace> traces = heldOut.traces(whole.with(1, factor));
            Recorded recorded =
                    new Recorded(traces, Math.max(1, heldOut.normalRows()), FitSettings.LEARNT_DOUBT, 0, familiarity);
            for (int halvings = WEIGHTS - 1; halvings >= 0; halvings--) {
                double weight = Series.round(heaviest / (1 << halvings), 3);
                variants.add(builder.evidence(whole.with(weight, factor))
                        .recorded(recorded.times(weight))
                        .build());
            }
        }
        RecordedHysteresis best = RecordedHysteresis.of(variants, WEIGHTS, execution);
        return OnsetErrors.calibrated(variants.get(best.variant()), best.rule());
    }
}
