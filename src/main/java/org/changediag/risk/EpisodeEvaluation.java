package org.changediag.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.changediag.Execution;
import org.changediag.internal.Blocks;
import org.changediag.internal.Kernels;
import org.changediag.internal.NormalEquations;
import org.changediag.model.internal.LongRun;
import org.changediag.model.internal.Prices;
import org.changediag.policy.Policy;
import org.changediag.simulation.internal.Controls;
import org.changediag.simulation.internal.PathFactory;
import org.changediag.simulation.internal.PosteriorPath;
import org.changediag.simulation.internal.Score;
import org.jspecify.annotations.Nullable;

/**
 * Runs policies with episodes side by side on the same streams. Where a model's episodes recur, a block is one
 * long stream, which is cut into pieces of some cycles. The first piece lets the displays settle, and is not scored.
 *
 * @param coefficients of the {@link EpisodeControls}, which are fitted on streams of their own; empty for none
 */
record EpisodeEvaluation(List<Policy> policies, PathFactory factory, double[] coefficients) implements Serializable {
    /** A cycle, from one onset to the next, counts as one path, and a stream has so many. */
    static final int CYCLES = 5;

    private static final int PILOT_STREAMS = 400;
    private static final long FEWEST_CYCLES_FOR_CONTROLS = 8000;

    /** The standard error that is sought, as a share of the risk, and the most seconds of one core that it may take. */
    private static final double SOUGHT_ERROR = 0.0016, SECONDS = 8;

    /** A source that is no model is followed to its end, or for so many rows. */
    private static final long MOST_SOURCE_ROWS = 100_000;

    /** Each policy's tally, on about so many cycles, or with 0 on enough for a small standard error. */
    static List<RiskTally> run(List<Policy> policies, PathFactory factory, long cycles, Execution execution) {
        EpisodeEvaluation plain = new EpisodeEvaluation(policies, factory, new double[0]);
        if (factory.isRecorded()) {
            return plain.replay();
        }
        long affordable = plain.longRun().cycles(SECONDS, factory.work() + 40, Long.MAX_VALUE);
        boolean controlled = factory.isOwnModel()
                && factory.problem().isExact()
                && (cycles > 0 ? cycles : affordable) >= FEWEST_CYCLES_FOR_CONTROLS;
        EpisodeEvaluation evaluation = controlled ? plain.withControls(execution) : plain;
        long streams = cycles > 0 ? (cycles + CYCLES - 1) / CYCLES : evaluation.enoughStreams(affordable, execution);
        return evaluation.run(Math.max(2, streams), "evaluating", execution);
    }

    private LongRun longRun() {
        return LongRun.of(Objects.requireNonNullElse(factory.truth(), factory.problem()));
    }

    private long rows() {
        return factory.truth() == null
                ? MOST_SOURCE_ROWS
                : (long) (CYCLES * longRun().cycle());
    }

    /** Large enough that the unscored piece costs little, and small enough for a path's limit on its length. */
    private int blockSize(long streams) {
        return (int) Math.min(50_000_000 / rows(), Math.max(Math.max(10, 20_000 / rows()), streams / 500));
    }

    private EpisodeEvaluation ofFirstPolicy(double[] controls) {
        return new EpisodeEvaluation(policies.subList(0, 1), factory, controls);
    }

    private long enoughStreams(long affordableCycles, Execution execution) {
        long most = affordableCycles / CYCLES;
        long count = Math.max(2, Math.min(PILOT_STREAMS / 2, most / 10));
        RiskTally pilot =
                ofFirstPolicy(coefficients).run(count, "sizing", execution).get(0);
        Estimate risk = pilot.estimate(RiskTally.COST);
        double error = risk.mean() > 0 ? risk.standardError() / risk.mean() : 0;
        double wanted = Math.max(PILOT_STREAMS, count * Math.pow(error / SOUGHT_ERROR, 2));
        double rowsAStream = Math.max(1, pilot.steps / count);
        return (long) Math.min(wanted, affordableCycles * longRun().cycle() / rowsAStream);
    }

    private EpisodeEvaluation withControls(Execution execution) {
        int size = EpisodeControls.SIZE;
        EpisodeEvaluation first = ofFirstPolicy(new double[size]);
        double unit = factory.problem().delayCost();
        Blocks.Paths<NormalEquations> block = (random, count) -> {
            NormalEquations equations = new NormalEquations(size + 1, 0, 0);
            Pass pass = new Pass(first, factory.open(random));
            for (int number = 0; number < count; number++) {
                pass.simulate(number);
                double[] row = Arrays.copyOf(Objects.requireNonNull(pass.controls).sums, size + 1);
                row[size] = 1;
                equations.add(row, 0, pass.displays[0].score().cost() / unit, 1);
            }
            return equations.finished();
        };
        NormalEquations equations = Blocks.reduce(
                execution,
                "preparing to evaluate",
                PILOT_STREAMS,
                blockSize(PILOT_STREAMS),
                block,
                NormalEquations::merge);
        Prices prices = Prices.of(factory.problem());
        double[] fitted = Controls.solve(equations, size + 1, 3 * prices.raise(0, 1) / unit)
                .shared();
        return new EpisodeEvaluation(
                policies,
                factory,
                Arrays.stream(fitted, 0, size).map(own -> own * unit).toArray());
    }

    private List<RiskTally> run(long streams, String purpose, Execution execution) {
        Blocks.Paths<List<RiskTally>> block = (random, count) -> {
            Pass pass = new Pass(this, factory.open(random));
            for (int number = 0; number < count; number++) {
                pass.simulate(number);
                pass.endStream();
            }
            return pass.tallies();
        };

        return Blocks.reduce(execution, purpose, streams, blockSize(streams), block, (tallies, more) -> {
            IntStream.range(0, tallies.size()).forEach(k -> tallies.get(k).merge(more.get(k)));
            return tallies;
        });
    }

    /** Replays every held-out log, whole. */
    private List<RiskTally> replay() {
        Pass pass = new Pass(this, PosteriorPath.ofHeldOutRuns(factory.problem()));
        int traces = factory.problem().recorded().orElseThrow().traces().size();
        for (int trace = 0; trace < traces; trace++) {
            pass.path.replay(trace, 1);
            pass.restart();
            pass.follow(Long.MAX_VALUE);
            pass.endStream();
        }
        return pass.tallies();
    }

    /** The working state of one block. */
    private static final class Pass {
        final PosteriorPath path;
        final DisplayTally[] displays;
        final @Nullable EpisodeControls controls;

        private final double[] coefficients;
        private final LongRun longRun;
        private final boolean continues;
        private final long rows;
        private double silentCost;
        private double normalRows;

        Pass(EpisodeEvaluation evaluation, PosteriorPath path) {
            this.path = path;
            displays = evaluation.policies.stream()
                    .map(policy -> new DisplayTally(policy, path))
                    .toArray(DisplayTally[]::new);
            coefficients = evaluation.coefficients;
            controls = coefficients.length > 0 ? new EpisodeControls(path.posterior()) : null;
            longRun = evaluation.longRun();
            continues = evaluation.factory.truth() != null && longRun.recurs();
            rows = evaluation.rows();
        }

        void simulate(int number) {
            if (number == 0 || !continues) {
                path.start(number, longRun);
                restart();
                for (long row = 0; continues && row < rows && path.step(); row++) {
                    for (DisplayTally display : displays) {
                        display.pass();
                    }
                }
            }
            follow(rows);
        }

        void restart() {
            Arrays.stream(displays).forEach(DisplayTally::restart);
        }

        void follow(long charged) {
            Arrays.stream(displays).forEach(DisplayTally::clearCosts);
            silentCost = 0;
            normalRows = 0;
            if (controls != null) {
                Arrays.fill(controls.sums, 0);
            }
            for (long row = 0; row < charged && step(); row++) {
                for (DisplayTally display : displays) {
                    display.charge();
                }
                silentCost += path.scoring().rowCost(0);
                normalRows += path.scoring().chance(0);
            }
        }

        private boolean step() {
            if (controls == null) {
                return path.step();
            }
            controls.beforeStep(displays[0].display);
            path.step();
            controls.afterStep();
            return true;
        }

        void endStream() {
            double control = controls == null ? 0 : Kernels.BEST.dot(coefficients, controls.sums, coefficients.length);
            for (DisplayTally display : displays) {
                Score score = display.score();
                display.tally.add(score, false, control);
                display.tally.countRows(score.weight(), normalRows, silentCost);
            }
            Arrays.stream(displays).forEach(display -> display.tally.pairWith(displays[0].tally));
            Arrays.stream(displays).forEach(display -> display.tally.endPath());
        }

        List<RiskTally> tallies() {
            return Arrays.stream(displays).map(display -> display.tally).toList();
        }
    }
}
