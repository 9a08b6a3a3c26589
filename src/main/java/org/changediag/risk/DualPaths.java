package org.changediag.risk;

import java.io.Serializable;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Moments;
import org.changediag.internal.RandomStream;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.ValueRule;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.Rollout;
import org.changediag.simulation.internal.RolloutPlan;

/**
 * Andersen and Broadie's duality gap along outer paths.
 *
 * <p>Let Q be the cost of going on under the rule, L what the rule pays from a state, and S the sum of Q - L over the
 * earlier states at which it stops. A path's gap is the largest L - h - S. Any unbiased estimates of Q can only widen
 * its mean, so each estimate uses inner paths whose number was fixed before they were drawn.
 *
 * <p>Most states lie far from where anyone would stop, and their inner paths are the longest. Only a random few of
 * those get an estimate. What one of them would add to the gap counts for all that were passed over, which again can
 * only widen the mean.
 *
 * @param mostInner the inner paths for a state at which the decision is in doubt
 */
record DualPaths(Policy policy, RolloutPlan plan, int mostInner) implements Serializable {
    /** The places in the tally of an outer path. */
    static final int GAP = 0, STEPS = 1, INNER_PATHS = 2;

    private static final int BLOCK = 8;

    private static final int MOST_STOPS = 10_000;

    /** Inner noise is kept this many standard errors short of changing a path's gap. */
    private static final double STANDARD_ERRORS = 3.5;

    /** A state is far where Q is expected to fall short of mattering by this many spreads of an inner path. */
    private static final double FAR = 1.5;

    /** By a rule's own value, no state is far within this many delay costs, as the value may err by that much. */
    private static final double LEAST_FAR = 2;

    /** One far state in so many gets an estimate, and one in the square of it where it is very far. */
    private static final int THINNING = 4;

    private static final int FEWEST_IF_THINNED = 40;

    private static final double[] NO_MEMORY = {};

    /** A small sample's mean has heavy tails, and the gap takes the largest of many. So even a clear state gets these. */
    private int fewestInner() {
        return Math.max(8, mostInner / 32);
    }

    Moments run(long paths, String purpose, Execution execution) {
        long seed = execution.seed();
        Blocks.Paths<Moments> block = (random, count) -> {
            Pass pass = new Pass(this, random, RandomStream.of(seed, "inner paths", random.nextLong()));
            Moments moments = new Moments(3);
            for (int path = 0; path < count; path++) {
                long steps = pass.inner.steps();
                pass.innerPaths = 0;
                double gap = pass.gap(path);
                moments.add(gap, (double) (pass.inner.steps() - steps + pass.state.stage()), (double) pass.innerPaths);
            }
            return moments;
        };
        return Blocks.reduce(execution, purpose, paths, BLOCK, block, Moments::merge);
    }

    /** The working state of one block. */
    private static final class Pass {
        final Rollout inner;
        final PosteriorState state;
        long innerPaths;

        private final DualPaths dual;
        private final PosteriorPath outer;
        private final RandomStream random;

        /** The latest estimate of Q on this path, which stands as a guess of the next. */
        private double latest;

        private double latestSpread;
        private boolean latestWasFar;

        /** Until a state that seemed far proves otherwise, a rule's own value of Q is the better guess. */
        private boolean fitHolds;

        Pass(DualPaths dual, RandomStream outerRandom, RandomStream innerRandom) {
            this.dual = dual;
            random = innerRandom;
            outer = PosteriorPath.of(dual.plan.problem(), outerRandom);
            inner = new Rollout(dual.plan, innerRandom);
            state = outer.posterior();
        }

        double gap(int path) {
            long horizon =
                    dual.policy.horizon().isPresent() ? dual.policy.horizon().getAsInt() : Long.MAX_VALUE;
            double gap = 0;
            double weight = 1;
            double sum = 0;
            double farGap = 0;
            int stops = 0;
            latest = dual.plan.risk();
            latestWasFar = true;
            latestSpread = 0;
            fitHolds = true;
            for (outer.start(path, dual.plan.cut()); ; outer.step()) {
                int decision = dual.policy.decide(state, NO_MEMORY);
                if (outer.ended() && horizon == Long.MAX_VALUE) {
                    // The path has settled in free states, where the best rule pays nothing more.
                    double saving = (decision == Rule.GO_ON ? 0 : state.stoppingCost(decision)) - sum;
                    return Math.max(gap, saving) + farGap;
                } else if (outer.ended() && decision == Rule.GO_ON) {
                    decision = state.cheapestCause();
                }
                boolean last = state.stage() >= horizon || state.sureToStop() || outer.ended();
                if (decision == Rule.GO_ON && !last && state.sureToGoOn()) {
                    continue;
                }
                double cost = state.stoppingCost();
                int thinning = decision == Rule.GO_ON && !last ? thinning(cost + sum + gap) : 1;
                if (thinning > 1) {
                    if (random.nextInt(thinning) == 0) {
                        // Noise in this estimate would count many times over, so it gets more inner paths.
                        double saving = goingOn(cost + sum + gap, Math.max(FEWEST_IF_THINNED, dual.fewestInner()))
                                - cost
                                - sum
                                - gap;
                        farGap += thinning * weight() * Math.max(0, saving);
                        fitHolds &= saving < 0;
                    }
                    continue;
                }
                double paid = decision == Rule.GO_ON
                        ? goingOn(cost + sum + gap, dual.fewestInner())
                        : state.stoppingCost(decision);
                // A path cut short must allow that the best rule pays nothing from here on. Once S has grown past L,
                // that costs the bound nothing.
                boolean cutShort = decision != Rule.GO_ON && !last && (paid - sum <= gap || ++stops > MOST_STOPS);
                double saving = paid - (cutShort ? 0 : cost) - sum;
                if (saving > gap) {
                    gap = saving;
                    weight = weight();
                }
                if (last || cutShort) {
                    return gap * weight + farGap;
                }
                if (decision != Rule.GO_ON) {
                    sum += goingOn(paid - sum - gap, dual.fewestInner()) - paid;
                }
            }
        }

        private double weight() {
            return dual.plan.cut().used() ? 1 / Math.max(1 - state.pi[0], 1e-3) : 1;
        }

        /** Of the states at which Q matters only above this value, one in how many gets an estimate. */
        private int thinning(double critical) {
            double far = FAR * dual.plan.spread();
            double fitted = dual.policy.rule() instanceof ValueRule rule ? rule.continuationValue(state) : Double.NaN;
            if (!Double.isNaN(fitted) && fitHolds) {
                // Where inner paths vary much, noise alone could make a state seem to matter, many times over.
                double noise = 2 * STANDARD_ERRORS * latestSpread / Math.sqrt(dual.mostInner);
                double margin =
                        (critical - fitted) / Math.max(Math.max(far, noise), LEAST_FAR * state.tables.delayCost);
                return margin > 1.5 ? THINNING * THINNING : margin > 0.75 ? THINNING : 1;
            } else if (!latestWasFar || critical - latest <= far) {
                return 1;
            }
            boolean valued = dual.policy.rule() instanceof ValueRule && fitHolds;
            return valued || critical - dual.plan.risk() > far ? THINNING * THINNING : THINNING;
        }

        /** An unbiased estimate of Q, the more precise the nearer a pilot finds it to the value that would matter. */
        private double goingOn(double critical, int fewest) {
            int pilot = 0;
            double total = 0;
            double squares = 0;
            double needed;
            do {
                int more = Math.max(fewest, pilot);
                for (int k = 0; k < more; k++) {
                    double excess = draw(k, more) - critical;
                    total += excess;
                    squares += excess * excess;
                }
                pilot += more;
                double mean = total / pilot;
                // A small pilot misses rare large costs, which the spread over many states includes.
                double spread = Math.max(Math.sqrt(Math.max(0, squares / pilot - mean * mean)), dual.plan.spread());
                latestSpread = spread;
                double margin = Math.abs(mean) - spread / Math.sqrt(pilot);
                needed = margin > 0 ? Math.pow(STANDARD_ERRORS * spread / margin, 2) : spread > 0 ? dual.mostInner : 0;
            } while (needed > 8 * pilot && 16 * pilot <= dual.mostInner);
            int count = (int) Math.max(fewest, Math.min(dual.mostInner, needed));
            total = 0;
            for (int k = 0; k < count; k++) {
                total += draw(k, count);
            }
            latest = total / count;
            latestWasFar = critical - latest > FAR * dual.plan.spread();
            return latest;
        }

        /** One of so many inner paths, stratified by the true regime. */
        private double draw(int index, int count) {
            innerPaths++;
            return inner.costOfGoingOn(state, dual.policy, index, count);
        }
    }
}
