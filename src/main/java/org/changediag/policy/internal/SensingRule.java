package org.changediag.policy.internal;

import org.changediag.Execution;
import org.changediag.model.Posterior;
import org.changediag.model.Problem;
import org.changediag.model.internal.PosteriorState;
import org.changediag.model.internal.ReadingRule;
import org.changediag.model.internal.SensingSpec;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.policy.Solver;

/** A rule for a problem with sensing: one half says when to stop, and the other what to read. */
public record SensingRule(Rule stopping, ReadingRule reading) implements Rule {
    /** Lets a solver find when to stop, on paths that read by a given rule, and puts the two halves together. */
    public static Policy solve(Problem problem, ReadingRule reading, Solver solver, Execution execution) {
        Policy stopping = solver.solve(SensingSpec.fix(problem, reading), execution);
        return stopping.withProblem(problem).withRule(new SensingRule(stopping.rule(), reading));
    }

    @Override
    public int decide(Posterior posterior, double[] memory) {
        return stopping.decide(posterior, memory);
    }

    @Override
    public int[] read(Posterior posterior, double[] memory) {
        return reading.read(PosteriorState.of(posterior)).clone();
    }

    @Override
    public int memorySize(Problem problem) {
        return stopping.memorySize(problem);
    }

    @Override
    public boolean isStationary() {
        return stopping.isStationary();
    }
}
