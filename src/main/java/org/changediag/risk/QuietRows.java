package org.changediag.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.changediag.Execution;
import org.changediag.internal.Moments;
import org.changediag.model.Chain;
import org.changediag.model.HiddenState;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.simulation.internal.Budget;
import org.changediag.simulation.internal.Exposure;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.RareChangeShortcut;

/**
 * The mean number of rows to an alarm if no change ever comes.
 *
 * <p>A short mean is simulated as it stands. A long one is found by importance sampling: the change is made to come at a
 * rate q, and an alarm at stage n then counts for pi_0 / (1 - q)^n, where pi_0 is the exact posterior under that rate.
 * That gives the chance of an alarm at each early stage, and the constant rate of alarms once the start is forgotten.
 *
 * @param truth the model whose normal running is simulated
 */
record QuietRows(Policy policy, Problem truth) implements Serializable {
    private static final int BLOCK = 250;
    private static final int PATHS = 1250;
    private static final double PRECISION = 0.03;
    private static final double NEVER = 1e-18;

    /** A path whose weight has fallen this low no longer matters. */
    private static final double NEGLIGIBLE = 1e-40;

    /** Rules whose rate of alarms may change late are simulated as they stand up to this mean. */
    private static final int AFFORDABLE = 20_000;

    static Optional<Estimate> of(Policy policy, PathFactory factory, Execution execution) {
        Problem truth = factory.truth();
        if (truth == null || truth.initialProbability() == 1 || policy.problem().initialProbability() == 1) {
            return Optional.empty();
        }
        boolean steady = factory.isOwnModel() && policy.rule().isStationary();
        return Optional.of(new QuietRows(policy, truth).estimate(steady, execution))
                .filter(rows -> Double.isFinite(rows.mean()));
    }

    /** A false alarm has the probability W / (W + rows) in a geometric wait with the mean W. */
    static Optional<Estimate> ofRecordings(Policy policy, Evaluation evaluation) {
        Estimate share = evaluation.falseAlarm();
        double wait = Exposure.of(policy.problem()).meanWait();
        double rows = Math.min(wait * (1 - share.mean()) / share.mean(), horizon(policy));
        return Optional.of(new Estimate(rows, wait * share.standardError() / (share.mean() * share.mean())))
                .filter(estimate -> Double.isFinite(rows) && policy.problem().initialProbability() < 1);
    }

    private static double horizon(Policy policy) {
        return policy.horizon().isPresent() ? policy.horizon().getAsInt() : Double.POSITIVE_INFINITY;
    }

    /** The model that starts normal and moves among its normal states as before, and changes at one rate from all. */
    static Problem withHazard(Problem model, double rate) {
        Chain chain = model.chain();
        Map<String, Double> exits = new LinkedHashMap<>();
        for (int state = 0; state < chain.stateCount(); state++) {
            if (chain.cause(state) > 0) {
                exits.put(chain.name(state), rate * model.prior(chain.cause(state)) * chain.share(state));
            }
        }
        ProblemBuilder builder = Problem.builder()
                .correction(model.correction())
                .delayCost(model.delayCost())
                .falseAlarmCost(1)
                .misdiagnosisCost(1);
        double normal =
                Arrays.stream(chain.statesOf(0)).mapToDouble(chain::start).sum();
        for (int state = 0; state < chain.stateCount(); state++) {
            HiddenState given = chain.states().get(state).withStart(0);
            if (chain.cause(state) == 0) {
                Map<String, Double> moves = new LinkedHashMap<>(given.moves());
                moves.replaceAll((target, probability) -> (1 - rate) * probability);
                moves.putAll(exits);
                given = given.to(moves).withStart(Math.min(1, chain.start(state) / normal));
            }
            builder.state(given);
        }
        return builder.build();
    }

    private Estimate estimate(boolean steady, Execution execution) {
        double delay = walk(1, 100, AFFORDABLE, "timing alarms", execution).mean(0);
        Problem problem = policy.problem();
        double mixing = problem.chain().statesOf(0).length > 1 ? 3 / problem.changeProbability() : 0;
        long settled = (long) Math.min(1e6, 10 + 3 * delay + Math.min(mixing, AFFORDABLE));
        double horizon = horizon(policy);
        double reach = Math.max(4.0 * settled, steady ? 0 : AFFORDABLE);
        // Where most paths alarm early, the weights cannot tell whether any survive.
        if (horizon > reach
                && walk(NEVER, 32, (long) reach, "waiting", execution).mean(1) < 0.6) {
            Estimate rare = sampled(settled, execution);
            if (rare.mean() > reach) {
                double kept = Double.isFinite(rare.mean() + horizon) ? -Math.expm1(-horizon / rare.mean()) : 1;
                return new Estimate(Math.min(horizon, kept * rare.mean()), kept * rare.standardError());
            }
        }
        Moments plain = walk(NEVER, PATHS, (long) (10 * reach), "waiting for false alarms", execution);
        double rows = plain.mean(0) / plain.mean(1);
        return new Estimate(rows, plain.standardError(1, -rows) / plain.mean(1));
    }

    /** Tallies each path's length, up to a limit, and whether it ended in an alarm. */
    private Moments walk(double rate, int paths, long limit, String purpose, Execution execution) {
        PathFactory factory = new PathFactory(policy.problem(), withHazard(truth, rate), null);
        return factory.measure(execution, purpose, paths, BLOCK / 5, RareChangeShortcut.NONE, path -> {
            boolean alarm = follow(path, () -> path.posterior().stage() < limit);
            return new double[] {(double) path.posterior().stage(), alarm ? 1 : 0};
        });
    }

    private boolean follow(PosteriorPath path, BooleanSupplier matters) {
        double[] memory = policy.newMemory();
        for (; matters.getAsBoolean(); path.step()) {
            if (policy.decide(path.posterior(), memory) != Rule.GO_ON) {
                return true;
            }
        }
        return false;
    }

    private Estimate sampled(long settled, Execution execution) {
        double rate = 1.0 / settled;
        PathFactory factory = new PathFactory(policy.problem(), withHazard(truth, rate), null);
        PathFactory.Measure measure = path -> {
            double[] truePi = path.truth().pi;
            double weight = follow(path, () -> truePi[0] > NEGLIGIBLE) ? truePi[0] : 0;
            long stage = path.posterior().stage();
            double early = stage <= settled ? weight / Math.pow(1 - rate, (double) stage) : 0;
            return new double[] {early, early * (double) (settled - stage), stage > settled ? weight : 0};
        };
        RareChangeShortcut uncut = RareChangeShortcut.NONE;
        Moments moments = factory.measure(execution, "sampling false alarms", 2 * PATHS, BLOCK, uncut, measure);
        double wanted = 2 * PATHS * (Math.pow(moments.standardErrorOf(2) / moments.mean(2) / PRECISION, 2) - 1);
        if (wanted > BLOCK) {
            long more = Budget.paths(factory, 2, 2.0 * settled, 1000, (long) wanted);
            moments.merge(factory.measure(execution, "sampling more false alarms", more, BLOCK, uncut, measure));
        }
        double survivors = Math.max(0, 1 - moments.mean(0));
        double late = moments.mean(2) / (survivors * Math.pow(1 - rate, (double) settled));
        double tail = late < 1 ? survivors * (1 - rate) * (1 - late) / (late * rate) : 0;
        return new Estimate(settled - moments.mean(1) + tail, tail * moments.standardErrorOf(2) / moments.mean(2));
    }
}
