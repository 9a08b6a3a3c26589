package org.changediag.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.Scales;
import org.changediag.internal.Moments;
import org.changediag.internal.Tasks;
import org.changediag.law.Law;
import org.changediag.model.Correction;
import org.changediag.model.Evidence;
import org.changediag.model.Familiarity;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Recorded;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.internal.RecordedThreshold;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.RecordedWalker;

/** Races the kinds of evidence on held-out runs, by what each would have cost, and prefers the simpler within the noise. */
final class EvidenceRace {
    private static final String LAWS = "laws";

    /** Laws whose rows are nearly independent are a model of the recordings, with little doubt about their strength. */
    private static final double SOUND_CORRELATION_TIME = 1.5, SOUND_DOUBT = 0.1;

    /**
     * Learnt evidence can look this many times cheaper than sound laws just by raising alarms sooner than short
     * recordings can show to be safe.
     */
    private static final double SOUND_MARGIN = 2;

    private static final double CLIP = 6;

    private final Runs runs;
    private final Problem laws;
    private final LawFit fit;
    private final Execution execution;
    private final List<Piece> pieces;
    private final Tracer tracer;
    private final Familiarity familiarity;

    /** The winner's problem, and all the entrants, the simplest first. */
    record Result(Problem problem, List<Entrant> entrants) {}

    /** A candidate at its best weight and threshold. */
    private record Tuned(Candidate candidate, double weight, double risk, Policy policy) {}

    /** Takes the problem of the fitted laws. */
    EvidenceRace(Runs runs, Problem laws, LawFit fit, Execution execution) {
        this.runs = runs;
        this.laws = laws;
        this.fit = fit;
        this.execution = execution;
        pieces = Folds.of(runs, execution.seed());
        tracer = new Tracer(pieces, laws.causeCount() + 1);
        familiarity = Familiarity.of(runs.list().stream().map(Run::rows).toList());
    }

    Result run(EvidenceKind kind) {
        List<Recordings> withoutFold = IntStream.range(0, Folds.COUNT)
                .mapToObj(fold -> Folds.recordings(
                        runs,
                        pieces.stream()
                                .filter(piece -> piece.folds()[0] != fold)
                                .toList()))
                .toList();
        List<Tuned> field = new ArrayList<>();
        if (kind != EvidenceKind.LEARNT) {
            lawCandidates(withoutFold).forEach(candidate -> field.add(tune(candidate)));
        }
        if (kind != EvidenceKind.LAWS) {
            Recordings whole = Recordings.of(runs);
            Scales scales = Scales.of(
                    whole.regimes().get(0), runs.list().stream().map(Run::rows).toList());
            if (runs.width() <= ResidualLearner.MOST_COLUMNS
                    && (long) runs.width() * runs.width() * laws.causeCount() < 1e6) {
                field.add(tune(ResidualLearner.candidate(whole, withoutFold, scales, execution)));
            }
            field.add(tune(TreeLearner.candidate(pieces, scales, laws.causeCount() + 1, execution)));
        }
        Tuned best = Collections.min(field, Comparator.comparingDouble(Tuned::risk));
        Tuned winner = field.stream()
                .filter(tuned -> isAsGood(tuned, best))
                .findFirst()
                .orElseThrow();
        if (System.getProperty("force") != null) {
            winner = field.stream()
                    .filter(t -> t.candidate.kind().startsWith(System.getProperty("force")))
                    .findFirst()
                    .orElseThrow();
        }
        Tuned chosen = winner;
        return new Result(
                winner.policy.problem(),
                field.stream()
                        .map(tuned -> new Entrant(
                                tuned.candidate.kind(),
                                tuned.risk,
                                error(tuned, chosen),
                                tuned.weight,
                                tuned.equals(chosen)))
                        .toList());
    }

    private boolean isSound() {
        return fit.correlationTime() <= SOUND_CORRELATION_TIME;
    }

    /** The laws as they were fitted, and where those are not sound, with a weight that the held-out runs settle. */
    private List<Candidate> lawCandidates(List<Recordings> withoutFold) {
        List<List<Law>> refits = Tasks.map(
                execution, "fitting laws", withoutFold, part -> fit.refit(part).laws());
        Correction own = fit.correction();
        Candidate fitted = new Candidate(
                LAWS,
                heldOut(refits, own),
                (builder, weight) -> builder,
                1,
                isSound() ? SOUND_DOUBT : Candidate.TUNED_DOUBT);
        Correction full = own.withTempering(1).withClip(Math.min(own.clip(), CLIP));
        Candidate tempered = new Candidate(
                "tempered laws",
                heldOut(refits, full),
                (builder, weight) -> builder.correction(full.withTempering(weight)),
                Candidate.LEAST_WEIGHT,
                Candidate.TUNED_DOUBT);
        return isSound() ? List.of(fitted) : List.of(fitted, tempered);
    }

    private Function<Piece, Evidence> heldOut(List<List<Law>> refits, Correction correction) {
        List<Evidence> evidence = refits.stream()
                .map(own -> {
                    ProblemBuilder builder =
                            Problem.builder().change(0, 1).before(own.get(0)).correction(correction);
                    IntStream.range(1, own.size())
                            .forEach(cause -> builder.cause(laws.causeName(cause), own.get(cause)));
                    return builder.delayCost(1)
                            .falseAlarmCost(1)
                            .misdiagnosisCost(1)
                            .build()
                            .evidence();
                })
                .toList();
        return piece -> evidence.get(piece.folds()[0]);
    }

    private Tuned tune(Candidate candidate) {
        List<Recorded.Trace> traces = tracer.traces(candidate, execution);
        Problem plain = laws.toBuilder().recorded(recorded(traces, candidate)).build();
        RecordedThreshold best =
                RecordedThreshold.of(plain, TunedThreshold.ENDLESS, candidate.leastWeight(), execution);
        double weight = Series.round(best.factor(), 3);
        Problem problem = candidate
                .problem()
                .apply(laws.toBuilder(), weight)
                .recorded(recorded(
                        traces.stream().map(trace -> trace.times(weight)).toList(), candidate))
                .build();
        return new Tuned(candidate, weight, best.risk(), Policy.of(problem, new ThresholdRule(best.threshold())));
    }

    private Recorded recorded(List<Recorded.Trace> traces, Candidate candidate) {
        return new Recorded(traces, tracer.normalRows(), candidate.doubt(), familiarity);
    }

    /** The kinds come simplest first. The two learnt ones are equally opaque, so between them the lower risk decides. */
    private boolean isAsGood(Tuned tuned, Tuned best) {
        if (tuned.policy.problem().hasOwnEvidence()) {
            return tuned.risk <= best.risk;
        }
        boolean sound = tuned.candidate.kind().equals(LAWS) && isSound();
        double noise = Math.min(error(tuned, best), 0.1 * best.risk);
        return tuned.risk <= (sound ? SOUND_MARGIN * best.risk : best.risk + noise);
    }

    /** The standard error of the difference in cost, over the faulty runs, which all kinds share. */
    private static double error(Tuned one, Tuned other) {
        double[] own = costs(one.policy);
        double[] rival = costs(other.policy);
        Moments differences = new Moments(1);
        IntStream.range(0, own.length).forEach(k -> differences.add(own[k] - rival[k]));
        return differences.standardErrorOf(0);
    }

    private static double[] costs(Policy policy) {
        RecordedWalker walker = RecordedWalker.of(policy.problem());
        double[] costs =
                new double[policy.problem().recorded().orElseThrow().traces().size()];
        for (int k = 0; k < costs.length; k++) {
            walker.replay(k, 1);
            int decision;
            while ((decision = policy.decide(walker.belief(), new double[0])) == Rule.GO_ON && !walker.ended()) {
                walker.step();
            }
            costs[k] = walker.spent() + walker.errorCost(decision);
        }
        return costs;
    }
}
