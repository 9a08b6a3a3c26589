package org.changediag.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.Blend;
import org.changediag.estimation.internal.Scales;
import org.changediag.internal.Tasks;
import org.changediag.law.Law;
import org.changediag.model.Correction;
import org.changediag.model.Evidence;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.model.Recorded;

/**
 * The candidates of a race, with their handicaps. Held-out runs flatter a model with few parameters that is wrong, since
 * they are more like the training runs than later ones will be. So the plain trees are the yardstick, and anything else
 * must beat them clearly, except for laws that the recordings do not contradict.
 */
final class Field {
    private static final double CLEARLY = 1.25;

    /** Learnt evidence can look twice as cheap as sound laws, just by alarming sooner than short recordings show to be safe. */
    private static final double SOUND = 0.5;

    /** Laws that leave dependence are known to be wrong. */
    private static final double UNSOUND = 2;

    /** Laws are sound if the rows that they weigh are nearly independent. */
    private static final double SOUND_CORRELATION_TIME = 1.5;

    private static final double CLIP = 6;

    /** The weight of the autoregression beside the trees, and the lean that helps trees whose votes are weak. */
    private static final double RESIDUALS = 0.15, LEAN = 1;

    private final Runs runs;
    private final List<Piece> pieces;
    private final Tracer tracer;
    private final List<Recordings> withoutFold;
    private final Execution execution;

    Field(Runs runs, List<Piece> pieces, Tracer tracer, Execution execution) {
        this.runs = runs;
        this.pieces = pieces;
        this.tracer = tracer;
        this.execution = execution;
        withoutFold = IntStream.range(0, Folds.COUNT)
                .mapToObj(fold -> Folds.recordings(
                        runs,
                        pieces.stream()
                                .filter(piece -> piece.folds()[0] != fold)
                                .toList()))
                .toList();
    }

    /** The laws as they were fitted if they are sound, and otherwise with a weight that the held-out runs settle. */
    Candidate laws(LawFit fit) {
        List<List<Law>> refits = Tasks.map(
                execution, "fitting laws", withoutFold, part -> fit.refit(part).laws());
        // A law for a frozen sensor holds for the one value that was recorded, however well it does on that.
        boolean frozen = pieces.stream().anyMatch(piece -> piece.frozenColumns().length > 0);
        double never = Double.POSITIVE_INFINITY;
        if (fit.correlationTime() <= SOUND_CORRELATION_TIME) {
            return new Candidate(
                    "laws",
                    traces(refits, fit.correction()),
                    (builder, weight) -> builder,
                    true,
                    frozen ? never : SOUND);
        }
        Correction full = fit.correction()
                .withTempering(1)
                .withClip(Math.min(fit.correction().clip(), CLIP));
        return new Candidate(
                "laws",
                traces(refits, full),
                (builder, weight) -> builder.correction(full.withTempering(weight)),
                false,
                frozen ? never : UNSOUND);
    }

    private List<Recorded.Trace> traces(List<List<Law>> refits, Correction correction) {
        List<Evidence> evidence = new ArrayList<>();
        for (List<Law> laws : refits) {
            ProblemBuilder builder = Problem.builder().change(0, 1).before(laws.get(0));
            IntStream.range(1, laws.size()).forEach(cause -> builder.cause("c" + cause, laws.get(cause)));
            builder.correction(correction).delayCost(1).falseAlarmCost(1).misdiagnosisCost(1);
            evidence.add(builder.build().evidence());
        }
        return tracer.traces(piece -> evidence.get(piece.folds()[0]), execution);
    }

    /** Trees on the streams' past: alone, leaning towards the faults, and with a vector autoregression. */
    List<Candidate> learnt() {
        Recordings whole = Recordings.of(runs);
        Scales scales = Scales.of(
                whole.regimes().get(0), runs.list().stream().map(Run::rows).toList());
        int causes = runs.causes().size();
        Learnt trees = TreeLearner.learn(pieces, scales, causes + 1, execution);
        List<Recorded.Trace> votes = tracer.traces(trees.heldOut(), execution);
        Blend.Part part = Blend.Part.of(trees.whole(), 1);
        List<Candidate> field = new ArrayList<>();
        field.add(candidate("trees", new Blend(List.of(part), 0), List.of(votes), 1));
        field.add(candidate("trees, leaning to faults", new Blend(List.of(part), LEAN), List.of(votes), CLEARLY));
        if (runs.width() <= ResidualLearner.MOST_COLUMNS && Math.pow(runs.width(), 2) * causes < 5e5) {
            Learnt residuals = ResidualLearner.learn(whole, withoutFold, scales, execution);
            field.add(candidate(
                    "trees and autoregression",
                    new Blend(List.of(part, Blend.Part.of(residuals.whole(), RESIDUALS)), 0),
                    List.of(votes, tracer.traces(residuals.heldOut(), execution)),
                    CLEARLY));
        }
        return field;
    }

    private static Candidate candidate(String kind, Blend blend, List<List<Recorded.Trace>> parts, double handicap) {
        return new Candidate(
                kind,
                Tracer.blended(blend, parts),
                (builder, weight) -> builder.evidence(blend.times(weight)),
                false,
                handicap);
    }
}
