package org.changediag.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.changediag.internal.Numbers;
import org.changediag.model.Problem;
import org.changediag.model.internal.LongRun;
import org.changediag.simulation.internal.Exposure;
import org.changediag.simulation.internal.PathFactory;

/** The warnings that go with an evaluation. */
final class EvaluationWarnings {
    /** Chance alone puts a realised figure this many standard errors from the expected one about once in a million. */
    private static final double STANDARD_ERRORS = 5;

    /** A smaller relative difference is not worth a warning, however sure it is. */
    private static final double NOTICEABLE = 0.01;

    private EvaluationWarnings() {}

    /** Says so where what came true on the paths is not what their posteriors expected. */
    static Optional<String> ofLaws(RiskTally expected, RiskTally realised) {
        boolean differ = differ(expected, realised, RiskTally.COST)
                || differ(expected, realised, RiskTally.FALSE_ALARM)
                || differ(expected, realised, RiskTally.MISDIAGNOSIS);
        if (!differ) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the realised costs disagree with the posterior's (risk %.4g against %.4g, P(false alarm) %.3g against"
                        + " %.3g), so the realised ones are given: check that each law's sampler matches its density",
                realised.estimate(RiskTally.COST).mean(),
                expected.estimate(RiskTally.COST).mean(),
                realised.estimate(RiskTally.FALSE_ALARM).mean(),
                expected.estimate(RiskTally.FALSE_ALARM).mean()));
    }

    private static boolean differ(RiskTally expected, RiskTally realised, int quantity) {
        Estimate one = expected.estimate(quantity);
        Estimate other = realised.estimate(quantity);
        double gap = other.mean() - one.mean();
        double error = one.standardError() + other.standardError();
        if (quantity == RiskTally.COST) {
            // Dear errors that are too rare to have come leave the realised cost low, with no sign of it in its error.
            return gap > STANDARD_ERRORS * error + NOTICEABLE * one.mean() && realised.paths() >= 100;
        }
        double counting = Math.sqrt((one.mean() + 1.0 / realised.paths()) / realised.paths());
        return Math.abs(gap) > STANDARD_ERRORS * Math.max(error, counting) + NOTICEABLE * one.mean();
    }

    /** Says so where a model's episodes do not keep coming, so that its figures are not those of the long run. */
    static List<String> ofEpisodes(PathFactory factory) {
        Problem truth = factory.truth();
        if (factory.isRecorded()) {
            return ofLogs(factory.problem());
        } else if (truth == null || LongRun.of(truth).recurs()) {
            return List.of();
        }
        return List.of(Numbers.format(
                "the model can reach a state after which no episode comes, such as a fault that never ends, so the"
                        + " figures are means over a stream's first %,.0f rows: let every fault end to get the long run",
                EpisodeEvaluation.CYCLES * LongRun.of(truth).cycle()));
    }

    /** By the rule of three: no error in n chances leaves a rate of up to 3 in n. */
    private static List<String> ofLogs(Problem problem) {
        long rows = problem.recorded().orElseThrow().normalRows();
        if (rows * problem.changeProbability() >= 30) {
            return List.of();
        }
        return List.of(Numbers.format(
                "the held-out logs hold few episodes and %,d normal rows, so they cannot show that false alarms"
                        + " are rarer than one in %,d rows: record for longer",
                rows, rows / 3));
    }

    /** What the held-out runs of a problem are too few or too short to show. */
    static List<String> ofRecordings(Problem problem) {
        Exposure exposure = Exposure.of(problem);
        long rows = problem.recorded().orElseThrow().normalRows();
        List<String> doubts = new ArrayList<>();
        double waits = rows / exposure.meanWait();
        if (waits < 10) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "the recordings are too short to confirm P(false alarm): they hold %,d normal rows, and the mean"
                            + " wait for a change is %,.0f. They cannot rule out %.0f%%, so a lower figure rests on the"
                            + " rule's own posterior: record more normal running",
                    rows,
                    exposure.meanWait(),
                    100 * 3 / (3 + waits)));
        }
        if (exposure.faults() < 10) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "the recordings hold only %.0f faulty runs or stretches, which cannot rule out that %.0f%% of faults"
                            + " are missed or misnamed: record more faults",
                    exposure.faults(),
                    100 * 3 / (3 + exposure.faults())));
        }
        return doubts;
    }
}
