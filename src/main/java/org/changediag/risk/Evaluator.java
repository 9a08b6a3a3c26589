package org.changediag.risk;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.law.Law;
import org.changediag.law.internal.Product;
import org.changediag.model.Chain;
import org.changediag.model.Problem;
import org.changediag.model.internal.LongRun;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.Source;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the risk of a policy as a monitor would run it, on paths that no solver has seen. A path depends on the
 * problem, the seed and its number alone. A model that was fitted to recordings is scored on its held-out runs.
 */
public final class Evaluator {
    private static final long AUTOMATIC = 0;
    private static final long MOST_PATHS = 100_000_000_000L;
    private static final int PILOT_PATHS = 1000;
    private static final int QUIET_ROWS_CYCLES = 2000;

    /** The standard error that is sought for a moment, and the one that is worth a few seconds, as shares of the risk. */
    private static final double SOUGHT_ERROR = 0.0005, ACCEPTED_ERROR = 0.0013;

    private static final double SECONDS_FOR_SOUGHT = 0.15, SECONDS_FOR_ACCEPTED = 4;

    /** With fewer paths than this, fitting control variates would cost more than they save. */
    private static final long FEWEST_FOR_CONTROLS = 10_000;

    private final long paths;
    private final boolean bruteForce;
    private final @Nullable Source source;

    private Evaluator(long paths, boolean bruteForce, @Nullable Source source) {
        this.paths = paths;
        this.bruteForce = bruteForce;
        this.source = source;
    }

    /** Seeks a standard error of 0.05% of the risk where that is quick, and spends a few seconds on 0.13%. */
    public static Evaluator defaults() {
        return new Evaluator(AUTOMATIC, false, null);
    }

    /** Sets the number of simulated paths. Held-out runs are always taken once each. */
    public Evaluator withPaths(long paths) {
        Checks.between("paths", paths, 2, MOST_PATHS);
        return new Evaluator(paths, bruteForce, source);
    }

    /**
     * Simulates the whole wait for a rare change, in a time that grows with 1 / p. That is done in any case unless every
     * rule {@link Rule#isStationary is stationary}, and the paths come from the problem's own laws.
     */
    public Evaluator withoutShortCut() {
        return new Evaluator(paths, true, source);
    }

    /**
     * Runs policies, unchanged and at their own costs, on paths from another model with the same columns and cause names.
     * Where that model gives a state its own delay cost, that cost holds.
     */
    public Evaluator withTruth(Problem model) {
        return withSource(Source.of(model));
    }

    /** Runs policies on observations from any source. */
    public Evaluator withSource(Source source) {
        return new Evaluator(paths, bruteForce, source);
    }

    /** Evaluates with the default seed, on all cores. */
    public Evaluation evaluate(Policy policy) {
        return evaluate(policy, Execution.defaults());
    }

    public Evaluation evaluate(Policy policy, Execution execution) {
        return compare(List.of(policy), execution).evaluation(0);
    }

    /** Evaluates policies for one problem on the same paths. */
    public Comparison compare(List<Policy> policies, Execution execution) {
        if (policies.stream().map(Policy::problem).distinct().count() != 1) {
            throw new InvalidInputException("the policies are not for one model: compare policies of the same model");
        }
        List<Policy> runners = List.copyOf(policies);
        PathFactory factory = factory(policies.get(0).problem());
        if (factory.generator().isPresent()) {
            long count = paths == AUTOMATIC ? GeneratedPaths.affordable(factory) : paths;
            List<RiskTally> tallies = factory.problem().hasEpisodes()
                    ? EpisodeEvaluation.run(runners, factory, count, execution)
                    : new PairedEvaluation(runners, factory, RareChangeShortcut.NONE, null)
                            .run(count, "evaluating", execution)
                            .scored();
            return comparison(tallies, RareChangeShortcut.NONE, factory, List.of(GeneratedPaths.CAVEAT));
        } else if (factory.problem().hasEpisodes()) {
            List<RiskTally> tallies = EpisodeEvaluation.run(runners, factory, paths, execution);
            return comparison(tallies, RareChangeShortcut.NONE, factory, EvaluationWarnings.ofEpisodes(factory));
        } else if (factory.isRecorded()) {
            List<RiskTally> tallies = new PairedEvaluation(runners, factory, RareChangeShortcut.NONE, null)
                    .replay()
                    .scored();
            return comparison(
                    tallies, RareChangeShortcut.NONE, factory, EvaluationWarnings.ofRecordings(factory.problem()));
        }
        RareChangeShortcut cut = shortCut(runners, factory, execution);
        PairedEvaluation paired =
                new PairedEvaluation(runners, factory, cut, controls(runners.get(0), factory, cut, execution));
        PairedEvaluation.Tallies result =
                paired.run(paths == AUTOMATIC ? enoughPaths(paired, execution) : paths, "evaluating", execution);
        List<String> doubts = cut.used() ? List.of() : doubts(result);
        return comparison(doubts.isEmpty() ? result.scored() : result.realised(), cut, factory, doubts);
    }

    /**
     * The mean number of rows to an alarm if no change ever comes (ARL0), with a standard error of 3% or less, and
     * about 0.6% for a rule that keeps statistics. The work is bounded: where too few alarms come, the result is {@link
     * Estimate#onlyBounded only a bound}. It is empty where there is no time before the change, and for a source that
     * is no model. With
     * episodes it is the mean number of normal rows between false alarms, in the long run.
     */
    public Optional<Estimate> quietRows(Policy policy, Execution execution) {
        PathFactory factory = factory(policy.problem());
        if (factory.generator().isPresent()) {
            return Optional.of(
                    GeneratedPaths.quietRows(policy, factory.generator().get(), factory, execution));
        } else if (policy.problem().hasEpisodes()) {
            long cycles = LongRun.of(policy.problem()).cycles(1, factory.work(), QUIET_ROWS_CYCLES);
            return withPaths(cycles).evaluate(policy, execution).quietRows();
        }
        return factory.isRecorded()
                ? QuietRows.ofRecordings(policy, evaluate(policy, execution))
                : QuietRows.of(policy, factory, execution);
    }

    /**
     * Measures a policy with the first changed row at each of these, from 1 on, and for each cause in turn. Each outcome
     * has its own paths: by default enough for a standard error of 0.2% of the delay, within a bound on the work.
     */
    public List<ChangeOutcome> byChange(Policy policy, List<Long> rows, Execution execution) {
        return FixedChange.of(policy, factory(policy.problem()), rows, paths, execution);
    }

    boolean hasSource() {
        return source != null;
    }

    private PathFactory factory(Problem problem) {
        return source == null ? PathFactory.of(problem) : PathFactory.of(problem, source);
    }

    private static Comparison comparison(
            List<RiskTally> tallies, RareChangeShortcut cut, PathFactory factory, List<String> warnings) {
        return new Comparison(tallies.stream()
                .map(tally -> new Evaluation(tally, cut, factory, warnings))
                .toList());
    }

    private static List<String> doubts(PairedEvaluation.Tallies result) {
        return IntStream.range(0, result.scored().size())
                .mapToObj(k -> EvaluationWarnings.ofLaws(
                        result.scored().get(k), result.realised().get(k)))
                .flatMap(Optional::stream)
                .limit(1)
                .toList();
    }

    private RareChangeShortcut shortCut(List<Policy> policies, PathFactory factory, Execution execution) {
        boolean stationary = policies.stream()
                .allMatch(policy -> policy.horizon().isEmpty() && policy.rule().isStationary());
        RareChangeShortcut cut = bruteForce || !stationary || !factory.isOwnModel()
                ? RareChangeShortcut.NONE
                : RareChangeShortcut.of(factory.problem());
        boolean holds = cut.used()
                && new PairedEvaluation(policies, factory, cut, null)
                        .run(2 * PILOT_PATHS, "checking the short cut", execution).scored().stream()
                                .allMatch(RiskTally::suitsCut)
                && samplersMatchDensities(factory.problem(), cut, execution);
        return holds ? cut : RareChangeShortcut.NONE;
    }

    /**
     * Cut paths have no realised cost to compare with, so a user's own laws are checked on whole paths of a change that
     * comes sooner, under a rule that errs often enough to show a fault.
     */
    private static boolean samplersMatchDensities(Problem problem, RareChangeShortcut cut, Execution execution) {
        Chain chain = problem.chain();
        if (IntStream.range(0, chain.stateCount()).mapToObj(chain::law).allMatch(Evaluator::isBuiltIn)) {
            return true;
        }
        Problem sooner = ConstantHazard.of(problem, 1.0 / cut.longestWait());
        Rule rash = (posterior, memory) -> posterior.probability(0) < 0.05 ? posterior.cheapestCause() : Rule.GO_ON;
        PairedEvaluation paired = new PairedEvaluation(
                List.of(Policy.of(sooner, rash)), PathFactory.of(sooner), RareChangeShortcut.NONE, null);
        return doubts(paired.run(10 * PILOT_PATHS, "checking the laws", execution))
                .isEmpty();
    }

    private static boolean isBuiltIn(Law law) {
        return Product.partsOf(law).stream()
                .allMatch(part -> part.getClass().getPackage().equals(Product.class.getPackage()));
    }

    private @Nullable ControlPlan controls(
            Policy policy, PathFactory factory, RareChangeShortcut cut, Execution execution) {
        boolean exact = factory.isOwnModel() && factory.problem().isExact() && !cut.used();
        if (!exact || (paths != AUTOMATIC && paths < FEWEST_FOR_CONTROLS)) {
            return null;
        }
        PairedEvaluation.Tallies pilot =
                new PairedEvaluation(List.of(policy), factory, cut, null).run(PILOT_PATHS / 4, "ranging", execution);
        RiskTally tally = pilot.scored().get(0);
        double risk = tally.estimate(RiskTally.COST).mean();
        double errors = risk
                - factory.problem().delayCost()
                        * tally.estimate(RiskTally.DELAY).mean();
        return ControlPlan.fit(policy, risk, Math.max(errors, 0.02 * risk), 2 * PILOT_PATHS, execution);
    }

    private static long enoughPaths(PairedEvaluation paired, Execution execution) {
        RiskTally pilot = new PairedEvaluation(
                        paired.policies().subList(0, 1), paired.factory(), paired.cut(), paired.controls())
                .run(PILOT_PATHS, "sizing", execution)
                .scored()
                .get(0);
        Estimate risk = pilot.estimate(RiskTally.COST);
        double variance = risk.mean() == 0 ? 0 : PILOT_PATHS * Math.pow(risk.standardError() / risk.mean(), 2);
        int memory = paired.policies().stream()
                .mapToInt(policy -> policy.newMemory().length)
                .sum();
        double steps = pilot.steps
                / PILOT_PATHS
                * Budget.work(paired.factory(), memory)
                / paired.factory().work();
        long fine = (long) Math.max(FEWEST_FOR_CONTROLS, variance / (SOUGHT_ERROR * SOUGHT_ERROR));
        return Math.max(
                Budget.paths(paired.factory(), SECONDS_FOR_SOUGHT, steps, FEWEST_FOR_CONTROLS, fine),
                Budget.paths(paired.factory(), SECONDS_FOR_ACCEPTED, steps, 0, (long)
                        (variance / (ACCEPTED_ERROR * ACCEPTED_ERROR))));
    }
}
