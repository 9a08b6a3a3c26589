package org.changediag.calibration;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluation;

/**
 * Finds the costs under which one rule just keeps to the limits.
 *
 * <p>A rule sees the posterior through its costs, so other costs move its boundary, and smoothly: solving afresh at each
 * step would add the solver's noise. All trials run on the same paths. The scale of the costs is set by the tighter
 * limit, and their tilt by which limit that is.
 *
 * @param errors the standard errors by which a probability must stay within its limit
 * @param tolerance how far below its aim, in logs, the tighter probability may end
 */
record CostSearch(
        Problem problem,
        Limits limits,
        Rule rule,
        Function<Policy, Evaluation> evaluator,
        double errors,
        double tolerance) {
    private static final int MOST_SCALINGS = 40;

    /** The first steps, in logs, are short, because a fitted rule is sound only near the costs that it was fitted to. */
    private static final double FIRST_SCALING = 0.08, FIRST_TILT = 0.25;

    /** Costs this near, in logs, with probabilities on both sides of the aim, have a jump between them. */
    private static final double JUMP = 0.003;

    /** Costs this near to those that make the rule too slow are not worth trying. */
    private static final double NEARLY_TOO_SLOW = 0.1;

    /** An error that makes up less than this of the errors' expected cost no longer holds the rule back. */
    private static final double NEGLIGIBLE_SHARE = 0.005;

    /** The nearest trials on each side of the aim. They are one where it was hit. */
    private record Bracket(Trial within, Trial beyond) {}

    /** Scales both costs alike. Empty where no scale keeps to the limits in reasonable time. */
    Optional<Trial> scale(Costs start) {
        return bracket(start).map(Bracket::within);
    }

    /**
     * Scales the costs, and tilts them up to so many times, until both limits bind or one plainly does not.
     *
     * @param floor the cost of a false alarm below which a trial's costs are not tilted
     */
    Optional<Trial> balance(Costs start, int tilts, ToDoubleFunction<Trial> floor) {
        RootSearch search = new RootSearch(FIRST_TILT);
        Optional<Bracket> last = bracket(start);
        Optional<Trial> best = last.map(Bracket::within);
        for (int step = 0; step < tilts && last.isPresent() && needsTilt(last.get()); step++) {
            Trial trial = last.get().within;
            double tilt = trial.costs().tilt();
            double factor = Math.exp(search.next(tilt, last.get().beyond.imbalance()) - tilt);
            double least = floor.applyAsDouble(trial);
            Costs next = tilted(trial, factor)
                    .withFalseAlarmAtLeast(Math.min(trial.costs().falseAlarm(), least));
            if ((factor > 1 && trial.costs().falseAlarm() <= least) || Math.abs(next.tilt() - tilt) < tolerance) {
                break;
            }
            last = bracket(next);
            if (last.isPresent()
                    && last.get().within.delay() < best.orElseThrow().delay()) {
                best = last.map(Bracket::within);
            }
        }
        return best;
    }

    private boolean needsTilt(Bracket bracket) {
        double imbalance = bracket.beyond.imbalance();
        double share = bracket.within.misdiagnosisShare();
        return limits.misdiagnosis() < 1
                && Math.abs(imbalance) > 2 * tolerance
                && (imbalance > 0 ? share : 1 - share) > NEGLIGIBLE_SHARE;
    }

    /** Costs whose ratio is changed by a factor, and under which the trial's errors cost what they did. */
    private static Costs tilted(Trial trial, double factor) {
        Costs costs =
                new Costs(trial.costs().falseAlarm(), factor * trial.costs().misdiagnosis());
        return costs.times(1 / (1 + (factor - 1) * trial.misdiagnosisShare()));
    }

    private Optional<Bracket> bracket(Costs start) {
        RootSearch search = new RootSearch(FIRST_SCALING);
        Optional<Trial> within = Optional.empty();
        Optional<Trial> beyond = Optional.empty();
        double scale = 0;
        for (int step = 0; step < MOST_SCALINGS; step++) {
            Optional<Trial> trial = trial(start.times(Math.exp(scale)));
            double excess = trial.map(Trial::excess).orElse(Double.NEGATIVE_INFINITY);
            if (excess > 0) {
                beyond = trial;
            } else if (excess < -tolerance) {
                within = trial;
            } else {
                return trial.map(hit -> new Bracket(hit, hit));
            }
            scale = search.next(scale, -excess - tolerance / 2);
            if (search.width() < (within.isPresent() ? JUMP : NEARLY_TOO_SLOW)) {
                break;
            }
        }
        Optional<Trial> other = beyond;
        return within.map(kept -> new Bracket(kept, other.orElse(kept)));
    }

    /** Empty where the rule is too slow under these costs. */
    Optional<Trial> trial(Costs costs) {
        Problem priced = costs.applyTo(problem);
        try {
            Evaluation evaluation = evaluator.apply(Policy.of(priced, new DelayLimitedRule(rule)));
            return Optional.of(new Trial(
                    costs,
                    Policy.of(priced, rule),
                    evaluation,
                    excess(evaluation.falseAlarm(), limits.falseAlarm()),
                    excess(evaluation.misdiagnosis(), limits.misdiagnosis())));
        } catch (DelayLimitedRule.TooSlow e) {
            return Optional.empty();
        }
    }

    private double excess(Estimate probability, double limit) {
        double cautious = probability.mean() + errors * probability.standardError();
        return Math.log(Math.max(limit < 1 ? cautious / limit : 0, 1e-3));
    }
}
