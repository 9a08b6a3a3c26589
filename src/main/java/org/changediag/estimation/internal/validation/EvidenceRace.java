package org.changediag.estimation.internal.validation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.estimation.Entrant;
import org.changediag.estimation.EvidenceKind;
import org.changediag.estimation.internal.FitSettings;
import org.changediag.estimation.internal.HeldOutSegment;
import org.changediag.estimation.internal.laws.LawFit;
import org.changediag.evidence.internal.NoveltyFitter;
import org.changediag.internal.Moments;
import org.changediag.internal.Series;
import org.changediag.model.Familiarity;
import org.changediag.model.Problem;
import org.changediag.model.Recorded;
import org.changediag.monitor.internal.OnsetErrors;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.internal.RecordedThreshold;
import org.changediag.risk.internal.TunedThreshold;
import org.changediag.simulation.internal.PosteriorPath;

/** Races the kinds of evidence on held-out runs, by what each would have cost at its best weight and threshold. */
@SuppressWarnings("deprecation")
public final class EvidenceRace {

    private static final double LEAST_WEIGHT = 0.01, MOST_WEIGHT = Math.E;

    private final Runs runs;
    private final Problem laws;
    private final Execution execution;
    private final HeldOutScorer scorer;
    private final EvidenceCandidates candidates;
    private final Familiarity familiarity;

    /** The winner's problem, and all the entrants, the simplest first. */
    public record Standings(Problem problem, List<Entrant> entrants) {}

    /** A candidate at its best weight and threshold, with its cost on each held-out run. */
    private record Tuned(Candidate candidate, double weight, double risk, Problem problem, Rule rule) {}

    /** Takes the problem of the fitted laws. */
    public EvidenceRace(Runs runs, Problem laws, Execution execution) {
        this.runs = runs;
        this.laws = laws;
        this.execution = execution;
        List<HeldOutSegment> segments = Segments.of(runs, execution.seed());
        scorer = new HeldOutScorer(segments, laws.causeCount() + 1);
        candidates = new EvidenceCandidates(runs, segments, scorer, execution);
        familiarity = NoveltyFitter.of(runs.list().stream().map(Run::rows).toList());
    }

    public Standings run(LawFit fit, EvidenceKind kind) {
        List<Tuned> all = Stream.concat(
                        kind == EvidenceKind.LEARNT ? Stream.empty() : Stream.of(candidates.laws(fit)),
                        kind == EvidenceKind.LAWS ? Stream.empty() : candidates.learnt(fit.correction()).stream())
                .map(this::tune)
                .toList();
        // A step of delay is added, so that a handicap also counts where nothing costs anything.
        Tuned best = Collections.min(
                all, Comparator.comparingDouble(tuned -> (tuned.risk + laws.delayCost()) * tuned.candidate.handicap()));
        // True laws need no allowance for unseen errors, so they also win where they beat what the best would quote.
        double quoted = best.risk + best.problem.recorded().orElseThrow().unseen() * laws.cost(0, 1);
        Tuned winner = all.stream()
                .filter(tuned -> tuned.candidate.trueLaws() && tuned.candidate.handicap() <= 1 && tuned.risk <= quoted)
                .findFirst()
                .or(() -> all.stream()
                        .filter(tuned -> tuned.candidate.kind().equals(EvidenceCandidates.JUMPS))
                        .filter(tuned -> tuned.risk <= best.risk + FitSettings.JUMP_ALLOWANCE * laws.cost(0, 1))
                        .findFirst())
                .orElse(best);
        double[] costs = costs(winner.problem, winner.rule);
        return new Standings(
                winner.candidate.trueLaws() ? winner.problem : OnsetErrors.calibrated(winner.problem, winner.rule),
                all.stream()
                        .map(tuned -> new Entrant(
                                tuned.candidate.kind(),
                                tuned.problem.hasOwnEvidence(),
                                tuned.risk,
                                error(costs(tuned.problem, tuned.rule), costs),
                                tuned.weight,
                                tuned.equals(winner)))
                        .toList());
    }

    private Tuned tune(Candidate candidate) {
        double waits = scorer.normalRows() * laws.changeProbability();
        double doubt = candidate.trueLaws()
                ? FitSettings.TRUE_LAWS_DOUBT
                : Series.round(FitSettings.LEARNT_DOUBT + FitSettings.SHORT_RECORDING_DOUBT / (1 + waits), 2);
        boolean learnt =
                candidate.problem().apply(laws.toBuilder(), 1.0).build().hasOwnEvidence();
        double unseen =
                candidate.trueLaws() ? 0 : Series.round(HeldOutScorer.unseen(candidate.traces(), runs, laws), 3);
        Recorded recorded = new Recorded(candidate.traces(), scorer.normalRows(), doubt, unseen, familiarity);
        RecordedThreshold best = RecordedThreshold.of(
                laws.toBuilder().recorded(recorded).build(),
                TunedThreshold.ENDLESS,
                candidate.trueLaws() ? 1 : LEAST_WEIGHT,
                learnt ? MOST_WEIGHT : 1,
                execution);
        double weight = Series.round(best.factor(), 3);
        Problem problem = candidate
                .problem()
                .apply(laws.toBuilder(), weight)
                .recorded(recorded.times(weight))
                .build();
        return new Tuned(candidate, weight, best.risk(), problem, new ThresholdRule(best.threshold()));
    }

    private static double[] costs(Problem problem, Rule rule) {
        Policy policy = Policy.of(problem, rule);
        PosteriorPath path = PosteriorPath.ofHeldOutRuns(problem);
        double[] costs = new double[problem.recorded().orElseThrow().traces().size()];
        for (int k = 0; k < costs.length; k++) {
            path.replay(k, 1);
            int decision = path.follow(policy);
            costs[k] = decision == Rule.GO_ON
                    ? path.realised(decision).cost()
                    : path.delayCost() + path.stoppingCost(decision);
        }
        return costs;
    }

    /** The standard error of the mean difference in cost over the runs, which all kinds share. */
    private static double error(double[] one, double[] other) {
        Moments differences = new Moments(1);
        IntStream.range(0, one.length).forEach(k -> differences.add(one[k] - other[k]));
        return differences.standardErrorOf(0);
    }
}
