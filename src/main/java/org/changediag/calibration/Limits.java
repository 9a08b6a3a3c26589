package org.changediag.calibration;

import java.util.Locale;
import java.util.stream.IntStream;
import org.changediag.InvalidInputException;
import org.changediag.model.Problem;
import org.changediag.model.internal.CompiledProblem;
import org.changediag.model.internal.LawGroups;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;

/** The most that the probabilities of a false alarm and of a misdiagnosis may be. A limit of 1 is none. */
record Limits(double falseAlarm, double misdiagnosis) {
    /** Below this, rounding in the posterior would show in the probabilities. */
    private static final double LEAST = 1e-12;

    /** A limit must be this many times the error that no rule avoids, to leave room for the noise of simulation. */
    private static final double ROOM = 1.05;

    /** Where a wrong cause has no limit, this cost still makes the rule declare the likeliest. */
    static final double TOKEN_COST = 1e-3;

    Limits {
        check("false alarm", falseAlarm);
        check("misdiagnosis", misdiagnosis);
    }

    private static void check(String name, double limit) {
        if (!(limit >= LEAST && limit <= 1)) {
            throw new InvalidInputException("the " + name + " limit is " + limit
                    + (limit == 0 ? ", which no simulation can verify" : "")
                    + ": give a probability from 1e-12 to 1, such as 0.01 for 1 in 100");
        }
    }

    /** With each limit that there is times a factor. */
    Limits times(double forFalseAlarm, double forMisdiagnosis) {
        return new Limits(
                falseAlarm == 1 ? 1 : Math.max(LEAST, forFalseAlarm * falseAlarm),
                misdiagnosis == 1 ? 1 : Math.max(LEAST, forMisdiagnosis * misdiagnosis));
    }

    /** Costs under which stopping once h is a step's cost keeps to the limits. */
    Costs roughCosts() {
        return new Costs(1 / falseAlarm, misdiagnosis < 1 ? 1 / misdiagnosis : TOKEN_COST);
    }

    /** Whether declaring the likeliest cause before any observation keeps to the limits. */
    boolean allowStoppingAtOnce(Problem problem) {
        double likeliest = IntStream.rangeClosed(1, problem.causeCount())
                .mapToDouble(problem::prior)
                .max()
                .orElseThrow();
        double p0 = problem.initialProbability();
        return 1 - p0 <= falseAlarm && p0 * (1 - likeliest) <= misdiagnosis;
    }

    /** Whether both probabilities are at least two standard errors within their limits; on recordings, within them at all. */
    boolean areKeptBy(Evaluation evaluation) {
        int errors = evaluation.onRecordings() ? 0 : 2;
        return keeps(evaluation.falseAlarm(), falseAlarm, errors)
                && keeps(evaluation.misdiagnosis(), misdiagnosis, errors);
    }

    private static boolean keeps(Estimate probability, double limit, int errors) {
        return limit == 1 || probability.mean() + errors * probability.standardError() <= limit;
    }

    /** Refuses a misdiagnosis limit that causes with one law put out of reach. */
    void checkReachable(Problem problem) {
        LawGroups groups = CompiledProblem.of(problem).groups;
        double[] likeliest = new double[problem.causeCount() + 1];
        double confused = 0;
        int twin = 0;
        for (int cause = 1; cause <= problem.causeCount(); cause++) {
            int leader = groups.leader(cause);
            double lost = Math.min(likeliest[leader], problem.prior(cause));
            confused += lost;
            twin = twin == 0 && lost > 0 ? cause : twin;
            likeliest[leader] = Math.max(likeliest[leader], problem.prior(cause));
        }
        double floor = confused * Math.max(1 - falseAlarm, problem.initialProbability());
        if (misdiagnosis < Math.min(1, ROOM * floor)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the misdiagnosis limit %s %s: causes that share a law, such as '%s' and '%s', cannot be told apart,"
                            + " so a wrong one is named with probability at least %.3g: merge such causes, add a column"
                            + " that separates them, or raise the limit above %.3g",
                    misdiagnosis,
                    misdiagnosis < floor ? "cannot be met" : "is too tight to verify",
                    problem.causeName(groups.leader(twin)),
                    problem.causeName(twin),
                    floor,
                    ROOM * floor));
        }
    }
}
