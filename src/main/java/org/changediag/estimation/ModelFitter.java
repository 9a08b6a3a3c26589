package org.changediag.estimation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.data.Run;
import org.changediag.data.Runs;
import org.changediag.estimation.internal.NormalFit;
import org.changediag.estimation.internal.Regimes;
import org.changediag.estimation.internal.UnknownCause;
import org.changediag.estimation.internal.episodes.EpisodeFitter;
import org.changediag.estimation.internal.laws.LawFit;
import org.changediag.estimation.internal.laws.LawFitter;
import org.changediag.estimation.internal.validation.EvidenceRace;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.unknown.internal.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Fits a problem to recordings. It fits a law to each regime, races those laws against evidence that it learns from the
 * streams' past, and keeps the winner's evidence on held-out runs, on which rules are then chosen and scored. The same
 * recordings and seed give the same problem. Immutable.
 */
public final class ModelFitter {
    /** The starting cost of a false alarm and of a wrong cause, in steps of delay. */
    private static final double ERROR_COST = 1000;

    /** Fewer rows than this, of normal running or of the usual cause, are too few to hold any out. */
    private static final int FEWEST_TO_HOLD_OUT = 32;

    /** With more causes, there is no room for a held-out run of each. */
    private static final int MOST_CAUSES_TO_RACE = 250;

    private final String law;
    private final int trials;
    private final EvidenceKind evidence;

    /** Whether the cause unknown is added to recorded ones; null leaves that to the kind of problem. */
    private final @Nullable Boolean unknown;

    private final boolean episodes;

    private ModelFitter(String law, int trials, EvidenceKind evidence, @Nullable Boolean unknown, boolean episodes) {
        this.episodes = episodes;
        this.unknown = unknown;
        this.law = law;
        this.trials = trials;
        this.evidence = evidence;
        if (evidence == EvidenceKind.LEARNT && !law.equals(LawFitter.AUTO)) {
            throw new InvalidInputException(
                    "a law was named, but the evidence is to be learnt: ask for one of the two");
        }
    }

    public static ModelFitter defaults() {
        return new ModelFitter(LawFitter.AUTO, 0, EvidenceKind.AUTO, null, false);
    }

    /**
     * Takes one law for all columns, by its name in the model file, and makes the laws the evidence. The default, "auto",
     * chooses.
     */
    public ModelFitter withLaw(String name) {
        String known = name.toLowerCase(Locale.ROOT).replace('_', '-');
        if (!LawFitter.LAWS.contains(known)) {
            throw new InvalidInputException("law is '" + name + "': give one of " + String.join(", ", LawFitter.LAWS));
        }
        return new ModelFitter(known, 0, evidence, unknown, episodes);
    }

    /** Takes the binomial law with this many trials. Without it, a binomial law has as many as the largest count. */
    public ModelFitter withTrials(int trials) {
        Checks.between("trials", trials, 1, 1_000_000_000);
        return new ModelFitter("binomial", trials, evidence, unknown, episodes);
    }

    public ModelFitter withEvidence(EvidenceKind kind) {
        return new ModelFitter(law, trials, kind, unknown, episodes);
    }

    /**
     * Sets whether the cause {@code unknown} takes what fits none of the recorded causes. It needs learnt evidence, and
     * is there by default only with episodes. Recordings of normal running alone always have it.
     */
    public ModelFitter withUnknown(boolean added) {
        return new ModelFitter(law, trials, evidence, added, episodes);
    }

    /**
     * Fits a problem with episodes, whose faults end and are each raised and cleared. The runs of a log are taken uncut. A
     * false alarm or a wrong cause starts at the cost of a mean episode's rows, and any raise at a tenth of that.
     */
    public ModelFitter withEpisodes() {
        return new ModelFitter(law, trials, evidence, unknown, true);
    }

    /** As {@link #fit(Recordings, Execution)}, with the default seed, on all cores. */
    public FittedModel fit(Recordings recordings) {
        return fit(recordings, Execution.defaults());
    }

    /** Fits episodes at the rates at which they were recorded, or a problem for normal running alone. */
    public FittedModel fit(Recordings recordings, Execution execution) {
        return fit(recordings.runs(), OptionalDouble.empty(), execution);
    }

    /** Fits with the default seed, on all cores. */
    public FittedModel fit(Recordings recordings, double changeProbability) {
        return fit(recordings, changeProbability, Execution.defaults());
    }

    /** Fits the problem in which the change comes with this probability at each step. */
    public FittedModel fit(Recordings recordings, double changeProbability, Execution execution) {
        return fit(recordings.runs(), OptionalDouble.of(changeProbability), execution);
    }

    private FittedModel fit(Runs runs, OptionalDouble given, Execution execution) {
        check(runs, given);
        double changeProbability =
                given.orElse(runs.causes().isEmpty() ? NormalFit.USUAL_ONSET : EpisodeFitter.onsetRate(runs));
        ProblemBuilder builder = described(runs).change(0, changeProbability);
        if (runs.causes().isEmpty()) {
            return new FittedModel(NormalFit.of(builder, runs, episodes), runs);
        }
        execution.progress().update("choosing laws", 0, 1);
        Regimes regimes = new Regimes(runs);
        LawFit fit = new LawFitter(law, trials).fit(regimes, changeProbability);
        execution.progress().update("choosing laws", 1, 1);
        builder.correction(fit.correction()).before(fit.laws().get(0));
        addCauses(builder, runs, fit);
        Problem laws = builder.build();
        Optional<String> obstacle = episodes && wantsLaws()
                ? Optional.of("episodes keep held-out logs only with learnt evidence")
                : obstacle(regimes);
        boolean withUnknown = Objects.requireNonNullElse(
                unknown, episodes && obstacle.isEmpty() && !runs.causes().contains(Fault.UNKNOWN));
        if (obstacle.isPresent()) {
            if (evidence == EvidenceKind.LEARNT || withUnknown) {
                throw new InvalidInputException("no evidence can be learnt, as " + obstacle.get() + ", or fit laws");
            }
            String caveat = "all figures will be only about the fitted laws, as " + obstacle.get();
            return new FittedModel(
                    episodes ? new EpisodeFitter(regimes).withEnds(laws) : laws, fit, List.of(), List.of(caveat));
        }
        EvidenceRace.Standings result;
        if (episodes) {
            Problem learnt = new EpisodeFitter(regimes)
                    .learn(described(runs).correction(fit.correction()), fit.laws(), given, execution);
            result = new EvidenceRace.Standings(learnt, List.of());
        } else {
            EvidenceKind kind = withUnknown ? EvidenceKind.LEARNT : wantsLaws() ? EvidenceKind.LAWS : evidence;
            result = new EvidenceRace(runs, laws, execution).run(fit, kind);
        }
        Problem problem = withUnknown ? UnknownCause.addTo(result.problem(), runs) : result.problem();
        return new FittedModel(problem, fit, result.entrants(), caveats(runs));
    }

    private boolean wantsLaws() {
        return evidence == EvidenceKind.LAWS || !law.equals(LawFitter.AUTO);
    }

    private void check(Runs runs, OptionalDouble changeProbability) {
        if (runs.width() > Problem.MAX_COLUMNS) {
            throw new InvalidInputException("the recordings have " + runs.width() + " columns, and a model holds at"
                    + " most " + Problem.MAX_COLUMNS + ": choose fewer, as with `DataFiles.withColumns`");
        } else if ((Boolean.TRUE.equals(unknown) || runs.causes().isEmpty()) && wantsLaws()) {
            throw new InvalidInputException("laws were asked for, but faults that were never recorded need learnt"
                    + " evidence: leave out `ModelFitter.withLaw` and `ModelFitter.withEvidence`");
        } else if (changeProbability.isEmpty() && !episodes && !runs.causes().isEmpty()) {
            throw new InvalidInputException("the probability of a change at each row is missing: give it"
                    + " with `ModelFitter.fit`, or use `ModelFitter.withEpisodes` to take the rates from the logs");
        }
    }

    /** What every fitted problem says of its data, and the starting costs of a single alarm. */
    private static ProblemBuilder described(Runs runs) {
        return Problem.builder()
                .name("fitted")
                .columns(runs.columns())
                .missing(runs.missing())
                .timeStep(runs.timeStep())
                .delayCost(1)
                .falseAlarmCost(ERROR_COST)
                .misdiagnosisCost(ERROR_COST);
    }

    /** Where onsets were recorded, the causes are about as likely as they were frequent, and otherwise equally so. */
    private static void addCauses(ProblemBuilder builder, Runs runs, LawFit fit) {
        double[] counts = new double[runs.causes().size()];
        Arrays.fill(counts, 1);
        runs.list().stream()
                .filter(run -> run.hasFault() && run.onset() > 0)
                .forEach(run -> counts[runs.causeOf(run) - 1]++);
        double total = Arrays.stream(counts).sum();
        boolean even = Arrays.stream(counts).distinct().count() == 1
                || runs.list().stream().anyMatch(run -> run.onset() == 0);
        for (int i = 0; i < counts.length; i++) {
            builder.cause(
                    runs.causes().get(i),
                    even ? 1.0 / counts.length : counts[i] / total,
                    fit.laws().get(i + 1));
        }
    }

    /** Why no runs can be held out, with the remedy. */
    private static Optional<String> obstacle(Regimes regimes) {
        long[] rows = regimes.regimes().stream()
                .mapToLong(own -> own.stream().mapToLong(run -> run.length).sum())
                .toArray();
        long usual = Arrays.stream(rows).skip(1).sorted().toArray()[(rows.length - 1) / 2];
        if (Math.min(rows[0], usual) < FEWEST_TO_HOLD_OUT) {
            return Optional.of("the recordings are too short to hold rows out: record " + FEWEST_TO_HOLD_OUT
                    + " rows or more of each regime");
        }
        return Optional.of("there are too many causes to hold out a run of each: give at most " + MOST_CAUSES_TO_RACE)
                .filter(why -> rows.length - 1 > MOST_CAUSES_TO_RACE);
    }

    private static List<String> caveats(Runs runs) {
        List<@Nullable String> recorded =
                runs.list().stream().<@Nullable String>map(Run::cause).toList();
        List<String> once = runs.causes().stream()
                .filter(cause -> Collections.frequency(recorded, cause) == 1)
                .toList();
        if (once.isEmpty()) {
            return List.of();
        }
        return List.of(
                (once.size() == runs.causes().size() ? "each cause" : "each of '" + String.join("', '", once) + "'")
                        + " was recorded only once, so its held-out figures come from stretches of that run, and cannot show how"
                        + " runs differ: record it again");
    }
}
