package org.changediag.benchmark;

import java.io.IOException;
import java.util.Arrays;
import net.finmath.montecarlo.RandomVariableFromDoubleArray;
import net.finmath.montecarlo.conditionalexpectation.MonteCarloConditionalExpectationRegression;
import net.finmath.stochastic.RandomVariable;
import org.changediag.Execution;
import org.changediag.basis.Bases;
import org.changediag.basis.Basis;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.policy.Policy;
import org.changediag.regression.BackwardSolver;
import org.changediag.risk.Evaluator;
import org.changediag.simulation.internal.PosteriorPath;

/** The textbook fit on dice-10, paths included: ours, on finmath-lib's regression, and in NumPy. */
final class BackwardSpeed {
    private static final int PATHS = 20_000;
    private static final int STAGES = 300;
    private static final int RUNS = 9;
    private static final Basis BASIS = Bases.polynomial(2);

    private BackwardSpeed() {}

    static void run() throws IOException, InterruptedException {
        Problem problem = Models.named("dice-10");
        BackwardSolver solver =
                BackwardSolver.defaults().withBasis(BASIS).withPaths(PATHS).withHorizon(STAGES);
        Policy policy = solver.solve(problem, Execution.defaults());
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            solver.solve(problem, Execution.defaults());
            seconds[run] = Timed.secondsSince(start);
        }
        Arrays.sort(seconds);
        double ours = seconds[RUNS / 2];

        Table table = new Table("Fit | Seconds | Time over ours | Risk", "%s | %.2f | %.1f | %s");
        table.row("`backward`", ours, 1.0, Evaluator.defaults().evaluate(policy).risk());
        Timed numpy = Timed.python("textbook_lsm.py", Models.file("dice-10"));
        table.row(
                "NumPy baseline",
                numpy.get("fit_seconds"),
                numpy.get("fit_seconds") / ours,
                "%.3f +- %.3f".formatted(numpy.get("risk"), numpy.get("risk_se")));
        onFinmath(problem, 10);
        long start = System.nanoTime();
        double risk = onFinmath(problem, STAGES);
        double finmath = Timed.secondsSince(start);
        table.row("finmath-lib", finmath, finmath / ours, "%.2f on its training paths".formatted(risk));
    }

    /** Returns the mean cost of the training paths. Our own code simulates them, and finds their features. */
    private static double onFinmath(Problem problem, int stages) {
        double[][][] posteriors = new double[stages + 1][PATHS][];
        PosteriorPath path = PosteriorPath.of(problem, RandomStream.of(Execution.DEFAULT_SEED, "finmath", 0));
        double[] costs = new double[PATHS];
        for (int number = 0; number < PATHS; number++) {
            path.start(number);
            for (int stage = 0; stage < stages; stage++) {
                posteriors[stage][number] = path.posterior().probabilities();
                path.step();
            }
            costs[number] = path.posterior().stoppingCost();
        }
        // At stage 0 all paths are at the prior, where going on is best.
        for (int stage = stages - 1; stage >= 1; stage--) {
            stepBack(new PosteriorState(problem), posteriors[stage], costs);
        }
        return Arrays.stream(costs).average().orElseThrow() + new PosteriorState(problem).delayCost();
    }

    private static void stepBack(PosteriorState posterior, double[][] posteriors, double[] costs) {
        double[] row = new double[BASIS.size(posterior.problem())];
        double[][] columns = new double[row.length][PATHS];
        double[] stopping = new double[PATHS];
        for (int number = 0; number < PATHS; number++) {
            posterior.set(0, posteriors[number]);
            BASIS.evaluate(posterior, row, 0);
            for (int k = 0; k < row.length; k++) {
                columns[k][number] = row[k];
            }
            stopping[number] = posterior.stoppingCost();
            costs[number] += posterior.delayCost();
        }
        RandomVariable[] basis = Arrays.stream(columns)
                .map(column -> new RandomVariableFromDoubleArray(0, column))
                .toArray(RandomVariable[]::new);
        RandomVariable goingOn = new MonteCarloConditionalExpectationRegression(basis)
                .getConditionalExpectation(new RandomVariableFromDoubleArray(0, costs.clone()));
        Arrays.setAll(costs, number -> stopping[number] <= goingOn.get(number) ? stopping[number] : costs[number]);
    }
}
