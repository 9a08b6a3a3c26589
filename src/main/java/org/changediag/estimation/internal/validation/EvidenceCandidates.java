package org.changediag.estimation.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.Autoregression;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.HeldOutSegment;
import org.changediag.estimation.internal.Regimes;
import org.changediag.estimation.internal.laws.LawFit;
import org.changediag.estimation.internal.learners.Learnt;
import org.changediag.estimation.internal.learners.ResidualLearner;
import org.changediag.estimation.internal.learners.TreeLearner;
import org.changediag.evidence.internal.Blend;
import org.changediag.evidence.internal.RepeatEvidence;
import org.changediag.evidence.internal.Scales;
import org.changediag.internal.Folds;
import org.changediag.internal.Tasks;
import org.changediag.law.Law;
import org.changediag.model.Correction;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Recorded.Trace;

/** The kinds of evidence that are compared on held-out runs, each with its handicap. */
final class EvidenceCandidates {
    /** The log likelihood ratio of a row is clipped here, under laws that leave dependence. */
    private static final double CLIP = 6;

    static final String JUMPS = "trees on jumps";

    private final Runs runs;
    private final List<HeldOutSegment> segments;
    private final HeldOutScorer scorer;
    private final List<Regimes> withoutFold;
    private final Execution execution;

    EvidenceCandidates(Runs runs, List<HeldOutSegment> segments, HeldOutScorer scorer, Execution execution) {
        this.runs = runs;
        this.segments = segments;
        this.scorer = scorer;
        this.execution = execution;
        withoutFold = IntStream.range(0, Folds.COUNT)
                .mapToObj(fold -> Segments.recordings(
                        runs,
                        segments.stream()
                                .filter(segment -> segment.folds()[0] != fold)
                                .toList()))
                .toList();
    }

    /** The laws as they were fitted if they leave no dependence, and otherwise with a weight that the held-out runs settle. */
    Candidate laws(LawFit fit) {
        List<List<Law>> refits = Tasks.map(
                execution, "fitting laws", withoutFold, part -> fit.refit(part).laws());
        // A law for a frozen sensor holds for the one value that was recorded, however well it does on that.
        boolean frozen = frozenSegments() > 0;
        double never = Double.POSITIVE_INFINITY;
        if (fit.correlationTime() <= FitSettings.MOST_CORRELATION_TIME) {
            double handicap = frozen ? never : FitSettings.TRUE_LAWS_HANDICAP;
            return new Candidate(
                    "laws", traces(refits, fit.correction()), (builder, weight) -> builder, true, handicap);
        }
        Correction full = fit.correction()
                .withTempering(1)
                .withClip(Math.min(fit.correction().clip(), CLIP));
        return new Candidate(
                "laws",
                traces(refits, full),
                (builder, weight) -> builder.correction(full.withTempering(weight)),
                false,
                frozen ? never : FitSettings.DEPENDENT_LAWS_HANDICAP);
    }

    private List<Trace> traces(List<List<Law>> refits, Correction correction) {
        List<Evidence> evidence = new ArrayList<>();
        for (List<Law> laws : refits) {
            ProblemBuilder builder = Problem.builder().change(0, 1).before(laws.get(0));
            IntStream.range(1, laws.size()).forEach(cause -> builder.cause("c" + cause, laws.get(cause)));
            builder.correction(correction).delayCost(1).falseAlarmCost(1).misdiagnosisCost(1);
            evidence.add(builder.build().evidence());
        }
        return scorer.traces(segment -> evidence.get(segment.folds()[0]), execution);
    }

    /** Trees on the streams' past: alone, leaning towards the faults, with repeats or an autoregression, and on jumps. */
    List<Candidate> learnt(Correction correction) {
        Regimes whole = new Regimes(runs);
        Scales scales = Scales.of(
                whole.regimes().get(0), runs.list().stream().map(Run::rows).toList());
        int causes = runs.causes().size();
        Learnt trees = TreeLearner.learn(segments, scales, causes + 1, execution);
        List<Trace> votes = scorer.traces(trees.heldOut(), execution);
        Blend.Part part = Blend.Part.of(trees.whole(), 1);
        List<Candidate> candidates = new ArrayList<>();
        candidates.add(candidate("trees", new Blend(List.of(part), 0), List.of(votes), 1));
        candidates.add(candidate(
                "trees, leaning to faults",
                new Blend(List.of(part), FitSettings.FAULT_BIAS),
                List.of(votes),
                FitSettings.BLEND_HANDICAP));
        long faults = segments.stream().filter(segment -> segment.cause() > 0).count();
        if (frozenSegments() > FitSettings.MOST_FROZEN * faults) {
            RepeatEvidence repeats = repeats(whole.regimes().get(0));
            candidates.add(candidate(
                    "trees and repeats",
                    new Blend(List.of(part, Blend.Part.of(repeats, 1)), 0),
                    List.of(votes, scorer.traces(segment -> repeats, execution)),
                    1));
        } else if (runs.width() <= ResidualLearner.MOST_COLUMNS && Math.pow(runs.width(), 2) * causes < 5e5) {
            Learnt residuals = ResidualLearner.learn(whole, withoutFold, scales, execution);
            candidates.add(candidate(
                    "trees and autoregression",
                    new Blend(List.of(part, Blend.Part.of(residuals.whole(), FitSettings.RESIDUAL_WEIGHT)), 0),
                    List.of(votes, scorer.traces(residuals.heldOut(), execution)),
                    FitSettings.BLEND_HANDICAP));
        }
        if (manyWander(correction)) {
            Learnt jumps = TreeLearner.learnOnsets(segments, scales, causes + 1, execution);
            candidates.add(candidate(
                    JUMPS,
                    new Blend(List.of(Blend.Part.of(jumps.whole(), 1)), 0),
                    List.of(scorer.traces(jumps.heldOut(), execution)),
                    FitSettings.BLEND_HANDICAP));
        }
        return candidates;
    }

    private RepeatEvidence repeats(List<double[][]> normal) {
        return new RepeatEvidence(
                runs.causes().size() + 1,
                segments.stream()
                        .flatMap(segment -> Arrays.stream(segment.frozenColumns())
                                .mapToObj(column -> List.of(segment.cause(), column)))
                        .distinct()
                        .map(pair -> RepeatEvidence.freeze(pair.get(0), pair.get(1), normal))
                        .toList());
    }

    private long frozenSegments() {
        return segments.stream()
                .filter(segment -> segment.frozenColumns().length > 0)
                .count();
    }

    /** Whether at least a third of the columns wander. */
    private static boolean manyWander(Correction correction) {
        long wandering = IntStream.range(0, correction.columns())
                .filter(k -> Autoregression.persistence(correction, k) > FitSettings.WANDERING)
                .count();
        return wandering > 0 && 3 * wandering >= correction.columns();
    }

    private static Candidate candidate(String kind, Blend blend, List<List<Trace>> parts, double handicap) {
        List<Trace> traces = HeldOutScorer.blended(blend, parts);
        return new Candidate(kind, traces, (builder, weight) -> builder.evidence(blend.times(weight)), false, handicap);
    }
}
