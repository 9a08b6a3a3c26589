package org.changediag.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.changediag.Execution;
import org.changediag.basis.Basis;
import org.changediag.basis.internal.LossBasis;
import org.changediag.internal.Checks;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.regression.internal.LeastSquares;
import org.changediag.regression.internal.Network;
import org.changediag.simulation.internal.RareChangeShortcut;
import org.jspecify.annotations.Nullable;

/** What is regressed, on what, and how: the choices that both solvers share. */
record Recipe(Basis basis, Regressor regressor, Target target) implements Serializable {
    private static final int MOST_FEATURES = 20_000;
    private static final int MOST_FEATURES_FOR_CONDITION = 600;
    private static final long FEWEST_ROWS_A_FEATURE = 10;

    /** A cause's own terms count for half once its rows weigh this much: more where the refinement can make up for it. */
    static final double SHRINKAGE = 100, MOST_SHRINKAGE = 1000;

    Recipe with(Basis basis) {
        return new Recipe(basis, regressor, target);
    }

    Recipe with(Regressor regressor) {
        return new Recipe(basis, regressor, target);
    }

    Recipe with(Target target) {
        return new Recipe(basis, regressor, target);
    }

    boolean isLinear() {
        return regressor instanceof LeastSquares;
    }

    TrainingRows newRows(Problem problem) {
        int causes = problem.causeCount();
        double shrinkage = Math.max(SHRINKAGE, refines(problem) ? Math.min(MOST_SHRINKAGE, SHRINKAGE * causes / 4) : 0);
        TrainingRows rows =
                TrainingRows.of(regressor, basis.size(problem), basis.termsByCause(problem), causes, shrinkage);
        return refines(problem) ? rows.inDelayCosts() : rows;
    }

    /** A regressor's budget of rows, checked. */
    static int mostRows(Regressor regressor, int features) {
        int rows = regressor.mostRows(features);
        Checks.between("the regressor's most rows", rows, 1, Integer.MAX_VALUE);
        return rows;
    }

    /** The regressor's budget of rows as a multiple of the usual one, within limits. */
    double rowBudget(Problem problem) {
        return Math.max(0.25, Math.min(100, mostRows(regressor, basis.size(problem)) / 1e5));
    }

    /** Whether a rule of this recipe gets a second fit near its boundary. That needs the paths of an exact model. */
    boolean refines(Problem problem) {
        return basis instanceof LossBasis
                && target == Target.REALISED
                && (isLinear() || regressor instanceof Network)
                && problem.isExact()
                && problem.recorded().isEmpty()
                && problem.chain().isPlain();
    }

    /** The heap that the regressions need, refusing at once a basis that is too large. */
    double checkedBytes(Problem problem, Execution execution) {
        double size = basis.size(problem);
        double bytes = isLinear()
                ? 8 * size * size * (4.0 * execution.threads() + 6)
                : 24.0 * mostRows(regressor, basis.size(problem)) * (size + 8);
        Checks.fitsInHeap(
                String.format(Locale.ROOT, "a basis of %,.0f features", size),
                bytes,
                "lower the degree, or use the loss basis");
        Checks.between("the number of features", (long) size, 1, MOST_FEATURES);
        // The loss basis keeps, for each state that leads on some path, how it sees every other.
        double pairs = Math.pow(problem.chain().stateCount(), 2);
        Checks.fitsInHeap(
                "the regression for " + problem,
                bytes + pairs * (problem.chain().isPlain() ? 56 : 8),
                "use `ThresholdSolver`");
        return bytes;
    }

    /** With its basis adapted to a sample of the states that will be fitted. */
    Recipe adaptedTo(Problem problem, RareChangeShortcut cut, double ceiling, Execution execution) {
        RandomStream random = RandomStream.of(execution.seed(), "adapting the basis", 0);
        return with(basis.adaptedTo(problem, BandSample.draw(problem, cut, ceiling, random), execution.seed()));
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
