package org.changediag.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.io.ModelFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.risk.Evaluator;
import org.changediag.solving.MethodSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Solve by several methods, and compare their rules on the same paths.")
final class CompareCommand implements Runnable {
    @Parameters(paramLabel = "MODEL", arity = "1..*", description = "Model files, in YAML or JSON.")
    private List<Path> models = List.of();

    @Option(
            names = "--methods",
            paramLabel = "M",
            split = ",",
            required = true,
            completionCandidates = SolverOptions.Methods.class,
            description = "Any of ${COMPLETION-CANDIDATES}. "
                    + "The reference is the grid if it is listed, and otherwise the first.")
    private List<String> methods = List.of();

    @Mixin
    private SolverOptions settings;

    @Mixin
    private TestOptions test;

    @Mixin
    private ClusterOptions run;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Map<String, Solver> solvers = solvers();
        Evaluator evaluator = test.evaluator();
        List<Problem> problems =
                models.stream().map(file -> ModelFile.read(file, output::warn)).toList();
        Execution execution = run.execution();
        List<CompareReport> reports = new ArrayList<>();
        for (Problem problem : problems) {
            List<Policy> policies = new ArrayList<>();
            solvers.forEach((method, solver) -> {
                Policy policy = solver.solve(problem, execution);
                policy.findings().warnings().forEach(text -> output.warn(problem.name() + ", " + method + ": " + text));
                policies.add(policy);
            });
            CompareReport report = CompareReport.of(List.copyOf(solvers.keySet()), policies, evaluator, execution);
            report.comparison().evaluation(0).warnings().forEach(text -> output.warn(problem.name() + ": " + text));
            reports.add(report);
        }
        if (output.json()) {
            reports.forEach(report -> output.printJson(report.data()));
        } else {
            output.print(CompareReport.summary(reports));
        }
    }

    /** The reference first. Each method gets the settings that it takes, and some method must take each. */
    private Map<String, Solver> solvers() {
        List<MethodSpec> specs = methods.stream()
                .map(settings::spec)
                .sorted(Comparator.comparing(spec -> !spec.method().equals("grid")))
                .toList();
        Map<String, Solver> solvers = new LinkedHashMap<>();
        for (MethodSpec spec : specs) {
            if (solvers.put(spec.method(), spec.relevant().strictSolver()) != null) {
                throw new InvalidInputException("--methods names " + spec.method() + " twice: name each method once");
            }
            if (spec.settings().containsKey("horizon") && !spec.takes("horizon")) {
                output.warn(spec.method() + " takes no horizon, so its rule may go on where the others must stop");
            }
        }
        if (specs.isEmpty()) {
            throw new InvalidInputException("--methods names no method: give a list such as regression,grid");
        }
        for (String key : specs.get(0).settings().keySet().stream().sorted().toList()) {
            if (specs.stream().noneMatch(spec -> spec.takes(key))) {
                throw new InvalidInputException("none of these methods takes --" + key + ": leave it out");
            }
        }
        return solvers;
    }
}
