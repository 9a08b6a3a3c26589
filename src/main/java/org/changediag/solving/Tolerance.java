package org.changediag.solving;

import java.util.function.IntFunction;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.internal.Checks;
import org.changediag.model.Problem;
import org.changediag.model.internal.SensingSpec;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.Evaluator;

/** Adds work, fourfold a round, until a rule is certified within a share of optimal or the budget is spent. */
public final class Tolerance {
    private static final int GROWTH = 4;
    private static final int DEFAULT_BUDGET = 16;
    private static final int LARGEST_BUDGET = 1024;

    /** Every round is another chance to pass by luck; this many standard errors keep six rounds to 5% in all. */
    private static final double STANDARD_ERRORS = 2.4;

    private final double share;
    private final int budget;
    private final Evaluator evaluator;

    /**
     * The last round.
     *
     * @param effort its work, as a multiple of the first round's
     * @param met whether its certificate meets the tolerance
     */
    public record Outcome(Policy policy, Certificate certificate, double tolerance, int effort, boolean met) {}

    private Tolerance(double share, int budget, Evaluator evaluator) {
        this.share = share;
        this.budget = budget;
        this.evaluator = evaluator;
    }

    /** A share of the risk, such as 0.002, with a budget of 16. */
    public static Tolerance of(double share) {
        if (!(share > 0 && share < 1)) {
            throw new InvalidInputException("the tolerance is " + share + ": give a share of the risk, such as 0.002");
        }
        return new Tolerance(share, DEFAULT_BUDGET, Evaluator.defaults());
    }

    /** Sets the most work of a round, as a multiple of the first round's. */
    public Tolerance withBudget(int budget) {
        Checks.between("budget", budget, 1, LARGEST_BUDGET);
        return new Tolerance(share, budget, evaluator);
    }

    /** Sets how each round's risk is measured. */
    public Tolerance withEvaluator(Evaluator evaluator) {
        return new Tolerance(share, budget, evaluator);
    }

    /**
     * The first round has the method's own effort, and later ones multiply it. A method that takes no effort is solved
     * once, and only its certificate gets more work.
     */
    public Outcome pursue(Problem problem, MethodSpec method, Execution execution) {
        SensingSpec.refuse(problem, "a certificate");
        Solver first = method.solver();
        if (!method.takes("effort")) {
            return pursue(problem, first, execution);
        }
        return rounds(effort -> method.harder(effort).solver().solve(problem, execution), execution);
    }

    /** Solves once, and gives the certificate more work in each round. */
    public Outcome pursue(Problem problem, Solver solver, Execution execution) {
        Policy policy = solver.solve(problem, execution);
        return rounds(effort -> policy, execution);
    }

    private Outcome rounds(IntFunction<Policy> policyAt, Execution execution) {
        for (int effort = 1; ; effort = Math.min(budget, GROWTH * effort)) {
            Policy policy = policyAt.apply(effort);
            Certificate certificate = Certifier.defaults()
                    .withEvaluator(evaluator)
                    .withEffort(effort)
                    .withReference(RegressionSolver.defaults())
                    .certify(policy, execution);
            double bound = certificate.gap().mean()
                    + STANDARD_ERRORS * certificate.gap().standardError();
            boolean met = bound <= share * certificate.evaluation().risk().mean();
            if (met || effort == budget || !policy.problem().isExact()) {
                return new Outcome(policy, certificate, share, effort, met);
            }
        }
    }
}
