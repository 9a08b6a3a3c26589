package org.changediag.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;
import org.changediag.model.ProblemBuilder;

/** The example models, and changes of a problem that must not change its solution. */
public final class Cases {
    private Cases() {}

    public static Path file(String name) {
        return Path.of("experiments", "models", name + ".yaml");
    }

    public static Problem named(String name) {
        return ModelFile.read(file(name));
    }

    /** With every cost times a factor. */
    public static Problem scaled(Problem problem, double factor) {
        return rebuilt(problem, problem.causeCount(), cause -> cause, 1, factor);
    }

    /** With the causes in reverse order. */
    public static Problem reversed(Problem problem) {
        return rebuilt(problem, problem.causeCount(), cause -> problem.causeCount() + 1 - cause, 1, 1);
    }

    /** With each cause split into identical copies, which cost nothing to confuse. */
    public static Problem split(Problem problem, int copies) {
        return rebuilt(problem, copies * problem.causeCount(), cause -> (cause - 1) / copies + 1, copies, 1);
    }

    private static Problem rebuilt(Problem problem, int count, IntUnaryOperator original, int copies, double factor) {
        ProblemBuilder builder = Problem.builder()
                .change(problem.initialProbability(), problem.changeProbability())
                .before(problem.law(0))
                .delayCost(factor * problem.delayCost());
        double[][] costs = new double[count + 1][];
        for (int i = 0; i <= count; i++) {
            int regime = i == 0 ? 0 : original.applyAsInt(i);
            costs[i] = IntStream.rangeClosed(1, count)
                    .mapToDouble(j -> factor * problem.cost(regime, original.applyAsInt(j)))
                    .toArray();
            if (i > 0) {
                builder.cause("c" + i, problem.prior(regime) / copies, problem.law(regime));
            }
        }
        return builder.falseAlarmCost(costs[0])
                .misdiagnosisCost(Arrays.copyOfRange(costs, 1, count + 1))
                .build();
    }
}
