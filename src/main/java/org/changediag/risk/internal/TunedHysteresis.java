package org.changediag.risk.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changediag.Execution;
import org.changediag.model.Problem;
import org.changediag.model.internal.LongRun;
import org.changediag.model.internal.Prices;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.internal.HysteresisRule;
import org.changediag.risk.Comparison;
import org.changediag.simulation.internal.PathFactory;

/**
 * The best two thresholds for episodes, or silence where that is better. A coarse grid in their log odds is followed by
 * ever finer ones around the best so far, on ever more paths.
 *
 * @param risk its risk on the training paths, which is biased low
 * @param paths the cycles of the last search
 */
public record TunedHysteresis(HysteresisRule rule, double risk, long paths) {
    private static final int COARSE_LEVELS = 7;
    private static final int REFINEMENTS = 4;

    /** Roughly the nanoseconds that one more rule adds to a row. */
    private static final double WORK_A_RULE = 12;

    private record LogOdds(double raise, double clear, double credit) {
        HysteresisRule rule() {
            return new HysteresisRule(1 / (1 + Math.exp(-raise)), 1 / (1 + Math.exp(-Math.min(raise, clear))), credit);
        }
    }

    /** Tunes on so many cycles, or with 0 on as many as suit the model. */
    public static TunedHysteresis of(Problem problem, long paths, Execution execution) {
        if (problem.recorded().isPresent()) {
            RecordedHysteresis best = RecordedHysteresis.of(problem, execution);
            return new TunedHysteresis(
                    best.rule(), best.risk(), problem.recorded().get().runs());
        }
        double work = PathFactory.of(problem).work() + 9 * WORK_A_RULE;
        long cycles = paths > 0 ? paths : LongRun.of(problem).cycles(0.35, work, 6000);
        double dearest = IntStream.rangeClosed(1, problem.causeCount())
                .mapToDouble(cause ->
                        Prices.of(problem).raise(0, cause) + Prices.of(problem).miss(cause))
                .max()
                .orElseThrow();
        double spacing = (4.5 + Math.log(1 + dearest / problem.delayCost())) / (COARSE_LEVELS - 1);
        double credit = credit(problem);
        List<LogOdds> trials = new ArrayList<>();
        for (int raise = 0; raise < COARSE_LEVELS; raise++) {
            for (int clear = -3; clear < Math.min(raise + 1, 4); clear++) {
                trials.add(new LogOdds(raise * spacing - 2, clear * spacing - 2, credit));
            }
        }
        for (int round = 0; ; round++) {
            List<HysteresisRule> rules = Stream.concat(
                            trials.stream().map(LogOdds::rule), Stream.of(HysteresisRule.SILENT))
                    .toList();
            long count = round == 0 ? cycles / 10 : cycles * round / REFINEMENTS;
            Comparison comparison =
                    TrainingComparison.of(problem, rules, count, "tuning thresholds " + round, execution);
            int best = IntStream.range(0, trials.size())
                    .boxed()
                    .min(Comparator.comparingDouble(
                            k -> comparison.difference(k).mean()))
                    .orElseThrow();
            if (round == REFINEMENTS) {
                boolean silent = comparison.difference(trials.size()).mean()
                        <= comparison.difference(best).mean();
                int chosen = silent ? trials.size() : best;
                return new TunedHysteresis(
                        rules.get(chosen), comparison.evaluation(chosen).risk().mean(), cycles);
            }
            spacing *= 0.6;
            LogOdds centre = trials.get(best);
            trials = around(centre, spacing);
            if (round < 2 && credit > 0) {
                // A threshold on the cost of a raise is mostly better than one on the probability, but not always.
                trials.addAll(around(new LogOdds(centre.raise, centre.clear, credit - centre.credit), spacing));
            }
        }
    }

    private static List<LogOdds> around(LogOdds centre, double spacing) {
        int[] steps = {0, -1, 1};
        return Arrays.stream(steps)
                .boxed()
                .flatMap(up -> Arrays.stream(steps)
                        .mapToObj(down ->
                                new LogOdds(centre.raise + up * spacing, centre.clear + down * spacing, centre.credit)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** How much cheaper than a false alarm a wrong cause is, as a share, between neighbouring causes. */
    private static double credit(Problem problem) {
        int causes = problem.causeCount();
        double falseAlarms = 0;
        double wrong = 0;
        for (int cause = 1; cause <= causes; cause++) {
            falseAlarms += problem.cost(0, cause);
            wrong += problem.cost(cause % causes + 1, cause);
        }
        return causes > 1 && wrong < falseAlarms ? 1 - wrong / falseAlarms : 0;
    }

    /** Adds the two thresholds to a policy's findings. */
    public Policy describe(Policy policy) {
        return policy.withDiagnostic("raise_threshold", rule.raise())
                .withDiagnostic("clear_threshold", rule.clear())
                .withDiagnostic("raise_credit", rule.credit());
    }

    /** The rule that {@link #describe} recorded, if it did. */
    public static Optional<Rule> recordedIn(Policy policy) {
        return policy.diagnostics().get("raise_threshold") instanceof Number raise
                        && policy.diagnostics().get("clear_threshold") instanceof Number clear
                        && policy.diagnostics().get("raise_credit") instanceof Number credit
                ? Optional.of(new HysteresisRule(raise.doubleValue(), clear.doubleValue(), credit.doubleValue()))
                : Optional.empty();
    }
}
