package example;

import java.nio.file.Path;
import org.changediag.Execution;
import org.changediag.io.ModelFile;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;

/** Solves a model file through the public API alone, and prints the risk. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] args) {
        Policy policy = RegressionSolver.defaults().solve(ModelFile.read(Path.of(args[0])));
        Evaluation evaluation = Evaluator.defaults().evaluate(policy, Execution.defaults());
        System.out.println("{\"risk\":" + evaluation.risk().mean() + "}");
    }
}
