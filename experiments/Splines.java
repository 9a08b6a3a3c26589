import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.changediag.Execution;
import org.changediag.boundary.Compressor;
import org.changediag.grid.GridSolver;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.risk.Comparison;
import org.changediag.risk.Estimate;
import org.changediag.risk.Evaluator;

/** Prints the table of docs/compress.md, with a row for each model file given. */
final class Splines {
    private static final int TEST_PATHS = 400_000;

    public static void main(String[] models) throws IOException {
        System.out.println("| Model | M | Grid's file, kB | Splines' file, kB | From the grid, % | From regression, % |");
        System.out.println("|---|--:|--:|--:|--:|--:|");
        for (String model : models) {
            row(ModelFile.read(Path.of(model)));
        }
    }

    private static void row(Problem problem) throws IOException {
        Policy grid = GridSolver.defaults().solve(problem);
        Policy fromGrid = Compressor.defaults().compress(grid);
        Policy fromRegression =
                Compressor.defaults().compress(RegressionSolver.defaults().solve(problem));
        Comparison comparison = Evaluator.defaults()
                .withPaths(TEST_PATHS)
                .compare(List.of(grid, fromGrid, fromRegression), Execution.defaults());
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %,.0f | %.1f | %s | %s |%n",
                problem.name(),
                problem.causeCount(),
                kilobytes(grid),
                Math.max(kilobytes(fromGrid), kilobytes(fromRegression)),
                excess(comparison, 1),
                excess(comparison, 2));
    }

    private static double kilobytes(Policy policy) throws IOException {
        Path file = Files.createTempFile("policy", ".json");
        try {
            PolicyFile.write(policy, file);
            return Files.size(file) / 1000.0;
        } finally {
            Files.delete(file);
        }
    }

    private static String excess(Comparison comparison, int index) {
        Estimate difference = comparison.difference(index);
        double percent = 100 / comparison.evaluation(0).risk().mean();
        return String.format(
                Locale.ROOT, "%+.3f ± %.3f", percent * difference.mean(), percent * difference.standardError());
    }
}
