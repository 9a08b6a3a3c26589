package org.changediag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.baseline.ThresholdSolver;
import org.changediag.experiment.internal.MethodSpec;
import org.changediag.internal.AtomicFiles;
import org.changediag.io.ModelFile;
import org.changediag.io.PolicyFile;
import org.changediag.model.Problem;
import org.changediag.policy.Policy;
import org.changediag.policy.Solver;
import org.changediag.policy.internal.ThresholdRule;
import org.changediag.risk.Comparison;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Find a rule for a model, and report its risk on fresh paths.")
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
            description = "regression (default), backward, grid, threshold or cusum.")
    private String method = "regression";

    @Mixin
    private SolverOptions settings;

    @Mixin
    private Tolerance tolerance;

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
        boolean certifies = tolerance.asked();
        Evaluator evaluator = test.evaluator();
        if (file != null) {
            AtomicFiles.checkWritable(file, List.of(model));
        }
        Problem problem = ModelFile.read(model, output::warn);
        Execution execution = run.execution();
        Optional<Tolerance.Outcome> outcome =
                certifies ? Optional.of(tolerance.pursue(problem, spec, evaluator, execution)) : Optional.empty();
        Policy policy = outcome.map(Tolerance.Outcome::policy).orElseGet(() -> solver.solve(problem, execution));
        if (file != null) {
            PolicyFile.write(policy, file);
        }
        Comparison comparison = evaluator.compare(List.of(policy, rival(policy, execution)), execution);
        RiskReport risk = new RiskReport(policy, comparison.evaluation(0));
        SolverReport findings = new SolverReport(policy, comparison);
        SolverReport.warnings(policy).forEach(output::warn);
        if (output.json()) {
            Map<String, Object> json = risk.json();
            findings.addTo(json);
            outcome.ifPresent(last -> last.addTo(json));
            output.printJson(json);
        } else {
            risk.print(output);
            findings.print(output);
            outcome.ifPresent(last -> last.print(output));
        }
    }

    /** The best threshold on h: the one that the solver tuned on its way, or else a new one. */
    private static Policy rival(Policy policy, Execution execution) {
        if (policy.diagnostics().get("threshold") instanceof Double threshold) {
            Policy rival = Policy.of(policy.problem(), new ThresholdRule(threshold));
            return policy.horizon().isPresent()
                    ? rival.withHorizon(policy.horizon().getAsInt())
                    : rival;
        }
        ThresholdSolver solver = ThresholdSolver.defaults();
        return (policy.horizon().isPresent()
                        ? solver.withHorizon(policy.horizon().getAsInt())
                        : solver)
                .solve(policy.problem(), execution);
    }
}
