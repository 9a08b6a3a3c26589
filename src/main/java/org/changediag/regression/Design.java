package org.changediag.regression;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.changediag.Execution;
import org.changediag.basis.Basis;
import org.changediag.internal.Checks;
import org.changediag.internal.NormalEquations;
import org.changediag.internal.RandomStream;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.Belief;
import org.changediag.policy.Policy;
import org.changediag.regression.internal.LeastSquares;
import org.changediag.regression.internal.RegressionRule;
import org.changediag.simulation.internal.WaitCut;
import org.changediag.simulation.internal.Walker;
import org.jspecify.annotations.Nullable;

/** What is regressed, on what, and how: the choices that both solvers share. */
record Design(Basis basis, Regressor regressor, Target target) implements Serializable {
    private static final int SAMPLE_PATHS = 500;
    private static final int SAMPLE_STATES_A_PATH = 4;
    private static final int SAMPLE_STEPS_A_PATH = 2000;
    private static final int MOST_FEATURES = 20_000;
    private static final int MOST_FEATURES_FOR_CONDITION = 600;
    private static final long FEWEST_ROWS_A_FEATURE = 10;

    Design with(Basis basis) {
        return new Design(basis, regressor, target);
    }

    Design with(Regressor regressor) {
        return new Design(basis, regressor, target);
    }

    Design with(Target target) {
        return new Design(basis, regressor, target);
    }

    boolean isLinear() {
        return regressor instanceof LeastSquares;
    }

    TrainingRows newRows(Problem problem) {
        int size = basis.size(problem);
        int terms = basis.termsByCause(problem);
        return regressor instanceof LeastSquares linear
                ? new TrainingRows.Summed(linear, terms, new NormalEquations(size, terms, problem.causeCount()))
                : new TrainingRows.Kept(regressor, size);
    }

    /** The heap that the regressions need, refusing at once a basis that is too large. */
    double checkedBytes(Problem problem, Execution execution) {
        double size = basis.size(problem);
        double bytes = isLinear()
                ? 8 * size * size * (4.0 * execution.threads() + 6)
                : 24.0 * TrainingRows.Kept.MOST_ROWS * (size + 8);
        Checks.fitsInHeap(
                String.format(Locale.ROOT, "a basis of %,.0f features", size),
                bytes,
                "lower the degree, or use the loss basis");
        Checks.between("the number of features", (long) size, 1, MOST_FEATURES);
        return bytes;
    }

    /** With its basis adapted to a sample of the states that will be fitted. */
    Design adaptedTo(Problem problem, WaitCut cut, double ceiling, Execution execution) {
        RandomStream random = RandomStream.of(execution.seed(), "adapting the basis", 0);
        // Few bases look at the sample, so it is drawn on first use.
        List<Posterior> sample = new AbstractList<>() {
            private final List<Posterior> states = new ArrayList<>();

            @Override
            public Posterior get(int index) {
                return drawn().get(index);
            }

            @Override
            public int size() {
                return drawn().size();
            }

            private synchronized List<Posterior> drawn() {
                if (states.isEmpty()) {
                    states.addAll(sample(problem, cut, ceiling, random));
                }
                return states;
            }
        };
        return with(basis.adaptedTo(problem, sample, execution.seed()));
    }

    private static List<Posterior> sample(Problem problem, WaitCut cut, double ceiling, RandomStream random) {
        Walker walker = new Walker(problem, random);
        Belief belief = walker.belief();
        List<Posterior> states = new ArrayList<>(List.of(new Belief(problem)));
        long seen = 1;
        for (int path = 0; path < SAMPLE_PATHS; path++) {
            walker.start(path, cut);
            for (; !belief.sureToStop() && belief.stage() - SAMPLE_STEPS_A_PATH < walker.changeTime(); walker.step()) {
                if (RegressionRule.inBand(belief, ceiling)) {
                    // Reservoir sampling.
                    long place = states.size() < SAMPLE_PATHS * SAMPLE_STATES_A_PATH ? seen : random.nextLong(seen + 1);
                    seen++;
                    if (place < SAMPLE_PATHS * SAMPLE_STATES_A_PATH) {
                        if (place == states.size()) {
                            states.add(new Belief(problem));
                        }
                        Belief.of(states.get((int) place)).set(belief.stage(), belief.pi);
                    }
                }
            }
        }
        return states;
    }

    /** Records these choices in a policy's settings. */
    Policy describe(Policy policy) {
        return policy.withSetting("basis", name(basis))
                .withSetting("features", basis.size(policy.problem()))
                .withSetting("regressor", name(regressor))
                .withSetting("target", target.name().toLowerCase(Locale.ROOT));
    }

    /** Records the conditioning of a regression, and the warnings so far with any that it calls for. */
    Policy judge(Policy policy, @Nullable TrainingRows rows, List<String> earlierWarnings) {
        Policy judged = policy;
        List<String> warnings = new ArrayList<>(earlierWarnings);
        int size = basis.size(policy.problem());
        if (rows != null && isLinear() && size <= MOST_FEATURES_FOR_CONDITION) {
            judged = judged.withDiagnostic("condition_number", rows.condition());
        }
        if (rows != null && rows.count() < FEWEST_ROWS_A_FEATURE * size) {
            warnings.add("the fit may be poor: it has only " + rows.count() + " rows for " + size
                    + " features; take more paths or a smaller basis");
        }
        return warnings.isEmpty() ? judged : judged.withDiagnostic("warnings", warnings);
    }

    /** A lambda's own name differs from run to run, and a policy's bytes must not. */
    private static String name(Object part) {
        String text = part.toString();
        return text.contains("@") || text.length() > 200
                ? part.getClass().isSynthetic() ? "custom" : part.getClass().getSimpleName()
                : text.replace("[]", "");
    }
}
