package org.changediag.risk.internal;

import java.util.List;
import org.changediag.Execution;
import org.changediag.internal.RandomStream;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Rule;
import org.changediag.risk.Comparison;
import org.changediag.risk.Evaluator;

/** Compares the rules that a solver is choosing among, with episodes, on streams that no evaluation will see. */
public final class TrainingComparison {
    private TrainingComparison() {}

    /** On so many cycles of the problem's own paths. No two uses may share a purpose. */
    public static Comparison of(
            Problem problem, List<? extends Rule> rules, long cycles, String purpose, Execution execution) {
        Execution own = execution
                .withSeed(RandomStream.of(execution.seed(), purpose, 0).nextLong())
                .withProgress((phase, done, total) -> execution.progress().update(purpose, done, total));
        List<Policy> policies =
                rules.stream().map(rule -> Policy.of(problem, rule)).toList();
        return Evaluator.defaults().withPaths(Math.max(2, cycles)).compare(policies, own);
    }
}
