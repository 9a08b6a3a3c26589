package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.changediag.Execution;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.simulation.internal.PosteriorPath;

/**
 * A block of paths up to a horizon, with their states in the band filed by stage. A path ends where it is sure to
 * stop. So that late stages still have rows, paths of an exact posterior are split in two whenever fewer than one in 16 remain.
 */
final class StagedPaths implements Serializable {
    static final int BLOCK = 500;

    private static final long serialVersionUID = 1L;
    private static final int FEWEST_SHARE = 16;
    private static final int PILOT_PATHS = 64;

    private static final Stage EMPTY = new Stage(new int[0], new int[0], new double[0], new float[0]);

    private final List<Stage> stages = new ArrayList<>();

    /** By path, its total cost where it ends. The backward pass turns this into its cost under the rule. */
    double[] totals;

    private int pathCount;

    /**
     * The states of one stage.
     *
     * @param paths the path of each state
     * @param causes its cheapest cause
     * @param totals its path's cost had it stopped there
     * @param posteriors the probabilities of the hidden states at each
     */
    record Stage(int[] paths, int[] causes, double[] totals, float[] posteriors) implements Serializable {}

    /** A path under way. */
    private static final class Runner {
        final PosteriorPath path;
        int number;

        /** The delay cost of the path that this one branched from. */
        double inherited;

        Runner(PosteriorPath path) {
            this.path = path;
        }

        double total(int declared) {
            // The risk matters only where false alarms have weights, and is there small beside their cost.
            return inherited + path.delayCost() + path.finalCost(declared, 0);
        }
    }

    StagedPaths(Problem problem, int horizon, int paths, RandomStream random) {
        totals = new double[paths];
        // The first of them are under way, and the others wait to be used again.
        Runner[] runners = new Runner[paths];
        PosteriorPath exact = problem.isExact() ? PosteriorPath.of(problem, random) : null;
        for (int k = 0; k < paths; k++) {
            runners[k] = new Runner(exact == null ? PosteriorPath.of(problem, random) : exact.sibling());
            runners[k].path.begin();
            runners[k].number = pathCount++;
        }
        int regimes = problem.chain().stateCount();
        Stage draft = new Stage(new int[paths], new int[paths], new double[paths], new float[paths * regimes]);
        int running = paths;
        for (int stage = 0; running > 0; stage++) {
            running = retire(runners, running, stage == horizon);
            stages.add(file(runners, running, draft, regimes));
            if (exact != null && running > 0 && running < paths / FEWEST_SHARE) {
                for (int k = 0; k < running; k++) {
                    branch(runners[running + k], runners[k]);
                }
                running *= 2;
            }
            for (int k = 0; k < running; k++) {

                runners[k].path.step();
            }
        }
    }

    /** The states in the band at a stage. */
    Stage stage(int stage) {
        return stage < stages.size() ? stages.get(stage) : EMPTY;
    }

    private void branch(Runner runner, Runner parent) {
        runner.path.resume(parent.path.posterior());
        runner.inherited = parent.inherited + parent.path.delayCost();
        runner.number = pathCount++;
        if (pathCount > totals.length) {
            totals = Arrays.copyOf(totals, 2 * pathCount);
        }
    }

    /** Ends the paths that must stop, and returns how many go on. */
    private int retire(Runner[] runners, int count, boolean last) {
        int running = count;
        for (int k = running - 1; k >= 0; k--) {
            Runner runner = runners[k];
            PosteriorState posterior = runner.path.posterior();
            boolean stops = last || posterior.sureToStop();
            if (stops || runner.path.ended()) {
                totals[runner.number] =
                        runner.total(stops ? posterior.cheapestCause() : runner.path.lastDecision(true));
                runners[k] = runners[--running];
                runners[running] = runner;
            }
        }
        return running;
    }

    private static Stage file(Runner[] runners, int running, Stage draft, int regimes) {
        int count = 0;
        for (int k = 0; k < running; k++) {
            PosteriorState posterior = runners[k].path.posterior();
            if (!posterior.sureToGoOn()) {
                draft.paths[count] = runners[k].number;
                draft.causes[count] = posterior.cheapestCause();
                draft.totals[count] = runners[k].total(posterior.cheapestCause());
                for (int i = 0; i < regimes; i++) {
                    draft.posteriors[count * regimes + i] =
                            posterior.states[i] < 1e-30 ? 0 : (float) posterior.states[i];
                }
                count++;
            }
        }
        return new Stage(
                Arrays.copyOf(draft.paths, count),
                Arrays.copyOf(draft.causes, count),
                Arrays.copyOf(draft.totals, count),
                Arrays.copyOf(draft.posteriors, count * regimes));
    }

    /** Refuses, from a small pilot where that matters, more states than the heap can hold beside so many other bytes. */
    static void checkFits(Problem problem, long paths, int horizon, double otherBytes, Execution execution) {
        double bytesAState = 4.0 * problem.chain().stateCount() + 16;
        double states = horizon;
        double overhead = otherBytes + 120.0 * horizon * Math.ceil((double) paths / BLOCK) + 16.0 * paths;
        if (overhead + paths * states * bytesAState > 0.5 * Runtime.getRuntime().maxMemory()) {
            int stages = Math.min(horizon, 2000);
            StagedPaths pilot =
                    new StagedPaths(problem, stages, PILOT_PATHS, RandomStream.of(execution.seed(), "sizing", 0));
            double seen =
                    pilot.stages.stream().mapToInt(stage -> stage.paths.length).sum();
            states = 1.15 * seen / PILOT_PATHS * horizon / Math.max(1, stages);
        }
        Checks.fitsInHeap(
                String.format(Locale.ROOT, "the backward method on %,d paths of %,d stages", paths, horizon),
                overhead + paths * states * bytesAState,
                "take fewer paths or a shorter horizon, use the regression method");
    }
}
