package org.changediag.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.changediag.Execution;
import org.changediag.InvalidInputException;
import org.changediag.io.PolicyFile;
import org.changediag.io.internal.ModelReader;
import org.changediag.policy.Policy;
import org.changediag.regression.RegressionSolver;
import org.changediag.report.internal.Report;
import org.changediag.risk.Certificate;
import org.changediag.risk.Certifier;
import org.changediag.risk.ChangeOutcome;
import org.changediag.risk.Evaluation;
import org.changediag.risk.Evaluator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "evaluate", description = "Measure a policy's risk and its parts on fresh paths.")
final class EvaluateCommand implements Runnable {
    @Parameters(paramLabel = "POLICY", description = "A policy file.")
    private Path file;

    @Option(
            names = "--paths",
            paramLabel = "N",
            converter = TestOptions.Count.class,
            description = "Fresh paths (default: enough for a standard error of about 0.1%%).")
    private @Nullable Long paths;

    @Option(
            names = "--truth",
            paramLabel = "MODEL",
            description = "Take the paths from this model, to see what the rule costs when its own model is wrong.")
    private @Nullable Path truth;

    @Option(
            names = "--change-at",
            paramLabel = "ROW",
            split = ",",
            converter = TestOptions.Count.class,
            description = "Also measure the delay and the wrong causes with the first changed row at each of these.")
    private List<Long> changeRows = List.of();

    @Option(names = "--certify", description = "Also bound how far the rule can be from optimal.")
    private boolean certify;

    @Option(names = "--effort", paramLabel = "X", description = "Multiply the work of --certify (default: 1).")
    private double effort = 1;

    @Option(names = "--brute-force", description = "Measure without the short cut for rare changes.")
    private boolean bruteForce;

    @Mixin
    private ClusterOptions run;

    @Mixin
    private Output output;

    @Override
    public void run() {
        if (effort != 1 && !certify) {
            throw new InvalidInputException("--effort is the work of a certificate: add --certify, or use --paths");
        }
        if (truth != null && certify) {
            throw new InvalidInputException("a certificate is about the policy's own model: drop --truth or --certify");
        }
        Policy policy = PolicyFile.read(file);
        Execution execution = run.execution();
        Evaluator evaluator = evaluator();
        List<ChangeOutcome> byChange = changeRows.isEmpty()
                ? List.of()
                : evaluator.byChange(policy, changeRows.stream().distinct().toList(), execution);
        Optional<Certificate> bound = Optional.empty();
        if (certify) {
            Certifier certifier = Certifier.defaults()
                    .withEvaluator(evaluator)
                    .withEffort(effort)
                    .withReference(RegressionSolver.defaults());
            bound = Optional.of(certifier.certify(policy, execution));
        }
        Evaluation evaluation = bound.filter(
                        certificate -> policy.problem().recorded().isEmpty())
                .map(Certificate::evaluation)
                .orElseGet(() -> evaluate(evaluator, policy, execution));
        Report report = RiskReport.of(policy, evaluation, evaluator.quietRows(policy, execution));
        bound.ifPresent(certificate -> report.add(CertificateReport.of(policy.problem(), certificate)));
        if (!byChange.isEmpty()) {
            report.add(new ChangeReport(policy.problem(), byChange).report());
        }
        if (truth != null) {
            report.paragraph("The paths came from %s, and the costs are the policy's.", truth);
        }
        output.print(report);
    }

    private Evaluator evaluator() {
        Evaluator evaluator = TestOptions.evaluator(paths, bruteForce);
        return truth == null
                ? evaluator
                : evaluator.withTruth(ModelReader.read(truth, ModelReader.Costs.OPTIONAL, output::warn));
    }

    private Evaluation evaluate(Evaluator evaluator, Policy policy, Execution execution) {
        try {
            return evaluator.evaluate(policy, execution);
        } catch (InvalidInputException e) {
            throw truth == null ? e : new InvalidInputException(truth + ": " + e.getMessage(), e);
        }
    }
}
