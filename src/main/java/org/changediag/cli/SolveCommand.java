package org.changediag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.report.internal.Report;
import org.changediag.risk.Comparison;
import org.changediag.risk.Evaluator;
import org.changediag.solving.MethodSpec;
import org.changediag.solving.ThresholdRival;
import org.changediag.solving.Tolerance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Find a rule for a model, and report its risk on fresh paths.")
@SuppressWarnings("deprecation")
final class SolveCommand implements Runnable {
    @Parameters(paramLabel = "MODEL", description = "A model file, in YAML or JSON.")
    private Path model;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "POLICY",
            description = "Save the policy to this file.")
    private @Nullable Path file;

    @Option(
            names = "--method",
            paramLabel = "M",
            completionCandidates = SolverOptions.Methods.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: regression).")
    private String method = "regression";

    @Mixin
    private SolverOptions settings;

    @Mixin
    private ToleranceOptions toleranceOptions;

    @Mixin
    private TestOptions test;

    @Mixin
    private ClusterOptions run;

    @Mixin
    private Output output;

    @Override
    public void run() {
        MethodSpec spec = settings.spec(method);
        Solver solver = spec.strictSolver();
        Optional<Tolerance> tolerance = toleranceOptions.tolerance();
        Evaluator evaluator = test.evaluator();
        Problem problem = ModelFile.read(model, output::warn);
        Execution execution = run.execution();
        Optional<Tolerance.Outcome> outcome =
                tolerance.map(asked -> asked.withEvaluator(evaluator).pursue(problem, spec, execution));
        Policy policy = outcome.map(Tolerance.Outcome::policy).orElseGet(() -> solver.solve(problem, execution));
        if (file != null) {
            PolicyFile.write(policy, file);
        }
        Policy rival = ThresholdRival.of(policy, execution);
        Comparison comparison = evaluator.compare(List.of(policy, rival), execution);
        Report report = RiskReport.of(policy, comparison.evaluation(0), evaluator.quietRows(policy, execution))
                .add(SolverReport.of(policy, rival, comparison));
        outcome.map(CertificateReport::of).ifPresent(report::add);
        output.print(report);
    }
}
